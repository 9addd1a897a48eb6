package org.sightline.internal.base.launch;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Creates the threads that do periodic work beside a run. */
public final class Timers {
  private Timers() {}

  /** Returns a timer with one thread, which does not keep the JVM alive. */
  public static ScheduledExecutorService newTimer(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Stops a timer's periodic work, and waits until any call that is under way has ended. */
  public static void stopAndWait(ScheduledExecutorService timer) {
    timer.shutdown();
    try {
      var unused = timer.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
