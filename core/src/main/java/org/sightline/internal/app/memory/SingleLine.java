package org.sightline.internal.app.memory;

import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.Sweep;
import org.sightline.internal.kernel.sweep.SweepTasks;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.PendingEyes;
import org.sightline.internal.wire.Eye;

/**
 * The verdict on one target. It comes from the exact sweep, over only the tiles that the sightline
 * passes, so it cannot differ from that of a whole viewshed.
 *
 * @param heightNeeded infinite if the eye's limits admit no height
 */
public record SingleLine(boolean visible, double distance, double heightNeeded) {
  private static final int TILE_SIZE = 64;

  // A tile's borders reach to the centres of the cells around it.
  private static final int MARGIN = 2;

  /** Judges the target at a place in the DEM's CRS. */
  public static SingleLine of(Question question, double x, double y) {
    Grid grid = question.terrain().grid();
    Cell target = PendingEyes.cellAt(grid, question.toGrid().apply(x, y));
    Window cell = Window.ofCell(target.column(), target.row());
    if (Float.isNaN(question.surface().at(target))) {
      throw new BadInputException(
          "The target at "
              + Numbers.plain(x)
              + ","
              + Numbers.plain(y)
              + (cell.intersects(grid.bounds())
                  ? " is over a void in the DEM. Move it."
                  : " is off the grid. Give it in the DEM's CRS, with x or longitude first."));
    }
    EyeGeometry whole = EyeGeometry.of(question.eye(), grid, question.sight());
    double distance = Math.sqrt(whole.square(target.column(), target.row()));
    SingleLine[] verdict = {new SingleLine(false, distance, Double.POSITIVE_INFINITY)};
    if (cell.intersects(Window.of(question.eye().getExtent()))) {
      Eye eye = SweepTasks.narrowed(question.eye(), cell);
      Tiling tiling = Tiling.of(Window.of(eye.getExtent()), TILE_SIZE);
      Wavefront front =
          question.wavefront(SweepTasks.whole(eye, tiling), tiling, Sweep.withWholeHorizon());
      front.forEachTile(
          visit -> {
            if (visit.window().intersects(cell)) {
              verdict[0] = verdict[0].judged(front, visit, question.surfaceOf(visit), target);
            } else if (mayHide(visit.window(), whole, target)) {
              front.look(visit, visit.eyes().get(0), question.surfaceOf(visit), 0);
            }
          });
    }
    return verdict[0];
  }

  private SingleLine judged(Wavefront front, TileVisit visit, Surface surface, Cell target) {
    EyeGeometry eye = visit.eyes().get(0);
    View view = front.measure(visit, eye, surface);
    int cell = visit.window().index(target.column(), target.row());
    double height =
        view.reached().get(cell)
            ? view.heightNeeded(eye, surface.ground(), cell, target.column(), target.row())
            : Double.NaN;
    return new SingleLine(
        view.visible().get(cell),
        distance,
        Double.isNaN(height) ? Double.POSITIVE_INFINITY : height);
  }

  /** Whether the sightline passes a tile that lies in the box between its two ends. */
  private static boolean mayHide(Window tile, EyeGeometry eye, Cell target) {
    Window band = Window.of(eye.eye().getTurningBand());
    Window around = tile.grown(MARGIN);
    if (around.contains(eye.eye().getColumn(), eye.eye().getRow())
        || (band.intersects(tile) && band.contains(target.column(), target.row()))) {
      return true;
    }
    // The line passes the tile unless all corners lie on one side of it.
    Offsets.Vector line = wayTo(eye, target.column(), target.row());
    int sides = 0;
    for (int column : new int[] {around.column(), around.endColumn()}) {
      for (int row : new int[] {around.row(), around.endRow()}) {
        Offsets.Vector corner = wayTo(eye, column, row);
        sides += (int) Math.signum(line.east() * corner.north() - line.north() * corner.east());
      }
    }
    return Math.abs(sides) < 4;
  }

  /** The direction in which the sightline to a cell sets out. */
  private static Offsets.Vector wayTo(EyeGeometry eye, int column, int row) {
    int columns = column - eye.eye().getColumn();
    int rows = row - eye.eye().getRow();
    return eye.turningPaths().isPresent()
        ? eye.reach().offsets().leaving(columns, rows)
        : new Offsets.Vector(columns, -rows);
  }
}
