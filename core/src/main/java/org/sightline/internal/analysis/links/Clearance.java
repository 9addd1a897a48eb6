package org.sightline.internal.analysis.links;

import java.util.Optional;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.model.observer.EyeGeometry;

/**
 * Computes a link's clearance, its first obstruction and the mast heights that it needs, from the
 * points where its line crosses grid lines. Crossings may arrive in any order, or twice.
 *
 * <p>A crossing's "excess" is the height of the surface above the line of sight, allowing for
 * curvature. Positions along the line are fractions of the link's length, in the direction in which
 * the link is {@linkplain Link#isFollowedBackward traced}.
 */
final class Clearance implements Crossings {
  private final double first;
  private final double rise;
  private final double bulge;
  private final boolean backward;
  private final boolean stopsIfBlocked;

  private double maxExcess = Double.NEGATIVE_INFINITY;
  // The metres by which one end must be raised, with the other end fixed, for the line to clear the
  // surface at all grid line crossings so far, and for that end to be above the surface of its own
  // cell.
  private double firstRaise;
  private double secondRaise;
  private boolean overVoid;
  private Optional<Obstruction> obstruction = Optional.empty();
  // The part of the line, as fractions of its length, that lies between the link's start and the
  // nearest obstruction found so far.
  private double nearerFrom = 0;
  private double nearerTo = 1;

  /**
   * A point at which the surface blocks the line of sight.
   *
   * @param along the position as a fraction of the link's length, in the direction of tracing
   * @param elevation the elevation of the surface at the point, in metres
   */
  record Obstruction(double along, double column, double row, double elevation) {}

  /** Starts measuring the clearance of a link whose horizontal length is {@code length} metres. */
  Clearance(Link link, double length, double curvature, boolean stopsIfBlocked) {
    this.stopsIfBlocked = stopsIfBlocked;
    first = link.first().elevation();
    rise = link.second().elevation() - first;
    bulge = curvature * length * length;
    backward = link.isFollowedBackward();
    firstRaise = toFooting(link.first());
    secondRaise = toFooting(link.second());
    blockIfCovered(link.to(), link.fractionFromStart(1));
    blockIfCovered(link.from(), link.fractionFromStart(0));
  }

  private void blockIfCovered(End end, double along) {
    if (end.isCovered()) {
      maxExcess = Math.max(maxExcess, end.cover() - end.elevation());
      block(new Obstruction(along, end.cell().column(), end.cell().row(), end.cover()));
    }
  }

  private void block(Obstruction nearest) {
    obstruction = Optional.of(nearest);
    nearerFrom = backward ? nearest.along() : 0;
    nearerTo = backward ? 1 : nearest.along();
  }

  /**
   * Returns the metres by which an end must be raised to reach the surface of its own cell. For an
   * end over a void or off the grid, returns the largest double, so that the terrain along the line
   * cannot demand a greater raise.
   */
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
    if (excess > maxExcess) {
      maxExcess = excess;
    }
    if (excess > firstRaise * rest) {
      firstRaise = excess / rest;
    }
    if (excess > secondRaise * along) {
      secondRaise = excess / along;
    }
    // A viewshed treats a target within 1 mm of the line of sight as visible. A link must pass that
    // test from both ends, so the stricter of the two tolerances applies.
    if (along > nearerFrom
        && along < nearerTo
        && excess > EyeGeometry.GRAZING * (along < rest ? along : rest)) {
      block(new Obstruction(along, column, row, surface));
    }
  }

  /**
   * Returns whether terrain no higher than {@code highest}, between the fractions {@code from} and
   * {@code to} of the link, is too low to change any result. Testing those two points is enough,
   * because the bound on the terrain's height above the line of sight, and the thresholds that it
   * is compared with, all vary linearly along the link.
   */
  @Override
  public boolean ignores(double from, double to, double highest) {
    double top = highest - first + (bulge > 0 ? bulge * to * (1 - from) : 0);
    double early = top - rise * from;
    double late = top - rise * to;
    double greater = early > late ? early : late;
    return greater <= maxExcess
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

  /** Returns the obstruction nearest to the link's start, or empty if the link is clear. */
  Optional<Obstruction> obstruction() {
    return obstruction;
  }

  /** Returns the minimum clearance in metres, or NaN if the link crosses no grid line. */
  double minClearance() {
    return Double.isInfinite(maxExcess) ? Double.NaN : -maxExcess;
  }

  /**
   * Returns the minimum mast height at the link's start, in metres, that makes the link clear.
   * Returns NaN if the start is over a void or off the grid, or if the far end is under a roof or a
   * tree.
   */
  double fromHeightNeeded(Link link) {
    return link.to().isCovered()
        ? Double.NaN
        : heightNeeded(link.from(), backward ? secondRaise : firstRaise);
  }

  /** Like {@link #fromHeightNeeded}, for the mast at the far end. */
  double toHeightNeeded(Link link) {
    return link.from().isCovered()
        ? Double.NaN
        : heightNeeded(link.to(), backward ? firstRaise : secondRaise);
  }

  private static double heightNeeded(End end, double raise) {
    return raise - (end.footing() - end.elevation());
  }

  /** Returns whether the link crosses any grid line that has a void (nodata) cell at either end. */
  boolean isOverVoid() {
    return overVoid;
  }
}
