package org.sightline.internal.analysis.total;

import java.util.BitSet;
import org.sightline.internal.base.grid.Window;

/**
 * Adds the area and volume that a {@link RayKernel} misses at the two ends of a ray. Terrain is
 * sampled only between cell centres, so a ray whose last sample is visible is extended over level
 * ground to the outer edge of the last cell.
 */
final class RayEnds {
  private final RayModel model;
  private final RayField field;
  private final BitSet nearVoids;

  RayEnds(RayModel model, RayField field) {
    this.model = model;
    this.field = field;
    nearVoids = model.grid().isInDegrees() ? field.nearVoids() : new BitSet();
  }

  /**
   * Returns the volume in cubic metres of the wedge of air between the eye and the ground along a
   * ray's first step. A {@link RayKernel} omits this volume, because it has no horizon yet at that
   * step.
   */
  double firstWedge(Ray ray) {
    double length = ray.last == 0 ? 0 : Math.min(ray.steps[1].distance(), model.radius());
    return model.angle() * length * length * model.eyeHeight() / 6;
  }

  /**
   * Adds the area and volume between the ray's last sample and the edge of the terrain, for each
   * observer in {@code lanes} that sees that sample. Call this directly after casting {@code ray}
   * from {@code lanes}.
   */
  void add(Ray ray, Lanes lanes) {
    Window cells = lanes.cells;
    int last = cells.endColumn() - 1;
    if (ray.course instanceof StraightCourse straight) {
      float nearestEdge = ray.steps[straight.stepsOnGrid(last, cells.column(), cells.row())].end();
      for (int lane = 0; lane < cells.width(); lane++) {
        if (lanes.farthest[lane] >= nearestEdge) {
          int column = cells.column() + lane;
          int steps = straight.stepsOnGrid(column, column, cells.row());
          if (lanes.farthest[lane] == ray.steps[steps].end()) {
            extend(ray, lanes, lane, steps, straight.lengthFrom(column, cells.row()));
          }
        }
      }
    } else {
      for (int lane = 0; lane < cells.width(); lane++) {
        int seen = ray.stepEndingAt(lanes.farthest[lane]);
        if (nearVoids.get(lanes.origin + lane + ray.steps[seen].near()) && lanes.observes(lane)) {
          extendToVoid(ray, lanes, lane, seen);
        }
      }
    }
  }

  /**
   * Extends a ray on a grid in degrees for as long as it is over cells that have a value. Voids and
   * the grid's edge are treated alike, because adding a distant DEM file can enlarge the grid and
   * turn its former edge into voids, which must not change the result.
   */
  private void extendToVoid(Ray ray, Lanes lanes, int lane, int seen) {
    int column = lanes.cells.column() + lane;
    int row = lanes.cells.row();
    if (seen == ray.last || isSampled(ray, seen + 1, column, row)) {
      return;
    }
    int step = seen + 1;
    while (step < ray.last
        && !isSampled(ray, step, column, row)
        && isOverCell(ray, step, column, row)) {
      step++;
    }
    double edge =
        ray.steps[step].distance()
            - (isOverCell(ray, step, column, row) ? 0 : (float) ray.course.length(step) / 2);
    extend(ray, lanes, lane, seen, Math.min(model.radius(), edge));
  }

  private boolean isSampled(Ray ray, int step, int column, int row) {
    double across = ray.course.column(step);
    double down = ray.course.row(step);
    return field.hasValue(column + (int) Math.floor(across), row + (int) Math.floor(down))
        && field.hasValue(column + (int) Math.ceil(across), row + (int) Math.ceil(down));
  }

  private boolean isOverCell(Ray ray, int step, int column, int row) {
    return field.hasValue(
        column + (int) Math.rint(ray.course.column(step)),
        row + (int) Math.rint(ray.course.row(step)));
  }

  /**
   * Adds to one observer's totals the area of level ground and the volume of air over it, from the
   * end of the ray's last visible step out to {@code to} metres from the eye.
   */
  private void extend(Ray ray, Lanes lanes, int lane, int step, double to) {
    double from = lanes.farthest[lane];
    if ((float) to > from) {
      double ring = model.angle() / 2 * (to * to - from * from);
      double depth = step == 0 ? model.eyeHeight() : Math.max(0, -lanes.horizon[lane] * from);
      lanes.area[lane] += (float) ring;
      lanes.volume[lane] += (float) (ring * depth / 3 - (step == 0 ? firstWedge(ray) : 0));
      lanes.farthest[lane] = (float) to;
    }
  }
}
