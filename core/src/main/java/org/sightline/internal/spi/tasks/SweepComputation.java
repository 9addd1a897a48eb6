package org.sightline.internal.spi.tasks;

import java.util.List;
import java.util.SplittableRandom;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;

/** The base class for analyses that find visible cells by sweeping outward from each observer. */
public abstract class SweepComputation implements Computation {
  /** The exact method's typical time, in nanoseconds, per cell of an observer's bounding box. */
  protected static final double NANOS_PER_CELL = 5;

  /** Returns the typical nanoseconds per cell of an eye's bounding box, summed over its sweeps. */
  protected double nanosPerCell(PlanOrBuilder plan) {
    return NANOS_PER_CELL;
  }

  @Override
  public double estimateNanos(PlanDraft draft, List<Eye> eyes) {
    return nanosPerCell(draft.plan())
        * RegionSweeps.of(eyes, draft.region(), draft.grid(), draft.job()).stream()
            .mapToDouble(eye -> (double) Window.of(eye.getExtent()).area())
            .sum();
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return new SweepTasks(budget).add(eyes).tasks();
  }

  @Override
  public Task sampleOf(TaskBudget budget, Task task, double fraction, long seed) {
    return SweepSamples.of(budget, task, fraction, new SplittableRandom(seed));
  }

  @Override
  public void finish(MergedTile tile) {
    tile.aggregates().count(SweepFigures.REACHED, tile.area(tile.tally().reached()));
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(List.of(), SweepComputation::cellsBetween);
  }

  /** Returns the bounding box of all cells that can block these eyes' views of the tile. */
  public static Window cellsBetween(Window tile, List<Eye> eyes) {
    Window cells = tile;
    for (Eye eye : eyes) {
      cells = cells.union(Window.ofCell(eye.getColumn(), eye.getRow()));
      Window band = Window.of(eye.getTurningBand());
      if (band.intersects(tile)) {
        cells = cells.union(new Window(eye.getColumn(), band.row(), 1, band.height()));
      }
    }
    return cells;
  }
}
