package org.sightline.internal.analysis.total;

/** The kernel without vectors, which follows the ray for one lane at a time and skips no step. */
final class ScalarRayKernel extends RayKernel {
  @Override
  int lanes() {
    return Lanes.MOST;
  }

  @Override
  void cast(RayField field, Ray ray, Lanes[] patch) {
    for (Lanes lanes : patch) {
      for (int lane = 0; lane < Lanes.MOST; lane++) {
        if (lanes.observes(lane)) {
          follow(field, ray, lanes, lane);
        }
      }
    }
  }

  private static void follow(RayField field, Ray ray, Lanes lanes, int lane) {
    float horizon = lanes.horizon[lane];
    // Twice how far the step before ended under the horizon. Doubled heights need no branch.
    float under = Lanes.TINY;
    for (int number = 1; number <= lanes.steps; number++) {
      Ray.Step step = ray.steps[number];
      float height = step.height(field.elevations, lanes.origin + lane, lanes.ground[lane]);
      float above = height - horizon * step.distance();
      float footing =
          field.hasCover() ? footingInTheOpen(field, step, lanes, lane, horizon) : above;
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

  /** How far the ground at a step's end is above both the horizon and its own cell's surface. */
  private static float footingInTheOpen(
      RayField field, Ray.Step step, Lanes lanes, int lane, float horizon) {
    int origin = lanes.origin + lane;
    return Math.min(
        step.height(field.footing, origin, lanes.ground[lane]) - horizon * step.distance(),
        field.footing[origin + step.nearest()] - field.elevations[origin + step.nearest()]);
  }
}
