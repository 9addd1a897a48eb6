package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;

/**
 * The settings that all rays of a total viewshed share. Lengths are in metres.
 *
 * @param sectors the number of evenly spaced rays that every observer casts
 * @param addsRays whether more rays are cast between those, for {@code --sectors auto}
 * @param radius infinite for no limit
 * @param curvature see {@link Grid#curvature}
 */
public record RayModel(
    Grid grid,
    int sectors,
    boolean addsRays,
    double radius,
    double eyeHeight,
    double targetHeight,
    double curvature) {

  /**
   * The number of rays in a bundle, a batch of rays in adjacent directions. Results are summed as
   * floats within a bundle, and as integers across bundles, so the order in which bundles are
   * processed does not affect the total.
   */
  static final int BUNDLE = 8;

  private static final int MAX_ROWS_IN_BAND = 64;
  // On a grid in degrees, a band of rows shares the rays computed for its middle row. This is the
  // maximum relative difference in cell width between that row and the others.
  private static final double WIDTH_TOLERANCE = 5e-4;

  public static RayModel of(Job job, Grid grid) {
    SightOptions sight = job.getSight();
    return new RayModel(
        grid,
        sectorsOf(job),
        job.getTotal().getAutoSectors(),
        sight.hasRadius() ? sight.getRadius() : Double.POSITIVE_INFINITY,
        sight.getObserverHeight(),
        sight.getTargetHeight(),
        grid.curvature(sight));
  }

  /** Returns the number of evenly spaced rays that every observer of {@code job} casts. */
  static int sectorsOf(Job job) {
    return job.getTotal().getAutoSectors() ? RayRefiner.SECTORS : job.getTotal().getSectors();
  }

  public int bundles() {
    return (sectors + BUNDLE - 1) / BUNDLE;
  }

  /** Returns the angular width of a sector, in radians. */
  double angle() {
    return 2 * Math.PI / sectors;
  }

  /**
   * Returns the path of the ray in direction number {@code sector}, which may be fractional. The
   * path is the same from every cell of {@code row}. The size of {@code field}, the loaded terrain,
   * limits its length.
   */
  Course course(double sector, int row, Window field) {
    return grid.offsetsFrom(row) instanceof GlobeOffsets offsets
        ? new GeodesicCourse(this, offsets, sector * angle(), field)
        : new StraightCourse(this, sector * angle(), field);
  }

  /**
   * Returns the band of rows that contains {@code row}, as a window one cell wide. All rows of a
   * band use the rays computed for its middle row. A projected grid is a single band. On a grid in
   * degrees, bands lie at fixed latitudes.
   */
  Window band(int row) {
    if (!grid.isInDegrees()) {
      return new Window(0, 0, 1, grid.bounds().height());
    }
    int anchor = grid.anchor().row();
    int first = Math.floorDiv(row + anchor, MAX_ROWS_IN_BAND) * MAX_ROWS_IN_BAND - anchor;
    double change =
        Math.abs(grid.cellWidth(first + MAX_ROWS_IN_BAND - 1) / grid.cellWidth(first) - 1);
    int rows = MAX_ROWS_IN_BAND;
    for (; rows > 1 && change > 2 * WIDTH_TOLERANCE; change /= 2) {
      rows /= 2;
    }
    return new Window(0, first + (row - first) / rows * rows, 1, rows);
  }

  /** Splits {@code cells} into the parts that lie in each {@linkplain #band band} of rows. */
  List<Window> bandsOf(Window cells) {
    List<Window> parts = new ArrayList<>();
    for (int row = cells.row(); row < cells.endRow(); ) {
      int end = Math.min(cells.endRow(), band(row).endRow());
      parts.add(Window.between(cells.column(), row, cells.endColumn(), end));
      row = end;
    }
    return parts;
  }

  /** Returns the window of all cells that rays cast from {@code tile} can read. */
  public Window around(Window tile) {
    Window box = Window.EMPTY;
    // On a grid in degrees the window needs a margin: a ray's last step may span many columns, and
    // the rays may have been computed for a row that is nearer to the pole than the tile is.
    for (int row : new int[] {tile.row() - MAX_ROWS_IN_BAND, tile.endRow() + MAX_ROWS_IN_BAND}) {
      double step = grid.isInDegrees() ? Math.hypot(grid.cellWidth(row), grid.cellHeight(row)) : 0;
      box = box.union(grid.offsetsFrom(row).box(Math.min(radius, 1e15) + step, Sector.ALL));
    }
    Window observers = addsRays ? CellGroups.covering(tile, grid).cells() : tile;
    return observers
        .grown(farthest(box.column(), box.endColumn()), farthest(box.row(), box.endRow()))
        .intersection(grid.bounds());
  }

  private static int farthest(int first, int end) {
    return Math.min(GridChooser.MAX_SIDE, Math.max(-first, end - 1) + 3);
  }

  /** Returns whether the grid is in degrees and touches a pole, where rays are cut short. */
  boolean reachesPole() {
    return IntStream.of(0, grid.bounds().height() - 1)
        .mapToObj(grid::offsetsFrom)
        .anyMatch(
            offsets ->
                offsets instanceof GlobeOffsets globe
                    && Math.abs(globe.rowsToPole(globe.poleward())) <= 1);
  }
}
