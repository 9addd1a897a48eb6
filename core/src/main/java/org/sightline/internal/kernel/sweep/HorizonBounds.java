package org.sightline.internal.kernel.sweep;

/**
 * What the filter knows of the horizon in the bins of one strip. Each bin has a line over the
 * horizon and a line under it. A <em>place</em> in a bin runs from -1 at its start to 1 at its end.
 * A line is stored by its slopes at both ends, or by its slope in the middle and its rise from
 * there to the end.
 *
 * <p>Each swept patch also leaves a record, from which a cell in doubt can tell which of the
 * patch's rings may hide it. Every quantity is a run of one float for each bin.
 */
final class HorizonBounds {
  private static final int BINS = StripKernel.BINS;

  /** The slope of an unobstructed horizon, which acts as negative infinity. */
  static final float OPEN = (float) Horizon.OPEN;

  // The quantities in {@link #lines}.
  static final int OVER_START = 0;
  static final int OVER_END = BINS;
  static final int UNDER_MIDDLE = 2 * BINS;
  static final int UNDER_RISE = 3 * BINS;

  // The quantities in a patch's record: the line over all terrain before the patch, the line over
  // the patch's own terrain, and for each of its rings a line over that ring. A grid line that
  // joins two rings lies under the higher of their two lines.
  static final int BEFORE_START = 0;
  static final int BEFORE_END = BINS;
  static final int OWN_START = 2 * BINS;
  static final int OWN_END = 3 * BINS;
  static final int RING_MIDDLE = 4 * BINS;
  static final int RING_RISE = 5 * BINS;
  static final int PER_RING = 2 * BINS;
  static final int PER_PATCH = RING_MIDDLE + (RingCells.RINGS + 1) * PER_RING;

  final float[] lines = new float[4 * BINS];
  final float[] records = new float[Band.MAX_PATCHES * PER_PATCH];

  private final Horizon.Enclosure horizon = new Horizon.Enclosure();

  /** Starts a strip's bounds from the exact horizon before its band. */
  void enclose(Strip strip, Horizon entering, Margins margins) {
    Octant octant = strip.octant;
    Band band = strip.band;
    for (int i = 0; i < BINS; i++) {
      int bin = strip.fromInner(i);
      double centre = strip.tangent(bin);
      // A cell's true direction may be an overlap beyond the bin that it is tested in.
      double one = octant.direction(centre - strip.halfWidth - strip.overlap);
      double other = octant.direction(centre + strip.halfWidth + strip.overlap);
      entering.enclose(
          Math.max(band.lowest, Math.min(one, other)),
          Math.min(band.highest, Math.max(one, other)),
          horizon);
      double start = centre - octant.sideSign * strip.halfWidth;
      double end = centre + octant.sideSign * strip.halfWidth;
      double overStart = slope(octant, horizon.over, horizon.tilt, start);
      double overEnd = slope(octant, horizon.over, horizon.tilt, end);
      double overMargin = margin(strip, margins, overStart, overEnd);
      boolean open = horizon.over == Horizon.OPEN;
      lines[OVER_START + bin] = open ? OPEN : (float) (overStart + overMargin);
      lines[OVER_END + bin] = open ? OPEN : (float) (overEnd + overMargin);
      double underStart = slope(octant, horizon.under, horizon.tilt, start);
      double underEnd = slope(octant, horizon.under, horizon.tilt, end);
      double middle = (underStart + underEnd) / 2 - margin(strip, margins, underStart, underEnd);
      boolean partlyOpen = horizon.under == Horizon.OPEN;
      lines[UNDER_MIDDLE + bin] = partlyOpen ? OPEN : (float) middle;
      lines[UNDER_RISE + bin] = partlyOpen ? 0 : (float) ((underEnd - underStart) / 2);
    }
  }

  /** Converts the horizon's line {@code level + tilt * direction} to a slope of the octant. */
  private static double slope(Octant octant, double level, double tilt, double tangent) {
    return level * octant.span(tangent) + tilt * octant.rowward(tangent);
  }

  private static double margin(Strip strip, Margins margins, double atStart, double atEnd) {
    return Math.abs(atEnd - atStart) * strip.overlap / (2 * strip.halfWidth)
        + Math.max(Math.abs(atStart), Math.abs(atEnd)) * margins.height()
        + margins.slope();
  }

  /**
   * Converts bits for some of a patch's records into bits for the rings whose cells own the grid
   * lines under them. A record also covers the lines to the next ring, and ring 0's own lines
   * belong to the patch before.
   */
  static int owners(int recorded, int rings) {
    return (recorded | recorded << 1) & ((2 << rings) - 2);
  }

  /** Returns the slope that the line under a bin's horizon gains for each unit of tangent. */
  double underPerTangent(Strip strip, int bin) {
    return lines[UNDER_RISE + bin] * strip.octant.sideSign / strip.halfWidth;
  }

  /** Returns the slope of the line under a bin's horizon, extended to a tangent of 0. */
  double underAtAxis(Strip strip, int bin) {
    return lines[UNDER_MIDDLE + bin] - underPerTangent(strip, bin) * strip.tangent(bin);
  }

  /** Returns the lowest slope of the lines under the horizon. */
  float floor() {
    float floor = Float.POSITIVE_INFINITY;
    for (int bin = 0; bin < BINS; bin++) {
      floor = Math.min(floor, lines[UNDER_MIDDLE + bin] - Math.abs(lines[UNDER_RISE + bin]));
    }
    return floor;
  }

  /** Returns whether any terrain before a patch may be above {@code slope} at a place in a bin. */
  boolean mayBeHiddenBefore(int patch, int bin, float place, float slope) {
    return isAbove(patch * PER_PATCH + BEFORE_START + bin, place, slope);
  }

  /** Returns whether a patch's own terrain may be above {@code slope} at a place in a bin. */
  boolean mayBeHiddenBy(int patch, int bin, float place, float slope) {
    return isAbove(patch * PER_PATCH + OWN_START + bin, place, slope);
  }

  private boolean isAbove(int at, float place, float slope) {
    return records[at] * (1 - place) + records[at + BINS] * (1 + place) > 2 * slope;
  }

  /** Returns a bit for each of a patch's first {@code count} rings that may be above a slope. */
  int ringsAbove(int patch, int count, int bin, float place, float slope) {
    int found = 0;
    for (int at = patch * PER_PATCH + bin + (count - 1) * PER_RING, i = 0; i < count; i++) {
      float over = records[at + RING_MIDDLE] + records[at + RING_RISE] * place;
      found = found << 1 | Float.floatToRawIntBits(slope - over) >>> 31;
      at -= PER_RING;
    }
    return found;
  }

  /** Returns a bit for each bin in which any of a patch's terrain may be on the horizon. */
  int contendingBins(int patch) {
    int found = 0;
    for (int bin = 0, at = patch * PER_PATCH; bin < BINS; bin++, at++) {
      float middle = lines[UNDER_MIDDLE + bin];
      float rise = lines[UNDER_RISE + bin];
      int atStart = Float.floatToRawIntBits(middle - rise - records[at + OWN_START]);
      int atEnd = Float.floatToRawIntBits(middle + rise - records[at + OWN_END]);
      found |= (atStart | atEnd) >>> 31 << bin;
    }
    return found;
  }

  /**
   * Returns a bit for each of a patch's first {@code count} rings that may be on the horizon
   * anywhere in a bin. The others lie under the line that is under the horizon.
   */
  int contenders(int patch, int count, int bin) {
    float middle = lines[UNDER_MIDDLE + bin];
    float rise = lines[UNDER_RISE + bin];
    int found = 0;
    int at = patch * PER_PATCH + bin + (count - 1) * PER_RING;
    for (int i = 0; i < count; i++, at -= PER_RING) {
      float lead = records[at + RING_MIDDLE] + Math.abs(records[at + RING_RISE] - rise);
      found = found << 1 | Float.floatToRawIntBits(middle - lead) >>> 31;
    }
    return found;
  }
}
