package org.sightline.internal.analysis.total;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.model.observer.EyeGeometry;

/** A ray's path, as precomputed steps that a {@link RayKernel} follows. Lengths are in metres. */
final class Ray {
  // The safety margin, in metres, of the test that skips steps hidden below the horizon. It exceeds
  // any rounding error in a height, so skipping never changes a result.
  private static final float MARGIN = 0.05f;

  /**
   * One step along the ray. Its values are kept in an object, not in parallel arrays, so that the
   * kernels need no array bounds checks.
   *
   * @param near the index offset, from the eye's cell, of one of the two cell centres between which
   *     the step ends
   * @param far the index offset of the other centre
   * @param share the interpolation weight of the {@code far} centre
   * @param drop the eye's height plus the drop due to curvature at the step's end
   * @param inverse 1 / {@code distance}
   * @param end the distance, capped at the radius
   * @param area the ground area that the step represents, a sector of a ring around the eye
   * @param back the step's length, negated
   * @param volume the factor that converts twice the step's height above the horizon into a volume
   */
  record Step(
      int near,
      int far,
      float share,
      float drop,
      float distance,
      float inverse,
      float end,
      float area,
      float back,
      float volume) {

    /**
     * Returns the height of the surface above the eye at the step's end, in metres and corrected
     * for curvature. Returns a huge negative number if the step ends beside a void.
     *
     * @param elevations the surface or ground array of a {@link RayField}
     * @param origin the index of the eye's cell in {@code elevations}
     * @param ground the elevation under the eye
     */
    float height(float[] elevations, int origin, float ground) {
      float first = elevations[origin + near];
      return Math.fma(elevations[origin + far] - first, share, first - ground) - drop;
    }

    /** Returns the index offset, from the eye's cell, of the cell in which the step ends. */
    int nearest() {
      return share < 0.5f ? near : far;
    }
  }

  /**
   * A run of consecutive steps, which are skipped together if they all lie below the horizon.
   *
   * @param box the index offset, from the eye's cell, at which the {@link RayField} stores the
   *     maximum elevation of a box around the run
   * @param raise the target height plus a margin, minus the run's smallest {@link Step#drop}, in
   *     metres. Adding it to that maximum gives an upper bound for all the run's targets.
   * @param middle the mean of the distances of the run's first and last steps
   * @param back the first step's distance minus {@code middle}, which is never positive
   */
  record Run(int box, float raise, float middle, float back) {}

  final Course course;

  /** The number of the last step that any of the ray's observers needs. */
  final int last;

  /**
   * The steps, starting with the eye as step 0. The array is padded with steps that are never
   * visible, so that a kernel can always process {@link RayField#SHORT_RUN} steps at a time.
   */
  final Step[] steps;

  final Run[] shortRuns;
  final Run[] longRuns;

  /** The target's height above ground in metres, plus the tolerance for grazing sightlines. */
  final float lift;

  /**
   * The target's height, {@link #lift}, repeated for each SIMD lane. It is an array because a
   * vector loaded from an array stays in a register, whereas a broadcast one does not.
   */
  final float[] lifts = new float[Lanes.MAX_LANES];

  private final float stepsPerMetre;

  Ray(RayModel model, RayField field, Course course, int last) {
    this.course = course;
    lift = (float) (model.targetHeight() + EyeGeometry.GRAZING);
    this.last = last;
    steps = new Step[last + RayField.SHORT_RUN];
    Arrays.setAll(steps, step -> step(model, step, field.stride));
    Arrays.fill(lifts, lift);
    stepsPerMetre = last == 0 ? 0 : last / steps[last].distance;
    shortRuns = runsOf(RayField.SHORT_RUN, field.stride);
    longRuns = runsOf(RayField.LONG_RUN, field.stride);
  }

  private Step step(RayModel model, int step, int stride) {
    if (step == 0 || step > last) {
      return new Step(0, 0, 0, step == 0 ? 0 : -RayField.VOID, 0, 1, 0, 0, 0, 0);
    }
    double column = course.column(step);
    double row = course.row(step);
    double metres = course.distance(step);
    double whole = course.length(step);
    double start = metres - whole;
    double stop = Math.min(metres, model.radius());
    double angle = model.angle() * course.narrowing(step);
    return new Step(
        (int) Math.floor(row) * stride + (int) Math.floor(column),
        (int) Math.ceil(row) * stride + (int) Math.ceil(column),
        (float) (column - Math.floor(column) + (row - Math.floor(row))),
        (float) (model.eyeHeight() + model.curvature() * metres * metres),
        (float) metres,
        (float) (1 / metres),
        (float) stop,
        (float) (angle / 2 * (stop * stop - start * start)),
        (float) -whole,
        (float) (angle / 12 * (stop - start) / whole));
  }

  private Run[] runsOf(int length, int stride) {
    Run[] runs = new Run[(last + length - 1) / length];
    Arrays.setAll(runs, run -> run(run * length + 1, length, stride));
    return runs;
  }

  /**
   * Returns the run of up to {@code length} steps that starts at step {@code first}. To test
   * whether it is hidden, the run is centred in a square box of side {@code length} cells, whose
   * maximum elevation the {@link RayField} stores.
   */
  private Run run(int first, int length, int stride) {
    int stop = Math.min(last, first + length - 1);
    Envelope span = new Envelope();
    for (int step = first; step <= stop; step++) {
      span.expandToInclude(course.column(step), course.row(step));
    }
    int column = (int) Math.floor(span.getMinX());
    int row = (int) Math.floor(span.getMinY());
    int spareColumns = length - ((int) Math.ceil(span.getMaxX()) - column);
    int spareRows = length - ((int) Math.ceil(span.getMaxY()) - row);
    // An infinite bound on its height stops a run of steps from being skipped as hidden. The first
    // run needs this because it has no horizon yet. So does a run that overflows its bounding box,
    // which happens where a geodesic changes from stepping by columns to stepping by rows.
    if (first == 1 || Math.min(spareColumns, spareRows) < 0) {
      return new Run(0, Float.POSITIVE_INFINITY, 0, 0);
    }
    return new Run(
        (row - spareRows / 2) * stride + column - spareColumns / 2,
        lift + MARGIN - Math.min(steps[first].drop, steps[stop].drop),
        (steps[first].distance + steps[stop].distance) / 2,
        (steps[first].distance - steps[stop].distance) / 2);
  }

  /**
   * Returns the number of the step that ends exactly {@code metres} from the eye. Steps have nearly
   * equal lengths, so the search starts from an estimate and is short.
   */
  int stepEndingAt(float metres) {
    int step = Math.min(last, (int) (metres * stepsPerMetre + 0.5f));
    while (steps[step].end > metres) {
      step--;
    }
    while (steps[step].end < metres) {
      step++;
    }
    return step;
  }
}
