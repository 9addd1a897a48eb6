package org.sightline.internal.kernel.sweep;

import static jdk.incubator.vector.VectorOperators.AND_NOT;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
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

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The filter's SIMD kernel, with one bin in each lane. It follows {@link ScalarStripKernel}, which
 * is easier to read. It has two loops because one would not fit the processor's registers. No
 * vector is passed between methods, because Java 17 would then allocate it on the heap.
 */
final class VectorStripKernel extends StripKernel {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_256;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;
  private static final float[] BIN_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};
  // Adding this to a small float rounds it to a whole number, which appears in the sum's low bits.
  private static final float ROUNDER = 0x1.8p23f;

  // For each four rings and each bin, the bits of the visible cells, with one byte for each ring.
  private final int[] packed = new int[(RingCells.RINGS / Integer.BYTES + 1) * BINS];

  private VectorStripKernel() {}

  /** Returns the base type, so that a JVM without the Vector API never loads this class. */
  static StripKernel create() {
    return new VectorStripKernel();
  }

  @Override
  void sample(Patch patch, float[] records, int record) {
    float[] samples = this.samples;
    float[] blockers = patch.blockers;
    float[] ground = patch.ground;
    int rings = patch.rings;
    int ringStart = patch.origin;
    int ringStride = patch.ringStride;
    int fixedCell = patch.firstCell;
    int cellPace = patch.cellPace;
    FloatVector bins = FloatVector.fromArray(FLOATS, BIN_NUMBERS, 0);
    FloatVector position = bins.mul(patch.positionPerBin).add(patch.position);
    FloatVector pace = bins.mul(patch.pacePerBin).add(patch.pace);
    FloatVector along = bins.mul(patch.alongPerBin).add(patch.along);
    FloatVector alongPace = FloatVector.broadcast(FLOATS, patch.alongPace);
    FloatVector falls = FloatVector.fromArray(FLOATS, patch.falls, 0);
    FloatVector fallRises = FloatVector.fromArray(FLOATS, patch.falls, BINS);
    FloatVector widths = FloatVector.broadcast(FLOATS, patch.halfWidth);
    FloatVector eye = FloatVector.broadcast(FLOATS, patch.eye);
    FloatVector lift = FloatVector.broadcast(FLOATS, patch.lift);
    FloatVector heading = FloatVector.broadcast(FLOATS, patch.heading);
    FloatVector joinWeight = FloatVector.broadcast(FLOATS, patch.joinWeight);
    FloatVector tiltMargin = FloatVector.broadcast(FLOATS, patch.tiltMargin);
    FloatVector heightMargin = FloatVector.broadcast(FLOATS, patch.heightMargin);
    FloatVector slopeMargin = FloatVector.broadcast(FLOATS, patch.slopeMargin);
    FloatVector ones = FloatVector.broadcast(FLOATS, 1f);
    FloatVector halves = FloatVector.broadcast(FLOATS, 0.5f);
    FloatVector steepestBefore = FloatVector.zero(FLOATS);
    for (int ring = 0; ring <= rings; ring++) {
      int cell = fixedCell >> Patch.POINT;
      int at = ringStart + cell;
      fixedCell += cellPace;
      ringStart += ringStride;
      int sample = ring * PER_SAMPLE;
      FloatVector rounded = position.add(ROUNDER);
      FloatVector offset = position.sub(rounded.sub(ROUNDER));
      IntVector index = rounded.reinterpretAsInts().sub(cell).and(BINS - 1);
      FloatVector own =
          index
              .selectFrom(FloatVector.fromArray(FLOATS, blockers, at).reinterpretAsInts())
              .reinterpretAsFloats();
      FloatVector before =
          own.sub(
              index
                  .selectFrom(FloatVector.fromArray(FLOATS, blockers, at - 1).reinterpretAsInts())
                  .reinterpretAsFloats());
      FloatVector after =
          index
              .selectFrom(FloatVector.fromArray(FLOATS, blockers, at + 1).reinterpretAsInts())
              .reinterpretAsFloats()
              .sub(own);
      FloatVector tilt = before.add(after).mul(halves);
      FloatVector kink = after.sub(tilt);
      FloatVector halfWidth = along.mul(widths);
      FloatVector distance = offset.abs();
      // Floats that are not negative are ordered like their bits, whose maximum is much quicker.
      FloatVector outer =
          distance.reinterpretAsInts().max(halfWidth.reinterpretAsInts()).reinterpretAsFloats();
      distance
          .sub(halfWidth)
          .reinterpretAsInts()
          .lanewise(LSHR, 31)
          .lanewise(LSHL, index)
          .reinterpretAsFloats()
          .intoArray(samples, sample + CELL_BIT);
      FloatVector lean = offset.div(outer);
      lean.intoArray(samples, sample + LEAN);
      FloatVector halfGap = outer.sub(lean.mul(offset)).mul(halves);
      FloatVector inverse = ones.div(along);
      FloatVector fall = along.mul(falls);
      FloatVector fallRise = along.mul(fallRises);
      kink.fma(lean, tilt)
          .mul(widths)
          .sub(fallRise)
          .intoArray(records, record + ring * PER_RING + RING_RISE);
      index
          .selectFrom(FloatVector.fromArray(FLOATS, ground, at).reinterpretAsInts())
          .reinterpretAsFloats()
          .sub(eye)
          .add(lift)
          .fma(inverse, fallRise.mul(lean).sub(fall))
          .intoArray(samples, sample + TARGET);
      FloatVector height = own.sub(eye);
      FloatVector middle =
          kink.fma(outer.sub(halfGap), tilt.fma(offset, height)).mul(inverse).sub(fall);
      FloatVector kinkSize = kink.abs();
      FloatVector slack =
          kinkSize
              .fma(
                  halfGap, tilt.abs().add(kinkSize).fma(tiltMargin, height.abs().mul(heightMargin)))
              .fma(inverse, slopeMargin);
      middle.add(slack).intoArray(records, record + ring * PER_RING + RING_MIDDLE);
      middle.sub(slack).intoArray(samples, sample + UNDER);
      FloatVector ahead = tilt.mul(heading);
      steepestBefore
          .sub(ahead)
          .add(kinkSize)
          .reinterpretAsInts()
          .max(0)
          .reinterpretAsFloats()
          .mul(joinWeight)
          .intoArray(samples, sample + JOIN);
      steepestBefore = ahead.add(kinkSize);
      position = position.add(pace);
      along = along.add(alongPace);
    }
    FloatVector.zero(FLOATS).intoArray(samples, JOIN);
    FloatVector.zero(FLOATS).intoArray(samples, (rings + 1) * PER_SAMPLE + CELL_BIT);
    FloatVector.zero(FLOATS).intoArray(samples, (rings + 1) * PER_SAMPLE + JOIN);
  }

  @Override
  int test(int rings, float[] lines, float[] records, int record) {
    int anyDoubts = testRings(rings, lines, records, record);
    visible[0] = bytesOf(0, rings) | bytesOf(1, rings) << Integer.SIZE;
    visible[1] = bytesOf(2, rings) | bytesOf(3, rings) << Integer.SIZE;
    return anyDoubts;
  }

  /** Returns the bytes of a group of four rings, from all bins. */
  private long bytesOf(int group, int rings) {
    // Bytes enter at the top, so a group that ends early has not yet shifted its first to the end.
    int missing = Math.min(Integer.BYTES, Math.max(0, Integer.BYTES * (group + 1) - 1 - rings));
    int bytes = IntVector.fromArray(INTS, packed, group * BINS).reduceLanes(OR);
    return Integer.toUnsignedLong(bytes) >>> (missing * Byte.SIZE);
  }

  private int testRings(int rings, float[] lines, float[] records, int record) {
    float[] samples = this.samples;
    int[] packed = this.packed;
    FloatVector beforeStart = FloatVector.fromArray(FLOATS, lines, OVER_START);
    FloatVector beforeEnd = FloatVector.fromArray(FLOATS, lines, OVER_END);
    FloatVector under = FloatVector.fromArray(FLOATS, lines, UNDER_MIDDLE);
    FloatVector underRise = FloatVector.fromArray(FLOATS, lines, UNDER_RISE);
    FloatVector ownStart = FloatVector.broadcast(FLOATS, HorizonBounds.OPEN);
    FloatVector ownEnd = ownStart;
    FloatVector ones = FloatVector.broadcast(FLOATS, 1f);
    IntVector seen = IntVector.zero(INTS);
    IntVector inDoubt = IntVector.zero(INTS);
    for (int ring = 0; ring <= rings; ring++) {
      int at = record + ring * PER_RING;
      int sample = ring * PER_SAMPLE;
      int next = sample + PER_SAMPLE;
      FloatVector over =
          FloatVector.fromArray(FLOATS, samples, sample + JOIN)
              .reinterpretAsInts()
              .max(FloatVector.fromArray(FLOATS, samples, next + JOIN).reinterpretAsInts())
              .reinterpretAsFloats()
              .add(FloatVector.fromArray(FLOATS, records, at + RING_MIDDLE));
      over.intoArray(records, at + RING_MIDDLE);
      FloatVector rise = FloatVector.fromArray(FLOATS, records, at + RING_RISE);
      FloatVector start = over.sub(rise);
      FloatVector end = over.add(rise);
      ownStart = ownStart.blend(start, start.compare(GT, ownStart));
      ownEnd = ownEnd.blend(end, end.compare(GT, ownEnd));
      FloatVector lower = FloatVector.fromArray(FLOATS, samples, sample + UNDER);
      VectorMask<Float> better = lower.compare(GT, under);
      under = under.blend(lower, better);
      underRise = underRise.blend(rise, better);
      // The cell's place is the negative of its lean.
      FloatVector lean = FloatVector.fromArray(FLOATS, samples, next + LEAN);
      FloatVector ofStart = ones.add(lean);
      FloatVector ofEnd = ones.sub(lean);
      FloatVector target = FloatVector.fromArray(FLOATS, samples, next + TARGET);
      FloatVector twice = target.add(target);
      IntVector mayBeHidden =
          twice
              .sub(ownStart.fma(ofStart, ownEnd.mul(ofEnd)))
              .reinterpretAsInts()
              .or(twice.sub(beforeStart.fma(ofStart, beforeEnd.mul(ofEnd))).reinterpretAsInts())
              .lanewise(ASHR, 31);
      IntVector hidden = underRise.fma(lean, target.sub(under)).reinterpretAsInts();
      IntVector bit = FloatVector.fromArray(FLOATS, samples, next + CELL_BIT).reinterpretAsInts();
      IntVector unsure = bit.and(mayBeHidden);
      seen = seen.lanewise(LSHR, 8).or(bit.sub(unsure).lanewise(LSHL, 24));
      seen.intoArray(packed, (ring >> 2) * BINS);
      inDoubt = inDoubt.lanewise(LSHR, 1).or(unsure.neg().lanewise(AND_NOT, hidden).and(1 << 31));
    }
    inDoubt.lanewise(LSHR, Integer.SIZE - 2 - rings).intoArray(doubts, 0);
    beforeStart.intoArray(records, record + BEFORE_START);
    beforeEnd.intoArray(records, record + BEFORE_END);
    ownStart.intoArray(records, record + OWN_START);
    ownEnd.intoArray(records, record + OWN_END);
    beforeStart.max(ownStart).intoArray(lines, OVER_START);
    beforeEnd.max(ownEnd).intoArray(lines, OVER_END);
    under.intoArray(lines, UNDER_MIDDLE);
    underRise.intoArray(lines, UNDER_RISE);
    return inDoubt.reduceLanes(OR);
  }
}
