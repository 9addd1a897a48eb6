package org.sightline.internal.base.launch;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Creates the threads that work in the background of a run. */
public final class Threads {
  private Threads() {}

  /**
   * Returns a thread that does not keep the JVM alive. It may outlive the job that starts it, so it
   * does not inherit that job's context class loader, which Flink closes when the job ends.
   */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.setContextClassLoader(Threads.class.getClassLoader());
    return thread;
  }

  /** Returns a timer with one {@link #daemon} thread. */
  public static ScheduledExecutorService newTimer(String name) {
    return Executors.newSingleThreadScheduledExecutor(work -> daemon(name, work));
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
