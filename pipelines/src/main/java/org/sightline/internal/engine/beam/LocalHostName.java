package org.sightline.internal.engine.beam;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.concurrent.TimeUnit;
import org.sightline.BadInputException;

/**
 * Lets embedded Flink start on a machine whose host name does not resolve, as in many containers.
 * Flink always looks up the host name, although it then uses only the loopback address.
 */
final class LocalHostName {
  private static final long CENTURY_NANOS = TimeUnit.DAYS.toNanos(36_500);

  private LocalHostName() {}

  static void ensureItResolves() {
    try {
      InetAddress.getLocalHost();
    } catch (UnknownHostException unresolved) {
      try {
        resolveToLoopback();
      } catch (ReflectiveOperationException | RuntimeException closed) {
        throw new BadInputException(
            "Flink cannot start, since this machine's host name does not resolve ("
                + unresolved.getMessage()
                + "). Add the name to /etc/hosts, or give --runner local.",
            closed);
      }
    }
  }

  /**
   * Puts the loopback address into the JDK's cache for {@link InetAddress#getLocalHost}, by
   * reflection. The only public alternative in Java 17 is a custom hosts file, which would disable
   * all other lookups, such as Cloud Storage's.
   */
  private static void resolveToLoopback() throws ReflectiveOperationException {
    Field cache = InetAddress.class.getDeclaredField("cachedLocalHost");
    Constructor<?> newEntry =
        cache.getType().getDeclaredConstructor(String.class, InetAddress.class);
    Field expiry = cache.getType().getDeclaredField("expiryTime");
    AccessibleObject.setAccessible(new AccessibleObject[] {cache, newEntry, expiry}, true);
    Object entry = newEntry.newInstance("localhost", InetAddress.getLoopbackAddress());
    expiry.setLong(entry, System.nanoTime() + CENTURY_NANOS);
    cache.set(null, entry);
  }
}
