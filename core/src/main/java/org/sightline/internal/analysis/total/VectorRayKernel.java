package org.sightline.internal.analysis.total;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD kernel. It computes each step of a ray for several observers at once, one per lane, and
 * skips any run of steps whose highest point lies below every lane's horizon. Several rows of
 * observers are tested together and without branching, because the CPU cannot predict the outcome
 * of these tests.
 *
 * <p>No vector is passed between methods or kept across two loops, because Java 17 would then
 * allocate it on the heap.
 */
final class VectorRayKernel extends RayKernel {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > Lanes.MAX_LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  private VectorRayKernel() {}

  /** Returns the base type, so that a JVM without the Vector API never loads this class. */
  static RayKernel create() {
    return new VectorRayKernel();
  }

  @Override
  int lanes() {
    return SPECIES.length();
  }

  @Override
  void cast(RayField field, Ray ray, Lanes[] patch) {
    int steps = 0;
    for (Lanes lanes : patch) {
      steps = Math.max(steps, lanes.steps);
    }
    for (int passed = 0; passed < steps; passed += RayField.LONG_RUN) {
      if (mayShow(field.longMaxima, ray.longRuns[passed / RayField.LONG_RUN], patch)) {
        castLongRun(field, ray, passed, Math.min(steps, passed + RayField.LONG_RUN), patch);
      }
    }
  }

  private static void castLongRun(RayField field, Ray ray, int from, int to, Lanes[] patch) {
    for (int passed = from; passed < to; passed += RayField.SHORT_RUN) {
      Ray.Run run = ray.shortRuns[passed / RayField.SHORT_RUN];
      for (int rows = rowsThatMaySee(field.shortMaxima, run, passed, patch);
          rows != 0;
          rows &= rows - 1) {
        Lanes lanes = patch[Integer.numberOfTrailingZeros(rows)];
        if (lanes.taken != passed) {
          resume(field.elevations, ray.steps[passed], lanes);
        }
        follow(field, ray, passed, lanes);
        lanes.taken = passed + RayField.SHORT_RUN;
      }
    }
  }

  /**
   * Returns whether any observer in {@code patch} may see any of the {@link RayField#LONG_RUN} ray
   * steps in {@code run}. All rows of observers are tested against the maximum elevation of one
   * bounding box.
   */
  private static boolean mayShow(float[] maxima, Ray.Run run, Lanes[] patch) {
    FloatVector top =
        FloatVector.fromArray(SPECIES, maxima, patch[0].bandOrigin + run.box()).add(run.raise());
    FloatVector middle = FloatVector.broadcast(SPECIES, run.middle());
    FloatVector back = FloatVector.broadcast(SPECIES, run.back());
    for (Lanes lanes : patch) {
      FloatVector horizon = FloatVector.fromArray(SPECIES, lanes.horizon, 0);
      FloatVector ground = FloatVector.fromArray(SPECIES, lanes.ground, 0);
      // The line of sight to the horizon is straight, so its lowest point over a run of steps is at
      // the run's first or last step.
      FloatVector lowest = horizon.abs().fma(back, horizon.fma(middle, ground));
      if (top.compare(VectorOperators.GE, lowest).anyTrue()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a bit mask of the rows of observers in {@code patch} that may see any of the {@link
   * RayField#SHORT_RUN} ray steps in {@code run}.
   */
  private static int rowsThatMaySee(float[] maxima, Ray.Run run, int passed, Lanes[] patch) {
    FloatVector raise = FloatVector.broadcast(SPECIES, run.raise());
    FloatVector middle = FloatVector.broadcast(SPECIES, run.middle());
    FloatVector back = FloatVector.broadcast(SPECIES, run.back());
    int rows = 0;
    for (int row = patch.length - 1; row >= 0; row--) {
      Lanes lanes = patch[row];
      FloatVector top = FloatVector.fromArray(SPECIES, maxima, lanes.origin + run.box()).add(raise);
      FloatVector horizon = FloatVector.fromArray(SPECIES, lanes.horizon, 0);
      FloatVector ground = FloatVector.fromArray(SPECIES, lanes.ground, 0);
      FloatVector lowest = horizon.abs().fma(back, horizon.fma(middle, ground));
      int seeing = top.compare(VectorOperators.GE, lowest).trueCount();
      // The sign bit is 1 only if some observer in this row may see the run of steps, and the row's
      // rays have not already ended.
      rows = 2 * rows + ((-seeing & (passed - lanes.steps)) >>> 31);
    }
    return rows;
  }

  /**
   * Prepares to continue a ray after hidden steps were skipped. Recomputes {@link Lanes#under}, the
   * terrain's depth below the horizon, at the last skipped {@code step}, because the next step's
   * visible volume depends on it.
   */
  private static void resume(float[] elevations, Ray.Step step, Lanes lanes) {
    FloatVector near = FloatVector.fromArray(SPECIES, elevations, lanes.origin + step.near());
    FloatVector far = FloatVector.fromArray(SPECIES, elevations, lanes.origin + step.far());
    FloatVector ground = FloatVector.fromArray(SPECIES, lanes.ground, 0);
    FloatVector height =
        far.sub(near)
            .fma(FloatVector.broadcast(SPECIES, step.share()), near.sub(ground))
            .sub(step.drop());
    FloatVector above =
        height.sub(FloatVector.fromArray(SPECIES, lanes.horizon, 0).mul(step.distance()));
    above.abs().sub(above).add(Lanes.TINY).intoArray(lanes.under, 0);
  }

  /** Computes the {@link RayField#SHORT_RUN} steps that follow step number {@code passed}. */
  private static void follow(RayField field, Ray ray, int passed, Lanes lanes) {
    float[] elevations = field.elevations;
    float[] footing = field.footing;
    int origin = lanes.origin;
    FloatVector ground = FloatVector.fromArray(SPECIES, lanes.ground, 0);
    FloatVector horizon = FloatVector.fromArray(SPECIES, lanes.horizon, 0);
    FloatVector farthest = FloatVector.fromArray(SPECIES, lanes.farthest, 0);
    FloatVector area = FloatVector.fromArray(SPECIES, lanes.area, 0);
    FloatVector volume = FloatVector.fromArray(SPECIES, lanes.volume, 0);
    FloatVector under = FloatVector.fromArray(SPECIES, lanes.under, 0);
    FloatVector hidden = FloatVector.fromArray(SPECIES, ray.lifts, 0).neg();
    for (int i = 1; i <= RayField.SHORT_RUN; i++) {
      Ray.Step step = ray.steps[passed + i];
      FloatVector near = FloatVector.fromArray(SPECIES, elevations, origin + step.near());
      FloatVector far = FloatVector.fromArray(SPECIES, elevations, origin + step.far());
      FloatVector distance = FloatVector.broadcast(SPECIES, step.distance());
      FloatVector end = FloatVector.broadcast(SPECIES, step.end());
      FloatVector height =
          far.sub(near)
              .fma(FloatVector.broadcast(SPECIES, step.share()), near.sub(ground))
              .sub(step.drop());
      FloatVector above = height.sub(horizon.mul(distance));
      FloatVector target = above;
      if (footing != elevations) {
        FloatVector nearFoot = FloatVector.fromArray(SPECIES, footing, origin + step.near());
        FloatVector overHorizon =
            FloatVector.fromArray(SPECIES, footing, origin + step.far())
                .sub(nearFoot)
                .fma(FloatVector.broadcast(SPECIES, step.share()), nearFoot.sub(ground))
                .sub(step.drop())
                .sub(horizon.mul(distance));
        int own = origin + step.nearest();
        target =
            overHorizon.min(
                FloatVector.fromArray(SPECIES, footing, own)
                    .sub(FloatVector.fromArray(SPECIES, elevations, own)));
      }
      FloatVector slope = height.mul(step.inverse());
      horizon = horizon.blend(slope, slope.compare(VectorOperators.GT, horizon));
      VectorMask<Float> seen = target.compare(VectorOperators.GE, hidden);
      area = area.blend(area.add(step.area()), seen);
      farthest = farthest.blend(end, seen);
      FloatVector size = above.abs();
      FloatVector rise = size.add(above);
      FloatVector emerges =
          rise.div(rise.add(under)).fma(FloatVector.broadcast(SPECIES, step.back()), distance);
      volume = emerges.add(end).mul(emerges).fma(rise.mul(step.volume()), volume);
      under = size.sub(above).add(Lanes.TINY);
    }
    horizon.intoArray(lanes.horizon, 0);
    farthest.intoArray(lanes.farthest, 0);
    area.intoArray(lanes.area, 0);
    volume.intoArray(lanes.volume, 0);
    under.intoArray(lanes.under, 0);
  }
}
