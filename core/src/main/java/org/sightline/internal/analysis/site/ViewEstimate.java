package org.sightline.internal.analysis.site;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.proto.SightOptions;

/**
 * Estimates how much demand (area or weighted features) is visible from cells of one block of the
 * grid, by casting a few rays whose steps lengthen with distance. The estimate is used only to rank
 * neighbouring cells as candidates.
 */
final class ViewEstimate {
  /** The distance in cells beyond which rays read the coarse {@link Overview}, not the terrain. */
  static final int HALO = 128;

  private static final double STEP_GROWTH = 1.3;
  // A tiny demand added to every visible sample, so that visible area breaks the tie between cells
  // whose rays meet no demand.
  private static final double MIN_DEMAND = 1e-30;

  private final Field surface;
  private final Overview overview;
  private final double targetHeight;
  // For each step along a ray: the reciprocal of its distance, the drop due to curvature, and the
  // relative area that the step represents.
  private final double[] inverseDistances;
  private final double[] drops;
  private final double[] areas;
  // For each step of each ray, the offset from the observer in columns and rows.
  private final int[] columns;
  private final int[] rows;

  /** Precomputes the rays. {@code surface} covers the block and a margin of {@link #HALO} cells. */
  ViewEstimate(Grid grid, SightOptions sight, Field surface, Overview overview, int rays) {
    this.surface = surface;
    this.overview = overview;
    targetHeight = sight.getTargetHeight();
    int middle = surface.window().row() + surface.window().height() / 2;
    double width = grid.cellWidth(middle);
    double height = grid.cellHeight(middle);
    double across = grid.bounds().width() * width + grid.bounds().height() * height;
    double radius = sight.hasRadius() ? Math.min(across, sight.getRadius()) : across;
    double least = Math.min(radius, Math.max(width, height));
    double[] inward =
        DoubleStream.iterate(
                radius, distance -> distance >= least, distance -> distance / STEP_GROWTH)
            .toArray();
    double[] distances =
        IntStream.range(0, inward.length)
            .mapToDouble(i -> inward[inward.length - 1 - i] * 2 / (1 + STEP_GROWTH))
            .toArray();
    inverseDistances = Arrays.stream(distances).map(distance -> 1 / distance).toArray();
    double curvature = grid.curvature(sight);
    drops = Arrays.stream(distances).map(distance -> curvature * distance * distance).toArray();
    areas =
        Arrays.stream(distances)
            .map(distance -> distance < sight.getMinRadius() ? 0 : distance * distance)
            .toArray();
    Sector sector =
        new Sector(sight.getAzimuthFrom(), sight.hasAzimuthTo() ? sight.getAzimuthTo() : 360);
    columns = new int[rays * distances.length];
    rows = new int[columns.length];
    for (int ray = 0; ray < rays; ray++) {
      Offsets.Vector way = Sector.toward(sector.from() + sector.span() * (ray + 0.5) / rays);
      for (int step = 0; step < distances.length; step++) {
        columns[ray * distances.length + step] =
            (int) Math.round(way.east() * distances[step] / width);
        rows[ray * distances.length + step] =
            (int) -Math.round(way.north() * distances[step] / height);
      }
    }
  }

  /** Returns a score proportional to the demand seen from {@code cell} at elevation {@code eye}. */
  double from(Cell cell, double eye) {
    float[] heights = surface.values();
    int home = surface.window().index(cell.column(), cell.row());
    int stride = surface.window().width();
    double sum = 0;
    for (int at = 0; at < columns.length; ) {
      double horizon = Double.NEGATIVE_INFINITY;
      for (int step = 0; step < drops.length; step++, at++) {
        int column = cell.column() + columns[at];
        int row = cell.row() + rows[at];
        boolean near = Math.abs(columns[at]) <= HALO && Math.abs(rows[at]) <= HALO;
        double rise =
            (near ? heights[home + rows[at] * stride + columns[at]] : overview.height(column, row))
                - drops[step]
                - eye;
        // A void's elevation is NaN, which fails this test, so a void is neither seen nor blocking.
        if ((rise + targetHeight) * inverseDistances[step] >= horizon) {
          sum += areas[step] * (overview.demand(column, row) + MIN_DEMAND);
          horizon = Math.max(horizon, rise * inverseDistances[step]);
        }
      }
    }
    return sum;
  }
}
