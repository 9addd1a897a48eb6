package org.sightline.internal.kernel.sweep;

/** The scalar XDraw kernel, which computes one cell at a time. */
final class ScalarXdrawKernel implements XdrawKernel {
  @Override
  public boolean advance(XdrawLine line, int first, int end) {
    double inverse = 1 / line.ring;
    boolean seen = false;
    for (int j = first; j < end; j++) {
      double offset = line.offsets[j];
      double horizon = line.before[j - 1] * offset + line.before[j] * (line.ring - offset);
      double eyeLevel = line.drops[j] + line.eyeLevel;
      double own = line.blockers[j] - eyeLevel;
      // A void is NaN and fails the comparison, so the horizon passes over it unchanged.
      line.after[j] = (own > horizon ? own : horizon) * inverse;
      double depth = horizon - (line.ground[j] - eyeLevel);
      line.depths[j] = depth;
      seen |= depth <= line.lift;
    }
    return seen;
  }
}
