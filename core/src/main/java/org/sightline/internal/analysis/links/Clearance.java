package org.sightline.internal.analysis.links;

import java.util.Optional;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.model.observer.EyeGeometry;

/**
 * Finds how a link's line passes over its profile. A crossing's excess is how far its surface
 * reaches above the line, with the body's bulge. Shares run as the link is {@linkplain
 * Link#isFollowedBackward followed}, and crossings may come in any order, or twice.
 */
final class Clearance implements Crossings {
  private final double first;
  private final double rise;
  private final double bulge;
  private final boolean backward;
  private final boolean stopsIfBlocked;

  private double greatestExcess = Double.NEGATIVE_INFINITY;
  // By how much each end must be raised to clear what has come so far, and to be above its footing.
  private double firstRaise;
  private double secondRaise;
  private boolean overVoid;
  private Optional<Obstruction> obstruction = Optional.empty();
  // The shares between which a crossing that blocks would come before the obstruction.
  private double nearerFrom = 0;
  private double nearerTo = 1;

  /**
   * A crossing that blocks.
   *
   * @param along its share of the line, as that is followed
   * @param elevation of the surface there
   */
  record Obstruction(double along, double column, double row, double elevation) {}

  /**
   * Begins a link of so many metres.
   *
   * @param stopsIfBlocked whether nothing more is asked of a link that is not visible
   */
  Clearance(Link link, double length, double curvature, boolean stopsIfBlocked) {
    this.stopsIfBlocked = stopsIfBlocked;
    first = link.first().elevation();
    rise = link.second().elevation() - first;
    bulge = curvature * length * length;
    backward = link.isFollowedBackward();
    firstRaise = toFooting(link.first());
    secondRaise = toFooting(link.second());
    blockIfCovered(link.to(), link.shareFromStart(1));
    blockIfCovered(link.from(), link.shareFromStart(0));
  }

  private void blockIfCovered(End end, double along) {
    if (end.isCovered()) {
      greatestExcess = Math.max(greatestExcess, end.cover() - end.elevation());
      block(new Obstruction(along, end.cell().column(), end.cell().row(), end.cover()));
    }
  }

  private void block(Obstruction nearest) {
    obstruction = Optional.of(nearest);
    nearerFrom = backward ? nearest.along() : 0;
    nearerTo = backward ? 1 : nearest.along();
  }

  /** An end without a footing needs no height, so no crossing can raise it. */
  private static double toFooting(End end) {
    return Double.isNaN(end.footing())
        ? Double.MAX_VALUE
        : Math.max(end.footing(), end.cover()) - end.elevation();
  }

  @Override
  public void add(double along, double column, double row, double ground, double surface) {
    double rest = 1 - along;
    double excess = surface + bulge * along * rest - (first + rise * along);
    if (Double.isNaN(excess)) {
      overVoid = true;
    }
    if (excess > greatestExcess) {
      greatestExcess = excess;
    }
    if (excess > firstRaise * rest) {
      firstRaise = excess / rest;
    }
    if (excess > secondRaise * along) {
      secondRaise = excess / along;
    }
    // A viewshed forgives a target that lacks so little. A link does so only if both ends' would.
    if (along > nearerFrom
        && along < nearerTo
        && excess > EyeGeometry.GRAZING * (along < rest ? along : rest)) {
      block(new Obstruction(along, column, row, surface));
    }
  }

  /** The bound on the excess is a straight line, as are all limits, so its two ends decide. */
  @Override
  public boolean ignores(double from, double to, double highest) {
    double top = highest - first + (bulge > 0 ? bulge * to * (1 - from) : 0);
    double early = top - rise * from;
    double late = top - rise * to;
    double greater = early > late ? early : late;
    return greater <= greatestExcess
        && (greater <= 0 || from >= nearerTo || to <= nearerFrom)
        && early <= firstRaise * (1 - from)
        && late <= firstRaise * (1 - to)
        && early <= secondRaise * from
        && late <= secondRaise * to;
  }

  @Override
  public boolean isDone() {
    return stopsIfBlocked && obstruction.isPresent();
  }

  /** The crossing that blocks, and is nearest to the link's own start. */
  Optional<Obstruction> obstruction() {
    return obstruction;
  }

  /** The least height of the line over the profile, or NaN if there is no crossing. */
  double least() {
    return Double.isInfinite(greatestExcess) ? Double.NaN : -greatestExcess;
  }

  /**
   * The least height over its footing at which the link's start clears. It is NaN without a
   * footing, or if the other end is covered.
   */
  double fromHeightNeeded(Link link) {
    return link.to().isCovered()
        ? Double.NaN
        : heightNeeded(link.from(), backward ? secondRaise : firstRaise);
  }

  /** Like {@link #fromHeightNeeded}, for the far end. */
  double toHeightNeeded(Link link) {
    return link.from().isCovered()
        ? Double.NaN
        : heightNeeded(link.to(), backward ? firstRaise : secondRaise);
  }

  private static double heightNeeded(End end, double raise) {
    return raise - (end.footing() - end.elevation());
  }

  /** Whether any crossing is on a line that ends on a void. */
  boolean isOverVoid() {
    return overVoid;
  }
}
