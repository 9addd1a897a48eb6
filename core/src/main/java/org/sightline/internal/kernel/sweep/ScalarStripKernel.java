package org.sightline.internal.kernel.sweep;

import static org.sightline.internal.kernel.sweep.HorizonBounds.BEFORE_END;
import static org.sightline.internal.kernel.sweep.HorizonBounds.BEFORE_START;
import static org.sightline.internal.kernel.sweep.HorizonBounds.OVER_END;
import static org.sightline.internal.kernel.sweep.HorizonBounds.OVER_START;
import static org.sightline.internal.kernel.sweep.HorizonBounds.OWN_END;
import static org.sightline.internal.kernel.sweep.HorizonBounds.OWN_START;
import static org.sightline.internal.kernel.sweep.HorizonBounds.PER_RING;
import static org.sightline.internal.kernel.sweep.HorizonBounds.RING_MIDDLE;
import static org.sightline.internal.kernel.sweep.HorizonBounds.RING_RISE;
import static org.sightline.internal.kernel.sweep.HorizonBounds.UNDER_MIDDLE;
import static org.sightline.internal.kernel.sweep.HorizonBounds.UNDER_RISE;

import java.util.Arrays;

/** The filter's kernel for any JVM. It takes one bin at a time through the patch. */
final class ScalarStripKernel extends StripKernel {
  @Override
  void sample(Patch patch, float[] records, int record) {
    for (int bin = 0; bin < BINS; bin++) {
      sample(patch, bin, records, record + bin);
      samples[JOIN + bin] = 0;
      samples[(patch.rings + 1) * PER_SAMPLE + CELL_BIT + bin] = 0;
      samples[(patch.rings + 1) * PER_SAMPLE + JOIN + bin] = 0;
    }
  }

  @Override
  int test(int rings, float[] lines, float[] records, int record) {
    Arrays.fill(visible, 0);
    int any = 0;
    for (int bin = 0; bin < BINS; bin++) {
      test(rings, bin, lines, records, record + bin);
      any |= doubts[bin];
    }
    return any;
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
      int sample = ring * PER_SAMPLE + bin;
      samples[sample + UNDER] = middle - slack;
      samples[sample + TARGET] =
          (patch.ground[at] - patch.eye + patch.lift) * inverse - fall + fallRise * lean;
      samples[sample + LEAN] = lean;
      samples[sample + CELL_BIT] =
          Float.intBitsToFloat(
              isNegative(Math.abs(offset) - halfWidth) << (cell - patch.cell(ring)));
      float ahead = tilt * patch.heading;
      samples[sample + JOIN] =
          greater(steepestBefore - ahead + Math.abs(kink), 0) * patch.joinWeight;
      steepestBefore = ahead + Math.abs(kink);
      position += pace;
      along += patch.alongPace;
    }
  }

  private void test(int rings, int bin, float[] lines, float[] records, int record) {
    float beforeStart = lines[OVER_START + bin];
    float beforeEnd = lines[OVER_END + bin];
    float ownStart = HorizonBounds.OPEN;
    float ownEnd = HorizonBounds.OPEN;
    float under = lines[UNDER_MIDDLE + bin];
    float underRise = lines[UNDER_RISE + bin];
    int inDoubt = 0;
    for (int ring = 0, at = record; ring <= rings; ring++, at += PER_RING) {
      int sample = ring * PER_SAMPLE + bin;
      int next = sample + PER_SAMPLE;
      float over =
          records[at + RING_MIDDLE] + greater(samples[sample + JOIN], samples[next + JOIN]);
      float rise = records[at + RING_RISE];
      records[at + RING_MIDDLE] = over;
      ownStart = Math.max(ownStart, over - rise);
      ownEnd = Math.max(ownEnd, over + rise);
      if (samples[sample + UNDER] > under) {
        under = samples[sample + UNDER];
        underRise = rise;
      }
      float place = -samples[next + LEAN];
      float target = samples[next + TARGET];
      int mayBeHidden =
          isNegative(2 * target - ownStart * (1 - place) - ownEnd * (1 + place))
              | isNegative(2 * target - beforeStart * (1 - place) - beforeEnd * (1 + place));
      int hidden = isNegative(target - under - underRise * place);
      int bit = Float.floatToRawIntBits(samples[next + CELL_BIT]);
      visible[ring / Long.BYTES % visible.length] |=
          (long) (bit & (mayBeHidden - 1)) << (ring % Long.BYTES * Byte.SIZE);
      inDoubt |= (mayBeHidden & ~hidden & -bit >>> 31) << (ring + 1);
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
