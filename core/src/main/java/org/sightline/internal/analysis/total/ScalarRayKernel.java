package org.sightline.internal.analysis.total;

/** Casts rays without SIMD, from one observer at a time, and computes every step of each ray. */
final class ScalarRayKernel extends RayKernel {
  @Override
  int lanes() {
    return Lanes.MAX_LANES;
  }

  @Override
  void cast(RayField field, Ray ray, Lanes[] patch) {
    for (Lanes lanes : patch) {
      for (int lane = 0; lane < Lanes.MAX_LANES; lane++) {
        if (lanes.observes(lane)) {
          follow(field, ray, lanes, lane);
        }
      }
    }
  }

  private static void follow(RayField field, Ray ray, Lanes lanes, int lane) {
    float horizon = lanes.horizon[lane];
    // Twice the depth of the previous step's terrain below the line of sight to the horizon. It is
    // doubled because |h| - h, for a height h above that line, needs no branch.
    float under = Lanes.TINY;
    for (int number = 1; number <= lanes.steps; number++) {
      Ray.Step step = ray.steps[number];
      float height = step.height(field.elevations, lanes.origin + lane, lanes.ground[lane]);
      float above = height - horizon * step.distance();
      float footing = field.hasCover() ? groundClearance(field, step, lanes, lane, horizon) : above;
      if (footing >= -ray.lift) {
        lanes.area[lane] += step.area();
        lanes.farthest[lane] = step.end();
      }
      if (above > 0) {
        float rise = above + above;
        float emerges = Math.fma(rise / (rise + under), step.back(), step.distance());
        lanes.volume[lane] =
            Math.fma((emerges + step.end()) * emerges, rise * step.volume(), lanes.volume[lane]);
      }
      if (height * step.inverse() > horizon) {
        horizon = height * step.inverse();
      }
      under = Math.abs(above) - above + Lanes.TINY;
    }
    lanes.horizon[lane] = horizon;
  }

  /**
   * Returns the smaller of two heights of the ground at the step's end: above the line of sight to
   * the horizon, and above the top of any building or tree in its cell. The result is negative if
   * the ground is hidden or covered.
   */
  private static float groundClearance(
      RayField field, Ray.Step step, Lanes lanes, int lane, float horizon) {
    int origin = lanes.origin + lane;
    return Math.min(
        step.height(field.footing, origin, lanes.ground[lane]) - horizon * step.distance(),
        field.footing[origin + step.nearest()] - field.elevations[origin + step.nearest()]);
  }
}
