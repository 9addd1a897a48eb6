package org.sightline.internal.spi.tasks;

import java.util.List;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;

/** The computation of an analysis that sweeps outward from each eye. */
public abstract class SweepComputation implements Computation {
  /** The nanoseconds that the exact sweep typically takes for each cell of an eye's extent. */
  protected static final double NANOS_PER_CELL = 5;

  /** Returns the typical nanoseconds for each cell of an eye's extent, over all of its sweeps. */
  protected double nanosPerCell(PlanOrBuilder plan) {
    return NANOS_PER_CELL;
  }

  @Override
  public double estimateNanos(PlanDraft draft, List<Eye> eyes) {
    return nanosPerCell(draft.plan())
        * eyes.stream().mapToDouble(eye -> (double) Window.of(eye.getExtent()).area()).sum();
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return new SweepTasks(budget).add(eyes).tasks();
  }

  @Override
  public void finish(MergedTile tile) {
    SweepFigures.finish(tile);
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(List.of(), SweepComputation::cellsBetween);
  }

  /** Returns a box around all cells that can hide a cell of a tile from any of these eyes. */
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
