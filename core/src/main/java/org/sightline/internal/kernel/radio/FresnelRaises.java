package org.sightline.internal.kernel.radio;

import org.sightline.internal.kernel.trace.Profile;

/** Finds how far each antenna must be raised, with the other as it is, to clear a Fresnel zone. */
public final class FresnelRaises {
  // The number of consecutive points that are passed over together if the highest cannot matter.
  private static final int RUN = 16;

  private final Profile profile;
  private final double first;
  private final double second;

  // At the fraction t of the path, the earth's bulge and the square of the required clearance are
  // these numbers times t * (1 - t).
  private final double bulge;
  private final double zone;

  private double ofFirst = Double.NEGATIVE_INFINITY;
  private double ofSecond = Double.NEGATIVE_INFINITY;

  private FresnelRaises(RadioPath path, double share, Wave wave) {
    profile = path.profile();
    first = path.first().elevation();
    second = path.second().elevation();
    bulge = path.curvature() * path.length() * path.length();
    zone = share * share * wave.length() * path.length();
  }

  /**
   * Returns the raises in metres that clear a share of the first Fresnel zone's radius. An antenna
   * that could be lowered has a negative value.
   */
  public static RadioPath.Heights of(RadioPath path, double share, Wave wave) {
    FresnelRaises raises = new FresnelRaises(path, share, wave);
    int size = path.profile().size();
    // One point of each run nearly gives the answer, which rules out most runs.
    for (int point = 0; point < size; point += RUN) {
      raises.clear(point);
    }
    for (int from = 0; from < size; from += RUN) {
      int end = Math.min(size, from + RUN);
      if (raises.mayIntrude(from, end)) {
        for (int point = from + 1; point < end; point++) {
          raises.clear(point);
        }
      }
    }
    return new RadioPath.Heights(raises.ofFirst, raises.ofSecond);
  }

  private void clear(int point) {
    double along = profile.along(point);
    double rest = 1 - along;
    double lacking =
        profile.surface(point)
            + bulge * along * rest
            + Math.sqrt(zone * along * rest)
            - (first * rest + second * along);
    if (lacking > ofFirst * rest) {
      ofFirst = lacking / rest;
    }
    if (lacking > ofSecond * along) {
      ofSecond = lacking / along;
    }
  }

  private boolean mayIntrude(int from, int end) {
    double start = profile.along(from);
    double finish = profile.along(end - 1);
    double widest = start > 0.5 ? start : finish < 0.5 ? finish : 0.5;
    double factor = widest * (1 - widest);
    // The lower of two straight rays is lowest at one end of the run.
    double ceiling =
        Math.min(lowerRayAt(start), lowerRayAt(finish))
            - Math.max(0, bulge) * factor
            - Math.sqrt(zone * factor);
    for (int point = from + 1; point < end; point++) {
      if (profile.surface(point) > ceiling) {
        return true;
      }
    }
    return false;
  }

  /** Returns the elevation of the lower of the rays from the two raised antennas. */
  private double lowerRayAt(double along) {
    double rest = 1 - along;
    return first * rest + second * along + Math.min(ofFirst * rest, ofSecond * along);
  }
}
