package org.sightline.internal.analysis.links;

import java.util.Arrays;
import java.util.Optional;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.wire.Eye;

/** Selects the link ends within each observer's radius, azimuth and pitch limits. Thread-safe. */
final class Pairing {
  private final Ends ends;
  private final Grid grid;
  private final double curvature;
  private final EndIndex index;
  // Whether observers link to each other, and observer A may be within B's radius, azimuth and
  // pitch limits while B is outside A's.
  private final boolean hasAsymmetricLimits;
  private final double maxRadius;

  Pairing(Ends ends, Grid grid) {
    this.ends = ends;
    this.grid = grid;
    curvature = grid.curvature(ends.job().getSight());
    double[] radii = ends.observers().stream().mapToDouble(Eye::getRadius).sorted().toArray();
    index = new EndIndex(ends.far(), grid, radii[radii.length / 2]);
    maxRadius = radii[radii.length - 1];
    Eye first = ends.observers().get(0);
    hasAsymmetricLimits =
        ends.isNetwork()
            && ends.observers().stream()
                .anyMatch(
                    eye ->
                        eye.getRadius() != first.getRadius()
                            || eye.getMinRadius() != first.getMinRadius()
                            || !Reach.sector(eye).isAllRound()
                            || geometry(eye).limitsRise());
  }

  /** Estimates an observer's number of links, up to 10% too high, or more with azimuth limits. */
  double estimate(Eye observer) {
    long near = index.count(observer);
    // When observers link to each other, the count includes the observer itself, and each link is
    // counted at both ends.
    return ends.isNetwork() ? Math.max(0, near - 1) / 2.0 : near;
  }

  /**
   * Returns the sorted indexes of the far ends that an observer has links to, from {@code first}
   * (inclusive) to {@code end} (exclusive). When observers link to each other, two are linked if
   * either is within the other's radius, azimuth and pitch limits.
   */
  int[] farEndsOf(Eye observer, int first, int end) {
    Eye searching =
        hasAsymmetricLimits
            ? observer.toBuilder().setRadius(maxRadius).setAzimuthFrom(0).setAzimuthTo(360).build()
            : observer;
    int[] near =
        index.near(
            searching, ends.isNetwork() ? Math.max(first, observer.getIndex() + 1) : first, end);
    EyeGeometry eye = geometry(observer);
    End own = End.of(observer);
    int count = 0;
    for (int to : near) {
      if (reaches(eye, ends.far().get(to))
          || (hasAsymmetricLimits && reaches(geometry(ends.observers().get(to)), own))) {
        near[count++] = to;
      }
    }
    return Arrays.copyOf(near, count);
  }

  /** Returns whether a far end is within an observer's radius, azimuth and pitch limits. */
  boolean reaches(int from, int to) {
    return reaches(geometry(ends.observers().get(from)), ends.far().get(to));
  }

  private boolean reaches(EyeGeometry eye, End end) {
    Cell cell = end.cell();
    if (!eye.reach().contains(cell.column(), cell.row())) {
      return false;
    }
    if (!eye.limitsRise()) {
      return true;
    }
    double square = eye.squaredDistance(cell.column(), cell.row());
    double rise = end.seenBy(eye.eye()).elevation() - eye.eye().getElevation() - curvature * square;
    return eye.minAllowedRise(square, rise) == rise;
  }

  private EyeGeometry geometry(Eye eye) {
    return new EyeGeometry(eye, grid, curvature, new Reach(eye, grid), Optional.empty());
  }
}
