package org.sightline.internal.analysis.total;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.model.observer.EyeGeometry;

/** A {@link Course} as the kernels need it. Lengths are metres. */
final class Ray {
  // More than the rounding of any height, so that skipping never changes a sum.
  private static final float MARGIN = 0.05f;

  /**
   * One step. It is an object, and not an index into tables, so that a kernel has no bounds to
   * check.
   *
   * @param near the offset, from the eye's index in the field, of one of the two centres that the
   *     step ends between
   * @param far the offset of the other
   * @param share the weight of the far centre
   * @param drop how far above the ground under the eye a point at the step's end must be to appear
   *     level with the eye
   * @param inverse 1 over the distance
   * @param end the distance, cut off at the radius
   * @param area of the step's ring sector
   * @param back the step's length, negated
   * @param volume the factor that turns twice the step's rise over the horizon into its volume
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
     * Returns how many metres above an eye the surface appears at the step's end, or a hugely
     * negative number if the step ends beside a void.
     *
     * @param elevations one of the field's arrays
     * @param origin the index of the eye's cell in the field
     * @param ground the elevation under the eye
     */
    float height(float[] elevations, int origin, float ground) {
      float first = elevations[origin + near];
      return Math.fma(elevations[origin + far] - first, share, first - ground) - drop;
    }

    /** The offset of the centre whose cell the step ends in. */
    int nearest() {
      return share < 0.5f ? near : far;
    }
  }

  /**
   * A run of steps that may be skipped together.
   *
   * @param box the offset of its box in the field's maxima
   * @param raise what to add to that maximum to bound the height of its targets
   * @param middle the distance half way between the ends of its first and its last step
   * @param back from there to the first, which is negative
   */
  record Run(int box, float raise, float middle, float back) {}

  final Course course;

  /** The last step within the radius and the field. */
  final int last;

  /** From step 0, which is the eye. Steps that see nothing fill up the last short run. */
  final Step[] steps;

  final Run[] shortRuns;
  final Run[] longRuns;

  /** How far above the ground a target counts as standing. */
  final float lift;

  /**
   * The same in each lane. Loaded as a vector it stays in a register, which a broadcast does not.
   */
  final float[] lifts = new float[Lanes.MOST];

  private final float stepsPerMetre;

  Ray(RayModel model, RayField field, Course course) {
    this.course = course;
    lift = (float) (model.targetHeight() + EyeGeometry.GRAZING);
    last = course.steps();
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
   * The run of so many steps from the first given. It is centred in a box that reaches as many
   * cells.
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
    // Never skipped: the first run, which has no horizon yet, and a geodesic's run that outgrows
    // its box where it turns from columns to rows.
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
   * Returns the step whose end is exactly this distance. Steps are of about one length, so few are
   * tried.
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
