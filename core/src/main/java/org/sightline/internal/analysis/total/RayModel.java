package org.sightline.internal.analysis.total;

import java.util.stream.IntStream;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;

/**
 * What all rays of a job share. Lengths are metres.
 *
 * @param radius infinite for no limit
 * @param curvature see {@link Grid#curvature}
 */
public record RayModel(
    Grid grid,
    int sectors,
    double radius,
    double eyeHeight,
    double targetHeight,
    double curvature) {

  /**
   * The sectors in a bundle. Those of one bundle are added up as floats, and the bundles as whole
   * numbers, whose order does not matter.
   */
  static final int BUNDLE = 8;

  private static final int MOST_ROWS_IN_BAND = 64;
  // The share by which the cells of a band may be wider or narrower than those in its middle.
  private static final double WIDTH_TOLERANCE = 5e-4;

  public static RayModel of(Job job, Grid grid) {
    SightOptions sight = job.getSight();
    return new RayModel(
        grid,
        job.getTotal().getSectors(),
        sight.hasRadius() ? sight.getRadius() : Double.POSITIVE_INFINITY,
        sight.getObserverHeight(),
        sight.getTargetHeight(),
        grid.curvature(sight));
  }

  public int bundles() {
    return (sectors + BUNDLE - 1) / BUNDLE;
  }

  /** A sector's width in radians. */
  double angle() {
    return 2 * Math.PI / sectors;
  }

  /**
   * Returns the course of one sector's ray from any cell of a row, no longer than the field needs.
   */
  Course course(int sector, int row, Window field) {
    return grid.offsetsFrom(row) instanceof GlobeOffsets offsets
        ? new GeodesicCourse(this, offsets, sector * angle(), field)
        : new StraightCourse(this, sector * angle(), field);
  }

  /**
   * Returns the rows that share their rays with this one, as a window one cell wide. They use the
   * rays of their middle row. On a projected grid that is all rows, and on a grid in degrees the
   * bands are fixed to the globe.
   */
  Window band(int row) {
    if (!grid.isInDegrees()) {
      return new Window(0, 0, 1, grid.bounds().height());
    }
    int anchor = grid.anchor().row();
    int first = Math.floorDiv(row + anchor, MOST_ROWS_IN_BAND) * MOST_ROWS_IN_BAND - anchor;
    double change =
        Math.abs(grid.cellWidth(first + MOST_ROWS_IN_BAND - 1) / grid.cellWidth(first) - 1);
    int rows = MOST_ROWS_IN_BAND;
    for (; rows > 1 && change > 2 * WIDTH_TOLERANCE; change /= 2) {
      rows /= 2;
    }
    return new Window(0, first + (row - first) / rows * rows, 1, rows);
  }

  /** The cells that the rays from a tile can touch. */
  public Window around(Window tile) {
    Window box = Window.EMPTY;
    // In degrees, a long last step may span many columns, and a band's row may be nearer the pole.
    for (int row : new int[] {tile.row() - MOST_ROWS_IN_BAND, tile.endRow() + MOST_ROWS_IN_BAND}) {
      double step = grid.isInDegrees() ? Math.hypot(grid.cellWidth(row), grid.cellHeight(row)) : 0;
      box = box.union(grid.offsetsFrom(row).box(Math.min(radius, 1e15) + step, Sector.ALL));
    }
    return tile.grown(farthest(box.column(), box.endColumn()), farthest(box.row(), box.endRow()))
        .intersection(grid.bounds());
  }

  private static int farthest(int first, int end) {
    return Math.min(GridChooser.MAXIMUM_SIDE, Math.max(-first, end - 1) + 3);
  }

  /** Whether a ray can run into a pole, where a grid in degrees ends it. */
  boolean reachesPole() {
    Window all = grid.bounds();
    return IntStream.of(0, all.height() - 1)
        .mapToObj(grid::offsetsFrom)
        .anyMatch(
            offsets ->
                offsets instanceof GlobeOffsets globe
                    && Math.abs(globe.rowsToPole(globe.poleward())) <= 1);
  }
}
