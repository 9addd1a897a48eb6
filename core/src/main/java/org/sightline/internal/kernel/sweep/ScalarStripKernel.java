package org.sightline.internal.kernel.sweep;

import static org.sightline.internal.kernel.sweep.Bounds.BEFORE_END;
import static org.sightline.internal.kernel.sweep.Bounds.BEFORE_START;
import static org.sightline.internal.kernel.sweep.Bounds.OVER_END;
import static org.sightline.internal.kernel.sweep.Bounds.OVER_START;
import static org.sightline.internal.kernel.sweep.Bounds.OWN_END;
import static org.sightline.internal.kernel.sweep.Bounds.OWN_START;
import static org.sightline.internal.kernel.sweep.Bounds.PER_RING;
import static org.sightline.internal.kernel.sweep.Bounds.RING_MIDDLE;
import static org.sightline.internal.kernel.sweep.Bounds.RING_RISE;
import static org.sightline.internal.kernel.sweep.Bounds.UNDER_MIDDLE;
import static org.sightline.internal.kernel.sweep.Bounds.UNDER_RISE;

import java.util.Arrays;

/** The filter's kernel for any JVM. It takes one bin at a time through the patch. */
final class ScalarStripKernel extends StripKernel {
  private static final int SAMPLES = RingCells.RINGS + 2;

  // By ring: the middle of the line under it, its target's slope and place, the bit of its cell or
  // 0 if the bin holds none, and the slope that covers the grid lines from the ring before.
  private final float[] unders = new float[SAMPLES];
  private final float[] targets = new float[SAMPLES];
  private final float[] places = new float[SAMPLES];
  private final int[] cellBits = new int[SAMPLES];
  private final float[] joins = new float[SAMPLES];

  @Override
  void sweep(Patch patch, Bounds bounds, int record) {
    Arrays.fill(visible, 0);
    cellBits[patch.rings + 1] = 0;
    joins[patch.rings + 1] = 0;
    for (int bin = 0; bin < BINS; bin++) {
      sample(patch, bin, bounds.records, record + bin);
      joins[0] = 0;
      test(patch.rings, bin, bounds.lines, bounds.records, record + bin);
    }
  }

  private void sample(Patch patch, int bin, float[] records, int record) {
    float[] blockers = patch.blockers;
    float position = patch.position + bin * patch.positionPerBin;
    float pace = patch.pace + bin * patch.pacePerBin;
    float along = patch.along + bin * patch.alongPerBin;
    float steepestBefore = 0;
    for (int ring = 0; ring <= patch.rings; ring++) {
      int cell = (int) (position + 0.5f);
      int at = patch.origin + ring * patch.ringStride + cell;
      float offset = position - cell;
      float own = blockers[at];
      float before = own - blockers[at - 1];
      float after = blockers[at + 1] - own;
      float tilt = (before + after) * 0.5f;
      float kink = (after - before) * 0.5f;
      float halfWidth = along * patch.halfWidth;
      float outer = greater(Math.abs(offset), halfWidth);
      float lean = offset / outer;
      float inner = lean * offset;
      float height = own - patch.eye;
      float inverse = 1 / along;
      float fall = along * patch.falls[bin];
      float fallRise = along * patch.falls[BINS + bin];
      float middle = (height + tilt * offset + kink * (outer + inner) * 0.5f) * inverse - fall;
      float slack =
          (Math.abs(kink) * (outer - inner) * 0.5f
                      + (Math.abs(tilt) + Math.abs(kink)) * patch.tiltMargin
                      + Math.abs(height) * patch.heightMargin)
                  * inverse
              + patch.slopeMargin;
      records[record + ring * PER_RING + RING_MIDDLE] = middle + slack;
      records[record + ring * PER_RING + RING_RISE] =
          (tilt + kink * lean) * patch.halfWidth - fallRise;
      unders[ring] = (Float.floatToRawIntBits(own) & 1) == 0 ? middle - slack : Bounds.OPEN;
      targets[ring] =
          (patch.ground[at] - patch.eye + patch.lift) * inverse - fall + fallRise * lean;
      places[ring] = -lean;
      cellBits[ring] = isNegative(Math.abs(offset) - halfWidth) << (cell - patch.cell(ring));
      float ahead = tilt * patch.heading;
      joins[ring] = greater(steepestBefore - ahead + Math.abs(kink), 0) * patch.joinWeight;
      steepestBefore = ahead + Math.abs(kink);
      position += pace;
      along += patch.alongPace;
    }
  }

  /** Adds each ring to the bounds, and then tests the next ring's cell against them. */
  private void test(int rings, int bin, float[] lines, float[] records, int record) {
    float beforeStart = lines[OVER_START + bin];
    float beforeEnd = lines[OVER_END + bin];
    float ownStart = Bounds.OPEN;
    float ownEnd = Bounds.OPEN;
    float under = lines[UNDER_MIDDLE + bin];
    float underRise = lines[UNDER_RISE + bin];
    int inDoubt = 0;
    for (int ring = 0, at = record; ring <= rings; ring++, at += PER_RING) {
      float over = records[at + RING_MIDDLE] + greater(joins[ring], joins[ring + 1]);
      float rise = records[at + RING_RISE];
      records[at + RING_MIDDLE] = over;
      ownStart = Math.max(ownStart, over - rise);
      ownEnd = Math.max(ownEnd, over + rise);
      if (unders[ring] > under) {
        under = unders[ring];
        underRise = rise;
      }
      float place = places[ring + 1];
      float target = targets[ring + 1];
      int mayBeHidden =
          isNegative(2 * target - ownStart * (1 - place) - ownEnd * (1 + place))
              | isNegative(2 * target - beforeStart * (1 - place) - beforeEnd * (1 + place));
      int hidden = isNegative(target - under - underRise * place);
      visible[ring + 1] |= cellBits[ring + 1] & (mayBeHidden - 1);
      inDoubt |= (mayBeHidden & ~hidden & -cellBits[ring + 1] >>> 31) << (ring + 1);
    }
    doubts[bin] = inDoubt;
    records[record + BEFORE_START] = beforeStart;
    records[record + BEFORE_END] = beforeEnd;
    records[record + OWN_START] = ownStart;
    records[record + OWN_END] = ownEnd;
    lines[OVER_START + bin] = Math.max(beforeStart, ownStart);
    lines[OVER_END + bin] = Math.max(beforeEnd, ownEnd);
    lines[UNDER_MIDDLE + bin] = under;
    lines[UNDER_RISE + bin] = underRise;
  }

  /** Returns the greater of two floats, of which at most one is negative, without a branch. */
  private static float greater(float one, float other) {
    return Float.intBitsToFloat(
        Math.max(Float.floatToRawIntBits(one), Float.floatToRawIntBits(other)));
  }

  /** Returns 1 for a negative value and otherwise 0. A branch on it could not be predicted. */
  private static int isNegative(float value) {
    return Float.floatToRawIntBits(value) >>> 31;
  }
}
