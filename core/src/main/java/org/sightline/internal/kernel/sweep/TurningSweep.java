package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Graticule;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.TurningPaths;

/**
 * Wraps another sweep, and tests the cells whose geodesic sightlines {@linkplain TurningPaths turn
 * back in latitude}. A sweep that moves outward from the eye's row cannot test them.
 *
 * <p>A geodesic never reverses between east and west, so these sightlines get a separate horizon
 * that is built one column at a time. They lie in a band of rows around the eye's row. Every tile
 * that touches the band sweeps all of the band's rows, and passes the horizon to the next tile in
 * its row. In this class, y counts rows toward the pole.
 */
final class TurningSweep extends Sweep {
  // The factor that converts a bearing to a horizon direction. It is small enough that even the
  // steep bearings of the cells next to the eye stay within a horizon's range of directions.
  private static final double SCALE = 0x1p-16;

  private final Sweep method;
  private final Horizon horizon = new Horizon();

  TurningSweep(Sweep method) {
    this.method = method;
  }

  /**
   * Converts a {@linkplain GlobeOffsets#bearing bearing} to a direction on the separate {@link
   * Horizon} of the geodesics that curve poleward and then back.
   */
  static double direction(double bearing) {
    return bearing * SCALE;
  }

  /**
   * Returns a cell's distance east or west of the eye, in units of the north-south size of the
   * eye's cell. A cell's slope is its height divided by this distance.
   */
  static double span(GlobeOffsets offsets, GlobeOffsets.Row row, Graticule.Longitude longitude) {
    return row.east(longitude) * offsets.stretch(row.chordSquare(longitude)) / offsets.cellHeight();
  }

  @Override
  Borders sweep(Frame frame, Borders inward, View view) {
    if (!(frame.perspective instanceof GeodesicPerspective perspective)) {
      return method.sweep(frame, inward, view);
    }
    Borders own = new Borders(Borders.first(inward.sideways()), Borders.first(inward.onward()));
    Borders outward = method.sweep(frame, own, view);
    double[] turning = Borders.NOTHING;
    if (Window.of(frame.geometry.eye().getTurningBand()).intersects(frame.part)) {
      horizon.reset(List.of(Borders.second(inward.sideways())));
      new Band(frame, perspective, view).sweep();
      turning = horizon.stretch(-Horizon.TICK, direction(perspective.paths.steepest()));
    }
    return new Borders(
        Borders.pair(outward.sideways(), turning), Borders.pair(outward.onward(), Borders.NOTHING));
  }

  /** One column of the {@link Band} of rows. Its arrays start at the band's first row. */
  private static final class Line {
    final double[] directions;
    // The slope from the eye to each cell, or NaN if the cell is void or beyond the maximum radius.
    final double[] slopes;
    // The maximum slope from the eye to any target in this column.
    double highest = Horizon.OPEN;

    Line(int rows) {
      directions = new double[rows];
      slopes = new double[rows];
    }
  }

  /**
   * Sweeps, across the columns of one {@link Frame}, the whole band of rows in which geodesics from
   * the eye curve poleward and then back.
   */
  private final class Band {
    private final Frame frame;
    private final GeodesicPerspective perspective;
    private final View view;
    private final TurningPaths paths;
    private final GlobeOffsets offsets;
    private final GlobeOffsets.Row[] rows;
    private final int ownRow;
    private final double steepest;
    private Line before;
    private Line line;

    Band(Frame frame, GeodesicPerspective perspective, View view) {
      this.frame = frame;
      this.perspective = perspective;
      this.view = view;
      paths = perspective.paths;
      offsets = paths.offsets();
      ownRow = -paths.firstRow();
      rows = new GlobeOffsets.Row[ownRow + paths.lastRow() + 1];
      Arrays.setAll(rows, j -> offsets.row((j - ownRow) * offsets.poleward()));
      steepest = direction(paths.steepest());
      before = new Line(rows.length);
      line = new Line(rows.length);
    }

    void sweep() {
      Arrays.fill(line.slopes, Double.NaN);
      if (frame.x0 > 1) {
        measure(frame.x0 - 1);
      }
      for (int x = Math.max(1, frame.x0); x <= frame.x1; x++) {
        measure(x);
        if (view.measuresDepth() || mayShow()) {
          addColumn(x);
        }
      }
    }

    /** Returns whether this column's targets, or the grid lines to it, may reach the horizon. */
    private boolean mayShow() {
      double highest = Math.max(before.highest, line.highest) + EnvelopeSweep.MARGIN;
      return highest >= horizon.minSlope(-Horizon.TICK, steepest, highest);
    }

    private void addColumn(int x) {
      // These geodesics have passed their point nearest the pole and now head for the equator, so
      // visit the rows from the pole's side first.
      for (int j = rows.length - 1; j >= 0; j--) {
        if (x > paths.lastUnturned(j - ownRow)) {
          judge(x, j);
        }
        raise(before.directions[j], before.slopes[j], line.directions[j], line.slopes[j]);
      }
      for (int j = 1; j < rows.length; j++) {
        addColumnLine(j);
      }
    }

    private void measure(int x) {
      Line spare = before;
      before = line;
      line = spare;
      Graticule.Longitude longitude = offsets.graticule().longitude(x);
      float[] blockers = frame.surface.blockers().values();
      line.highest = Horizon.OPEN;
      for (int j = 0; j < rows.length; j++) {
        double square = offsets.arcSquare(rows[j].chordSquare(longitude));
        // A geodesic to a cell in the eye's row bulges toward the pole, so the next row on that
        // side is needed even where it lies just beyond the maximum radius.
        double reached =
            j == ownRow + 1 ? offsets.arcSquare(rows[ownRow].chordSquare(longitude)) : square;
        int y = perspective.towardPole(j - ownRow);
        line.directions[j] = direction(offsets.bearing(rows[j], longitude));
        double inverse = 1 / span(offsets, rows[j], longitude);
        line.slopes[j] =
            Math.min(square, reached) > frame.geometry.reach().outerSquare()
                ? Double.NaN
                : (blockers[frame.index(x, y)] - frame.eyeLevel(square)) * inverse;
        if (line.slopes[j] + frame.lift * inverse > line.highest) {
          line.highest = line.slopes[j] + frame.lift * inverse;
        }
      }
    }

    private void judge(int x, int j) {
      int y = perspective.towardPole(j - ownRow);
      if (y >= frame.y0 && y <= frame.y1) {
        double span = span(offsets, rows[j], offsets.graticule().longitude(x));
        double rise = frame.groundRise(x, y);
        frame.judge(view, x, y, horizon.slope(line.directions[j]) * span - rise);
      }
    }

    private void addColumnLine(int j) {
      double direction = line.directions[j];
      double slope = line.slopes[j];
      if (Double.isNaN(line.slopes[j - 1])) {
        // The previous row has no cell to join, but this centre still blocks the sightlines that
        // pass exactly over it, as they do along the equator.
        raise(direction - Horizon.TICK, slope, direction, slope);
      } else {
        raise(line.directions[j - 1], line.slopes[j - 1], direction, slope);
      }
    }

    /**
     * Adds the grid line between two cells to the horizon, unless either slope is NaN or the line
     * is crossed by none of the geodesics that curve poleward and then back.
     */
    private void raise(double one, double oneSlope, double other, double otherSlope) {
      if (one > other) {
        raise(other, otherSlope, one, oneSlope);
      } else if (one < other
          && other >= 0
          && one < steepest
          && !Double.isNaN(oneSlope + otherSlope)) {
        horizon.raise(one, oneSlope, other, otherSlope);
      }
    }
  }
}
