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
 * Roughly how much demand is seen from the cells of one block, by a few rays whose steps grow with
 * the distance. It only compares neighbouring cells, and no result depends on it otherwise.
 */
final class ViewEstimate {
  /**
   * Steps up to so many cells away take the terrain's own heights, and farther ones the overview's.
   */
  static final int HALO = 128;

  private static final double STEP_GROWTH = 1.3;
  // Lets the area decide between cells from which no ray meets any demand.
  private static final double LEAST_DEMAND = 1e-30;

  private final Field surface;
  private final Overview overview;
  private final double targetHeight;
  // For each step: 1 over its distance, how far the surface has fallen away, and the area that it
  // stands for.
  private final double[] nearness;
  private final double[] drops;
  private final double[] areas;
  // For each step of each ray, where it lies from the eye.
  private final int[] columns;
  private final int[] rows;

  /**
   * Lays out the rays.
   *
   * @param surface the block with its halo
   */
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
    nearness = Arrays.stream(distances).map(distance -> 1 / distance).toArray();
    drops =
        Arrays.stream(distances)
            .map(distance -> grid.curvature(sight) * distance * distance)
            .toArray();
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

  /** The estimate for an eye at an elevation in a cell of the block. */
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
        // A void is NaN, and so is neither seen nor in the way.
        if ((rise + targetHeight) * nearness[step] >= horizon) {
          sum += areas[step] * (overview.demand(column, row) + LEAST_DEMAND);
          horizon = Math.max(horizon, rise * nearness[step]);
        }
      }
    }
    return sum;
  }
}
