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
 * Measures vertical angles, along single lines from each viewer. It is for one thread.
 *
 * <p>Only the greatest angle counts. So the turbine that gave it in the cell before goes first, and
 * each other one is given up once so much of it is hidden that it cannot give more. A glance at
 * what hid it from the cell before mostly shows that. Angles are held as cotangents, which fall as
 * they grow.
 */
final class AngleMeter {
  // How many cells are looked at around where the line before was blocked.
  private static final double GLANCE = 1.5;
  // Metres by which a turbine must fall short, for that to be beyond any rounding.
  private static final double SURELY = 1e-6;

  private final Tracer tracer;
  private final LowestSeen lowest = new LowestSeen();

  /** A turbine that some of a tile's cells see. Elevations are metres. */
  private static final class Tower {
    final EyeGeometry tip;
    final Cell cell;
    final BitSet seeingTip;
    final BitSet seeingHub;
    final double hub;
    // Its own cell's surface hides what is under it.
    final double foot;
    // How far from the turbine the last line to it was blocked.
    double blockedFrom = Double.NaN;

    Tower(ZtvLayer.Sighting sighting) {
      tip = sighting.tip();
      Eye eye = tip.eye();
      cell = new Cell(eye.getColumn(), eye.getRow());
      seeingTip = sighting.seeing(Look.TIP);
      seeingHub = sighting.seeing(Look.HUB);
      double hubHeight = Turbines.of(eye).getHubHeight();
      hub = eye.getFooting() + (Double.isNaN(hubHeight) ? 0 : hubHeight);
      foot = eye.hasCover() ? Math.max(eye.getFooting(), eye.getCover()) : eye.getFooting();
    }
  }

  AngleMeter(Tracer tracer) {
    this.tracer = tracer;
  }

  /**
   * Tallies the angle in each cell of a tile that sees a tip of these turbines.
   *
   * @param footing the elevations that viewers stand on
   */
  void measure(List<ZtvLayer.Sighting> sightings, Window tile, Field footing, Tally tally) {
    Tower[] towers =
        sightings.stream()
            .map(Tower::new)
            .filter(tower -> !tower.seeingTip.isEmpty())
            .toArray(Tower[]::new);
    BitSet seeing = new BitSet();
    Stream.of(towers).forEach(tower -> seeing.or(tower.seeingTip));
    tile.forEach(
        seeing,
        (cell, column, row) -> {
          double cotangent =
              leastCotangent(towers, cell, new Cell(column, row), footing.at(column, row));
          VerticalAngle.put(tally, cell, Math.toDegrees(StrictMath.atan2(1, cotangent)));
        });
  }

  /** It moves the turbine that gives it to the front. */
  private double leastCotangent(Tower[] towers, int cell, Cell viewer, double footing) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < towers.length; i++) {
      Tower tower = towers[i];
      if (tower.seeingTip.get(cell)) {
        double cotangent = cotangent(tower, tower.seeingHub.get(cell), viewer, footing, least);
        if (cotangent < least) {
          least = cotangent;
          towers[i] = towers[0];
          towers[0] = tower;
        }
      }
    }
    return least;
  }

  /** The cotangent of one turbine's angle, or infinity if it is surely more than {@code toBeat}. */
  private double cotangent(
      Tower tower, boolean seesHub, Cell viewer, double footing, double toBeat) {
    double square = tower.tip.square(viewer.column(), viewer.row());
    if (square == 0 || toBeat == Double.NEGATIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double distance = Math.sqrt(square);
    double eye = footing + tower.tip.eye().getTargetHeight();
    double bulge = tower.tip.curvature() * square;
    double top = tower.tip.eye().getElevation() - eye - bulge;
    double least = (seesHub ? tower.foot : Math.max(tower.foot, tower.hub)) - eye - bulge;
    lowest.begin(eye, bulge, least, riseAtAngle(top, distance, toBeat) + SURELY);
    if (!lowest.isDone() && tower.blockedFrom < distance) {
      tracer.sample(viewer, tower.cell, 1 - tower.blockedFrom / distance, GLANCE, lowest);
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

  /** The rise of the point that appears below the tip by the angle with this cotangent. */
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
