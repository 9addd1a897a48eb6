package org.sightline.internal.analysis.ztv;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.wire.Eye;

/**
 * Measures the vertical angle of the visible part of each turbine, by tracing a line from each
 * viewer to the turbine. Not thread-safe.
 *
 * <p>Only the greatest angle seen from each cell is needed. The turbine that had the greatest angle
 * in the previous cell is therefore traced first, and any other trace stops once enough of its
 * turbine is hidden that the angle cannot be greater. Sampling the terrain that hid the turbine
 * from the previous cell is usually enough to rule it out. Angles are stored as cotangents, so a
 * smaller value means a greater angle.
 */
final class AngleMeter {
  // A line to a turbine is first tested where the previous line to that turbine was blocked. This
  // many cells are sampled before and after that point.
  private static final double PROBE_CELLS = 1.5;
  // A margin in metres, so that rounding cannot rule out the turbine with the greatest angle.
  private static final double ROUNDING_MARGIN = 1e-6;

  private final Tracer tracer;
  private final LowestSeen lowest = new LowestSeen();

  /** A turbine that is visible from some cells of the tile. Elevations are in metres. */
  private static final class Tower {
    final EyeGeometry tip;
    final Cell cell;
    final BitSet seeingTip;
    final BitSet seeingHub;
    final double hub;
    // The elevation of the surface in the turbine's own cell, below which the turbine is hidden.
    final double foot;
    // The distance in metres from the turbine to the obstruction on the last line traced to it.
    double blockedFrom = Double.NaN;

    Tower(ZtvLayer.Sighting sighting) {
      tip = sighting.tip();
      Eye eye = tip.eye();
      cell = new Cell(eye.getColumn(), eye.getRow());
      seeingTip = sighting.seeing(SweepKind.TIP);
      seeingHub = sighting.seeing(SweepKind.HUB);
      double hubHeight = Turbines.of(eye).getHubHeight();
      hub = eye.getFooting() + (Double.isNaN(hubHeight) ? 0 : hubHeight);
      foot = eye.hasCover() ? Math.max(eye.getFooting(), eye.getCover()) : eye.getFooting();
    }
  }

  AngleMeter(Tracer tracer) {
    this.tracer = tracer;
  }

  /**
   * Adds the greatest vertical angle to {@code tally}, for each cell of {@code tile} that sees the
   * tip of any turbine in {@code sightings}.
   *
   * @param footing the elevations of the surface that the viewers stand on
   */
  void measure(List<ZtvLayer.Sighting> sightings, Window tile, Field footing, Tally tally) {
    Tower[] towers = towersOf(sightings);
    BitSet seeing = new BitSet();
    Stream.of(towers).forEach(tower -> seeing.or(tower.seeingTip));
    tile.forEach(
        seeing,
        (cell, column, row) -> {
          double eye = footing.at(column, row) + towers[0].tip.eye().getTargetHeight();
          VerticalAngle.put(
              tally, cell, degreesOf(minCotangent(towers, cell, new Cell(column, row), eye)));
        });
  }

  /**
   * Returns the greatest vertical angle, in degrees, for one viewer whose eye is at the elevation
   * {@code eye}. The viewer is cell 0 of each sighting.
   */
  double measureFrom(Cell viewer, double eye, List<ZtvLayer.Sighting> sightings) {
    return degreesOf(minCotangent(towersOf(sightings), 0, viewer, eye));
  }

  private static Tower[] towersOf(List<ZtvLayer.Sighting> sightings) {
    return sightings.stream()
        .map(Tower::new)
        .filter(tower -> !tower.seeingTip.isEmpty())
        .toArray(Tower[]::new);
  }

  private static double degreesOf(double cotangent) {
    return Math.toDegrees(StrictMath.atan2(1, cotangent));
  }

  /**
   * Returns the cotangent of the greatest vertical angle that any turbine's visible part subtends
   * from a cell. Moves that turbine to the front of {@code towers}, so that the next cell tries it
   * first.
   */
  private double minCotangent(Tower[] towers, int cell, Cell viewer, double eye) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < towers.length; i++) {
      Tower tower = towers[i];
      if (tower.seeingTip.get(cell)) {
        double cotangent = cotangent(tower, tower.seeingHub.get(cell), viewer, eye, least);
        if (cotangent < least) {
          least = cotangent;
          towers[i] = towers[0];
          towers[0] = tower;
        }
      }
    }
    return least;
  }

  /**
   * Returns the cotangent of the vertical angle of one turbine's visible part, or infinity if that
   * cotangent is certain to exceed {@code toBeat}.
   */
  private double cotangent(Tower tower, boolean seesHub, Cell viewer, double eye, double toBeat) {
    double square = tower.tip.squaredDistance(viewer.column(), viewer.row());
    if (square == 0 || toBeat == Double.NEGATIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double distance = Math.sqrt(square);
    double bulge = tower.tip.curvature() * square;
    double top = tower.tip.eye().getElevation() - eye - bulge;
    double least = (seesHub ? tower.foot : Math.max(tower.foot, tower.hub)) - eye - bulge;
    lowest.begin(eye, bulge, least, riseAtAngle(top, distance, toBeat) + ROUNDING_MARGIN);
    if (!lowest.isDone() && tower.blockedFrom < distance) {
      tracer.sample(viewer, tower.cell, 1 - tower.blockedFrom / distance, PROBE_CELLS, lowest);
    }
    if (!lowest.isDone()) {
      tracer.between(viewer, tower.cell, lowest);
    }
    if (!Double.isNaN(lowest.blockedAt())) {
      tower.blockedFrom = distance * (1 - lowest.blockedAt());
    }
    double bottom = lowest.rise();
    return lowest.isDone() || bottom >= top
        ? Double.POSITIVE_INFINITY
        : (square + top * bottom) / (distance * (top - bottom));
  }

  /**
   * Returns the height on the turbine that appears below the tip by the angle with the given
   * cotangent. The result and {@code top}, the tip's height, are in metres above the viewer's eye.
   */
  private static double riseAtAngle(double top, double distance, double cotangent) {
    if (cotangent == Double.POSITIVE_INFINITY) {
      return top;
    }
    double divisor = cotangent * distance + top;
    return divisor > 0
        ? distance * (cotangent * top - distance) / divisor
        : Double.NEGATIVE_INFINITY;
  }
}
