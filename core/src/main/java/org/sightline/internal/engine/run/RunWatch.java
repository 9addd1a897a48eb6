package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.sightline.internal.base.launch.Threads;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.wire.Plan;

/**
 * Tells a listener of a run's progress each second, and shows other runs that this one is alive.
 */
final class RunWatch implements AutoCloseable {
  private final ScheduledExecutorService timer = Threads.newTimer("sightline-watch");
  private final long startedNanos = System.nanoTime();
  private volatile Runnable report;

  RunWatch(Listener listener) {
    report = () -> listener.planning(secondsSince(startedNanos));
    repeat(() -> report.run(), Duration.ofSeconds(1));
  }

  /** Reports the progress of a planned run from now on. */
  void follow(Plan plan, Listener listener) {
    WorkFolder work = WorkFolder.at(plan.getWorkFolder());
    Progress progress = Progress.of(work);
    progress.watch();
    Forecast forecast = new Forecast(plan, RunnerChoice.coresOf(plan));
    long planned = System.nanoTime();
    report =
        () -> listener.progress(forecast.at(secondsSince(planned), progress.withThatOfWorkers()));
    if (!plan.getUnattended()) {
      repeat(work.claim()::beat, Claim.HEARTBEAT);
    }
  }

  private void repeat(Runnable action, Duration interval) {
    Runnable tolerant =
        () -> {
          try {
            action.run();
          } catch (UncheckedIOException e) {
            // Skip this turn. Another follows shortly.
          }
        };
    long millis = interval.toMillis();
    var unused = timer.scheduleWithFixedDelay(tolerant, millis, millis, TimeUnit.MILLISECONDS);
  }

  private static double secondsSince(long nanos) {
    return (double) (System.nanoTime() - nanos) / 1e9;
  }

  /** Stops, and waits for a heartbeat under way, which would make a removed work folder again. */
  @Override
  public void close() {
    Threads.stopAndWait(timer);
  }
}
