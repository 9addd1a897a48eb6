package org.sightline.internal.model.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.sightline.internal.base.grid.Window;

/**
 * Finds the cells whose centres lie in polygons, row by row.
 *
 * <p>JTS can only test the centres one at a time, whereas the work here grows with the length of
 * the outline and not with the area.
 */
public final class PolygonRuns {
  private static final Comparator<Window> ROW_BY_ROW =
      Comparator.comparingInt(Window::row).thenComparingInt(Window::column);

  private final Window window;
  private final boolean includesOutline;

  // Where the outlines cross the rows, each packed as a row and a column within the window. The
  // cells between a row's first and second crossing are inside, then those between its third and
  // fourth, and so on.
  private LongStream.Builder crossings = LongStream.builder();
  private final List<Window> runs = new ArrayList<>();

  private PolygonRuns(Geometry polygons, Window within, boolean includesOutline) {
    window = ShapeBuckets.cellsUnder(polygons.getEnvelopeInternal()).intersection(within);
    this.includesOutline = includesOutline;
  }

  /**
   * Returns the cells of {@code window} whose centres lie in or on the polygons, as sorted, maximal
   * one-row runs.
   *
   * @param polygons in the grid's columns and rows
   */
  static List<Window> of(Geometry polygons, Window window) {
    PolygonRuns scan = new PolygonRuns(polygons, window, true);
    scan.add(polygons);
    return joined(scan.runs);
  }

  /**
   * Like {@link #of}, but a centre on the outline counts only on a polygon's north or east side, so
   * that polygons which share an edge never share a cell. The polygons' parts may overlap.
   */
  public static List<Window> halfOpen(Geometry polygons, Window window) {
    PolygonRuns scan = new PolygonRuns(polygons, window, false);
    for (int i = 0; i < polygons.getNumGeometries(); i++) {
      scan.add(polygons.getGeometryN(i));
    }
    return joined(scan.runs);
  }

  private void add(Geometry polygons) {
    for (Object ring : LinearComponentExtracter.getLines(polygons)) {
      Coordinate[] vertices = ((LineString) ring).getCoordinates();
      for (int i = 1; i < vertices.length; i++) {
        boolean down = vertices[i - 1].y <= vertices[i].y;
        addEdge(vertices[down ? i - 1 : i], vertices[down ? i : i - 1]);
      }
    }
    fillBetweenCrossings();
  }

  private void addEdge(Coordinate top, Coordinate bottom) {
    int first = (int) Math.max(window.row(), Math.ceil(top.y - 0.5));
    int last = (int) Math.min(window.endRow() - 1, Math.floor(bottom.y - 0.5));
    // A crossing that is further than this from every centre is beyond the reach of rounding.
    double doubt = 1e-12 * (1 + Math.abs(top.x) + Math.abs(bottom.x));
    for (int row = first; row <= last; row++) {
      double y = row + 0.5;
      if (y == bottom.y && !includesOutline) {
        continue;
      }
      if (top.y == bottom.y) {
        addRun(
            row,
            clamped(Math.ceil(Math.min(top.x, bottom.x) - 0.5)),
            clamped(Math.floor(Math.max(top.x, bottom.x) - 0.5) + 1));
        continue;
      }
      double estimate = top.x + (bottom.x - top.x) * (y - top.y) / (bottom.y - top.y) - 0.5;
      int column = clamped(Math.ceil(estimate));
      if (!(Math.abs(estimate - Math.rint(estimate)) > doubt)) {
        column = exactCrossing(top, bottom, row, column);
      }
      // An edge excludes its lower endpoint, so that a shared vertex is not counted twice.
      if (y < bottom.y) {
        crossings.add((long) (row - window.row()) << 32 | (column - window.column()));
      }
    }
  }

  /** Returns the column at which a row's run begins or ends, by exact tests near an estimate. */
  private int exactCrossing(Coordinate top, Coordinate bottom, int row, int estimate) {
    double y = row + 0.5;
    int column = estimate;
    while (column > window.column() && sideOf(top, bottom, column - 1, y) <= 0) {
      column--;
    }
    while (column < window.endColumn() && sideOf(top, bottom, column, y) > 0) {
      column++;
    }
    if (column < window.endColumn() && sideOf(top, bottom, column, y) == 0) {
      if (!includesOutline) {
        return column + 1;
      }
      addRun(row, column, column + 1);
    }
    return column;
  }

  /** Returns 1 if the cell's centre is west of the edge, 0 if it is on it, and -1 if it is east. */
  private static int sideOf(Coordinate top, Coordinate bottom, int column, double y) {
    return Orientation.index(top, bottom, new Coordinate(column + 0.5, y));
  }

  private int clamped(double column) {
    return (int) Math.max(window.column(), Math.min(window.endColumn(), column));
  }

  private void addRun(int row, int from, int end) {
    if (from < end) {
      runs.add(new Window(from, row, end - from, 1));
    }
  }

  /** Turns the crossings so far into runs, and forgets them. */
  private void fillBetweenCrossings() {
    long[] sorted = crossings.build().toArray();
    Arrays.sort(sorted);
    crossings = LongStream.builder();
    for (int i = 0; i + 1 < sorted.length; i += 2) {
      addRun(
          window.row() + (int) (sorted[i] >>> 32),
          window.column() + (int) sorted[i],
          window.column() + (int) sorted[i + 1]);
    }
  }

  /** Sorts one-row runs of cells, and returns them with all that touch or overlap joined. */
  private static List<Window> joined(List<Window> runs) {
    runs.sort(ROW_BY_ROW);
    List<Window> joined = new ArrayList<>();
    for (Window run : runs) {
      int last = joined.size() - 1;
      if (last >= 0
          && joined.get(last).row() == run.row()
          && joined.get(last).endColumn() >= run.column()) {
        joined.set(last, joined.get(last).union(run));
      } else {
        joined.add(run);
      }
    }
    return joined;
  }
}
