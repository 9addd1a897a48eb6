package org.sightline.internal.total;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel that computes each step for all lanes at once, and skips any run of steps whose
 * highest point lies under every lane's horizon. A patch's rows are tested together and without a branch, since the processor cannot foresee what a test will find.
 *
 * <p>No vector crosses a call, or is carried through two loops. Java 17 would put it on the heap.
 */
final class VectorRayKernel extends RayKernel {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > Lanes.MOST
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  

  private static final int TINY_BITS = Float.floatToRawIntBits(Lanes.TINY);

  private VectorRayKernel() {}

  /**
   * Returns a kernel, typed as the base class so that a JVM without the Vector API never loads this
   * one.
   */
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
      for (int rows = rowsThatMaySee(field.shortMaxima, run, passed, patch); rows != 0; rows &= rows - 1) {
        follow(field.elevations, ray, passed, patch[Integer.numberOfTrailingZeros(rows)]);
      }
    }
  }

  /** Whether any lane may see a step of a long run. All rows share its box. */
  private static boolean mayShow(float[] maxima, Ray.Run run, Lanes[] patch) {
    FloatVector top = FloatVector.fromArray(SPECIES, maxima, patch[0].bandOrigin + run.box()).add(run.raise());
    FloatVector middle = FloatVector.broadcast(SPECIES, run.middle());
    FloatVector back = FloatVector.broadcast(SPECIES, run.back());
    for (Lanes lanes : patch) {
      FloatVector horizon = FloatVector.fromArray(SPECIES, lanes.horizon, 0);
      FloatVector ground = FloatVector.fromArray(SPECIES, lanes.ground, 0);
      // The horizon's line is lowest at one end of the run.
      FloatVector lowest = horizon.abs().fma(back, horizon.fma(middle, ground));
      if (top.compare(VectorOperators.GE, lowest).anyTrue()) {
        return true;
      }
    }
    return false;
  }

  /** A bit for each of the patch's rows in which a lane may see a step of a short run. */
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
      // The sign is set if some lane may see, and the row has steps left.
      rows = 2 * rows + ((-seeing & (passed - lanes.steps)) >>> 31);
    }
    return rows;
  }

  /** Takes the short run that comes after so many steps. */
  private static void follow(float[] elevations, Ray ray, int passed, Lanes lanes) {
    int origin = lanes.origin;
    FloatVector ground = FloatVector.fromArray(SPECIES, lanes.ground, 0);
    FloatVector horizon = FloatVector.fromArray(SPECIES, lanes.horizon, 0);
    FloatVector farthest = FloatVector.fromArray(SPECIES, lanes.farthest, 0);
    FloatVector area = FloatVector.fromArray(SPECIES, lanes.area, 0);
    FloatVector volume = FloatVector.fromArray(SPECIES, lanes.volume, 0);
    FloatVector lift = FloatVector.fromArray(SPECIES, ray.lifts, 0);
    Ray.Step step = ray.steps[passed];
    FloatVector near = FloatVector.fromArray(SPECIES, elevations, origin + step.near());
    FloatVector far = FloatVector.fromArray(SPECIES, elevations, origin + step.far());
    FloatVector height = far.sub(near).fma(FloatVector.broadcast(SPECIES, step.share()), near.sub(ground)).sub(step.drop());
    // How far the step before ended under the horizon. The greater of a float and a positive one has the greater bits, and integers are compared sooner.
    FloatVector under = horizon.mul(step.distance()).sub(height).reinterpretAsInts().max(TINY_BITS).reinterpretAsFloats();
    for (int i = 1; i <= RayField.SHORT_RUN; i++) {
      step = ray.steps[passed + i];
      near = FloatVector.fromArray(SPECIES, elevations, origin + step.near());
      far = FloatVector.fromArray(SPECIES, elevations, origin + step.far());
      height = far.sub(near).fma(FloatVector.broadcast(SPECIES, step.share()), near.sub(ground)).sub(step.drop());
      FloatVector distance = FloatVector.broadcast(SPECIES, step.distance());
      FloatVector depth = horizon.mul(distance).sub(height);
      FloatVector slope = height.mul(step.inverse());
      horizon = horizon.blend(slope, slope.compare(VectorOperators.GT, horizon));
      VectorMask<Float> seen = depth.compare(VectorOperators.LE, lift);
      area = area.blend(area.add(step.area()), seen);
      farthest = farthest.blend(distance, seen);
      FloatVector nowUnder = depth.reinterpretAsInts().max(TINY_BITS).reinterpretAsFloats();
      FloatVector rise = nowUnder.sub(depth);
      FloatVector hidden = under.div(rise.add(under));
      volume = hidden.fma(FloatVector.broadcast(SPECIES, step.airSquare()), FloatVector.broadcast(SPECIES, step.airLinear())).fma(hidden, FloatVector.broadcast(SPECIES, step.air())).fma(rise, volume);
      under = nowUnder;
    }
    horizon.intoArray(lanes.horizon, 0);
    FloatVector end = FloatVector.broadcast(SPECIES, ray.end);
    farthest.blend(end, farthest.compare(VectorOperators.GT, end)).intoArray(lanes.farthest, 0);
    area.intoArray(lanes.area, 0);
    volume.intoArray(lanes.volume, 0);
  }
}
