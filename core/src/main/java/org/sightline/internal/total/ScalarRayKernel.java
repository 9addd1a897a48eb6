package org.sightline.internal.total;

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
    // How far the step before ended under the horizon.
    float under = Lanes.TINY;
    for (int number = 1; number <= lanes.steps; number++) {
      Ray.Step step = ray.steps[number];
      float height = step.height(field, lanes.origin + lane, lanes.ground[lane]);
      float depth = horizon * step.distance() - height;
      if (depth <= ray.lift) {
        lanes.area[lane] += step.area();
        lanes.farthest[lane] = step.end();
      }
      if (depth < Lanes.TINY) {
        float rise = Lanes.TINY - depth;
        float hidden = under / (rise + under);
        float air = Math.fma(Math.fma(hidden, step.airSquare(), step.airLinear()), hidden, step.air());
        lanes.volume[lane] = Math.fma(air, rise, lanes.volume[lane]);
      }
      if (height * step.inverse() > horizon) {
        horizon = height * step.inverse();
      }
      if (number % RayField.SHORT_RUN == 0) {
        // As the vector kernel finds it at the start of a run, from the horizon after this step.
        depth = horizon * step.distance() - height;
      }
      under = depth > Lanes.TINY ? depth : Lanes.TINY;
    }
    lanes.horizon[lane] = horizon;
  }
}
