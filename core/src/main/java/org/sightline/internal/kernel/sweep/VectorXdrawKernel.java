package org.sightline.internal.kernel.sweep;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD XDraw kernel, which uses the Vector API. */
final class VectorXdrawKernel implements XdrawKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private final XdrawKernel tail = new ScalarXdrawKernel();

  private VectorXdrawKernel() {}

  /** Returns the interface type, so that a JVM without the Vector API never loads this class. */
  static XdrawKernel create() {
    return new VectorXdrawKernel();
  }

  @Override
  public boolean advance(XdrawLine line, int first, int end) {
    boolean seen = false;
    int j = first;
    for (double inverse = 1 / line.ring; j + SPECIES.length() <= end; j += SPECIES.length()) {
      seen |= advanceVector(line, j, inverse);
    }
    boolean seenInTail = tail.advance(line, j, end);
    return seen || seenInTail;
  }

  private static boolean advanceVector(XdrawLine line, int j, double inverse) {
    DoubleVector offset = DoubleVector.fromArray(SPECIES, line.offsets, j);
    DoubleVector rest = DoubleVector.broadcast(SPECIES, line.ring).sub(offset);
    DoubleVector horizon =
        DoubleVector.fromArray(SPECIES, line.before, j - 1)
            .mul(offset)
            .add(DoubleVector.fromArray(SPECIES, line.before, j).mul(rest));
    DoubleVector eyeLevel = DoubleVector.fromArray(SPECIES, line.drops, j).add(line.eyeLevel);
    DoubleVector own = DoubleVector.fromArray(SPECIES, line.blockers, j).sub(eyeLevel);
    horizon
        .blend(own, own.compare(VectorOperators.GT, horizon))
        .mul(inverse)
        .intoArray(line.after, j);
    DoubleVector depth = horizon.sub(DoubleVector.fromArray(SPECIES, line.ground, j).sub(eyeLevel));
    depth.intoArray(line.depths, j);
    return depth.compare(VectorOperators.LE, line.lift).anyTrue();
  }
}
