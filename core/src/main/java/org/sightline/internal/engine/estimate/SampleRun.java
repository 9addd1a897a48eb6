package org.sightline.internal.engine.estimate;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.sightline.internal.base.records.RecordBatcher;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.Task;

/**
 * The measurements of one sample of a task.
 *
 * @param whole the task from which the sample was cut
 * @param work the part of the sample's work that the other values refer to
 * @param preparedCells the same part of the sample's prepared cells
 * @param seconds the processor time of the thread that ran it
 */
record SampleRun(
    Task whole,
    double work,
    double preparedCells,
    double seconds,
    double tallyBytes,
    Map<String, Double> columnBytes,
    double recordBytes,
    Map<String, Double> counts) {

  /** Runs a sample, but stops it at its first report of progress after {@code maxSeconds}. */
  static SampleRun of(
      Task whole, Task sample, BiConsumer<Task, TaskContext> runner, double maxSeconds) {
    Meter meter = new Meter(maxSeconds);
    RecordBatcher records =
        new RecordBatcher(batch -> meter.recordBytes += batch.getSerializedSize());
    Aggregates counters = new Aggregates();
    TaskContext context =
        new TaskContext(
            List.of(),
            border -> {},
            (key, tally) -> meter.add(tally.encode(key)),
            records,
            counters,
            meter::advance);
    double measured = (double) sample.getWork();
    double done = measured;
    double since = meter.started;
    try {
      runner.accept(sample, context);
    } catch (Stopped e) {
      // The first part of a task fills its caches, and so says little about the rest.
      done = (double) meter.work;
      measured = done - (double) meter.firstWork;
      since = meter.firstReport;
    }
    records.flush();
    double kept = measured / done;

    return new SampleRun(
        whole,
        measured,
        (double) sample.getPreparedCells() * measured / (double) sample.getWork(),
        threadSeconds() - since,
        kept * (double) meter.tallyBytes,
        scaled(meter.columnBytes, kept),
        kept * (double) meter.recordBytes,
        scaled(counters.countsWithPrefix(""), kept));
  }

  private static Map<String, Double> scaled(Map<String, Long> values, double factor) {
    Map<String, Double> scaled = new HashMap<>();
    values.forEach((name, value) -> scaled.put(name, factor * (double) value));
    return scaled;
  }

  /** Returns the processor time of this thread, which other threads' work does not lengthen. */
  static double threadSeconds() {
    return (double) ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final class Meter {
    private final double started = threadSeconds();
    private final long deadlineNanos;
    private final Map<String, Long> columnBytes = new HashMap<>();
    private long work;
    private long firstWork;
    private double firstReport;
    private long tallyBytes;
    private long recordBytes;

    Meter(double maxSeconds) {
      deadlineNanos = System.nanoTime() + (long) (maxSeconds * 1e9);
    }

    void add(PartialTile tile) {
      tallyBytes += tile.getSerializedSize();
      for (PartialTile.Column column : tile.getColumnsList()) {
        columnBytes.merge(column.getName(), (long) column.getSerializedSize(), Long::sum);
      }
    }

    void advance(long more) {
      work += more;
      if (firstWork == 0) {
        firstWork = work;
        firstReport = threadSeconds();
      } else if (work > firstWork && System.nanoTime() > deadlineNanos) {
        throw new Stopped();
      }
    }
  }
}
