package org.sightline.internal.app.cli;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.apache.flink.runtime.rpc.RpcSystemLoader;
import org.apache.flink.runtime.rpc.pekko.PekkoRpcSystemLoader;

/**
 * Lets all embedded Flink clusters of a test JVM share the classes of one RPC system. Flink finds
 * it as a service. Otherwise each job would unpack Pekko, and load and compile it anew, which is
 * most of what a cluster's start costs. Each job still gets its own cluster and settings.
 */
public final class SharedRpcSystem implements RpcSystemLoader {
  private static final RpcSystem SHARED =
      new PekkoRpcSystemLoader().loadRpcSystem(new Configuration());

  static {
    // Closing it removes the unpacked jar.
    Runtime.getRuntime().addShutdownHook(new Thread(SHARED::close));
  }

  /** The lowest number wins, and Flink's own loader has 0. */
  @Override
  public int getLoadPriority() {
    return -1;
  }

  /** Returns the shared system, in a form that a cluster cannot close. */
  @Override
  public RpcSystem loadRpcSystem(Configuration configuration) {
    return (RpcSystem)
        Proxy.newProxyInstance(
            RpcSystem.class.getClassLoader(),
            new Class<?>[] {RpcSystem.class},
            (proxy, method, arguments) -> {
              try {
                return method.getName().equals("close") ? null : method.invoke(SHARED, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
