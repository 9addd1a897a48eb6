package org.sightline.internal.kernel.sweep;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the two exact sweeps, which give the same verdicts and horizons.
 *
 * <p>{@link FilteredSweep} is many times faster where much is visible, but no faster where nearly
 * all ground is skipped, and the JVM needs over a second to compile it. So a JVM starts with {@link
 * EnvelopeSweep}, and counts the work that the filter would have saved. All of its sweeps change to
 * the filter once the same rate of saving, over the rest of the job, would pay for the change. The
 * system property {@value #PROPERTY}, set to true or false, overrides the choice.
 */
final class SweepChoice extends Sweep {
  static final String PROPERTY = "sightline.filter";

  // Savings are counted in the time that the envelope takes for one cell of a projected grid.
  private static final long COST_OF_CHANGE = 128_000_000;
  private static final int COST_OF_CELL_IN_DEGREES = 2;
  // The filter saves nothing unless the envelope has to test more than one cell in this number.
  private static final int CELLS_PER_TEST_AT_PAR = 16;
  // A forecast needs this saving as its sample. The first tiles lie near the eyes, where most is
  // visible, so an early forecast must exceed the cost by this factor.
  private static final long MIN_SAMPLE = 1_000_000;
  private static final int FORECAST_MARGIN = 6;

  private static final Savings OF_THIS_JVM = new Savings();

  private final Savings savings;
  private final long jobCells;
  private final @Nullable String override = System.getProperty(PROPERTY);
  private final EnvelopeSweep envelope = new EnvelopeSweep(true);
  private @Nullable Sweep filter;
  // A single view shares the filter's copy of the terrain with no other, so it gains only on open
  // ground. It uses the filter only after a frame in which most cells were visible.
  private boolean lastFrameWasOpen;

  /** What the filter would have saved so far. It is thread-safe. */
  static final class Savings {
    private final AtomicLong saved = new AtomicLong();
    private final AtomicLong cells = new AtomicLong();
    private volatile boolean favoursFilter;

    void add(long saving, long frameCells, long jobCells) {
      long sum = saved.addAndGet(saving);
      long swept = cells.addAndGet(frameCells);
      // A JVM that has swept more than this job's cells runs many jobs, and is likely to go on.
      long remaining = swept > jobCells ? swept : jobCells - swept;
      double forecast = (double) sum / (double) swept * (double) remaining;
      int margin = sum > COST_OF_CHANGE || swept > jobCells ? 1 : FORECAST_MARGIN;
      if (sum > MIN_SAMPLE && forecast > margin * COST_OF_CHANGE) {
        favoursFilter = true;
      }
    }
  }

  /** Creates a sweep for a job that sweeps {@code jobCells} cells in all, or 0 for single views. */
  SweepChoice(long jobCells) {
    this(jobCells, OF_THIS_JVM);
  }

  SweepChoice(long jobCells, Savings savings) {
    this.jobCells = jobCells;
    this.savings = savings;
  }

  /** Returns whether the frames that suit the filter go to it. */
  boolean usesFilter() {
    return override == null ? savings.favoursFilter : Boolean.parseBoolean(override);
  }

  @Override
  Borders sweep(Frame frame, Borders inward, View view) {
    if (view.measuresDepth()) {
      return envelope.sweep(frame, inward, view);
    }
    Borders outward;
    if (override == null && jobCells == 0 && !lastFrameWasOpen) {
      outward = envelope.sweep(frame, inward, view);
    } else if (usesFilter()) {
      if (filter == null) {
        filter = new FilteredSweep(new KernelChoice());
      }
      outward = filter.sweep(frame, inward, view);
    } else {
      outward = sweepAndCountSaving(frame, inward, view);
    }
    lastFrameWasOpen = jobCells == 0 && 2L * view.visible.cardinality() > frame.cells.area();
    return outward;
  }

  private Borders sweepAndCountSaving(Frame frame, Borders inward, View view) {
    long before = envelope.distantCellsTested();
    Borders outward = envelope.sweep(frame, inward, view);
    long cells = frame.cells.area();
    long saving = envelope.distantCellsTested() - before - cells / CELLS_PER_TEST_AT_PAR;
    int cost = frame.perspective instanceof PlanePerspective ? 1 : COST_OF_CELL_IN_DEGREES;
    savings.add(Math.max(0, saving) * cost, cells, jobCells);
    return outward;
  }
}
