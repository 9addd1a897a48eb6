package org.sightline.internal.engine.estimate;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.internal.base.storage.Location;

/** What this process has used of the machine so far. */
public final class ProcessUsage {
  private static final Pattern PEAK_MEMORY = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  private ProcessUsage() {}

  /** Returns the processor time of all threads, the JVM's compilers and collectors included. */
  public static double processorSeconds() {
    return (double)
            ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis()
        / 1e3;
  }

  /**
   * Returns the peak resident memory or, where Linux's {@code /proc} is missing, the heap's size.
   */
  public static long peakMemoryBytes() {
    return Location.of("/proc/self/status")
        .readTextIfPresent()
        .map(PEAK_MEMORY::matcher)
        .filter(Matcher::find)
        .map(found -> Long.parseLong(found.group(1)) << 10)
        .orElse(Runtime.getRuntime().totalMemory());
  }
}
