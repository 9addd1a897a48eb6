package org.sightline.internal.kernel.sweep;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Wedge;

/**
 * Divides one eye's quadrant into wedges (the tiles in a range of directions from the eye) that can
 * be swept independently. A wedge's task also sweeps the nearer tiles that its sightlines cross, so
 * some tiles are read more than once. In return, no task waits for another task's horizon. Wedges
 * work only with the exact method, and with sightlines that are straight on the grid.
 */
public final class Wedges {
  // A margin in cells: a tile's grid lines extend to the centres of the cells around it.
  private static final int MARGIN = 2;

  /** A tile's cells, counted from the eye, and its lowest, central and highest directions. */
  private record TileDirections(
      TileVisit visit, Window cells, double low, double middle, double high) {
    static TileDirections of(TileVisit visit, Quadrant quadrant) {
      Eye eye = visit.eyes().get(0).eye();
      Window cells = quadrant.mirrored(visit.window().intersection(quadrant.around(eye)), eye);
      Window around = cells.grown(MARGIN);
      return new TileDirections(
          visit,
          cells,
          direction(around.endColumn(), Math.max(0, around.row())),
          direction(cells.column() + cells.width() / 2.0, cells.row() + cells.height() / 2.0),
          direction(Math.max(0, around.column()), around.endRow()));
    }

    private static double direction(double x, double y) {
      return y / (x + y);
    }

    boolean isIn(Wedge wedge) {
      return middle >= wedge.getFrom() && middle < wedge.getTo();
    }

    boolean mayHide(TileDirections other) {
      return low <= other.high
          && high >= other.low
          && cells.column() < other.cells.endColumn()
          && cells.row() < other.cells.endRow();
    }
  }

  private Wedges() {}

  /** Divides a quadrant into {@code count} ranges of directions with about equally many tiles. */
  public static List<Wedge> divide(List<TileVisit> visits, Quadrant quadrant, int count) {
    double[] middles =
        visits.stream()
            .mapToDouble(visit -> TileDirections.of(visit, quadrant).middle)
            .sorted()
            .toArray();
    List<Wedge> wedges = new ArrayList<>();
    for (long i = 0; i < count && middles.length > 0; i++) {
      wedges.add(
          Wedge.newBuilder()
              .setFrom(middles[(int) (i * middles.length / count)])
              .setTo(i + 1 == count ? 1 : middles[(int) ((i + 1) * middles.length / count)])
              .build());
    }
    return wedges;
  }

  /**
   * Returns the tiles whose centres lie in {@code wedge}, a range of directions from the eye, and
   * the nearer tiles that may hide them, in their original order.
   *
   * @param visits all tiles of the quadrant
   */
  static List<TileVisit> select(List<TileVisit> visits, Quadrant quadrant, Wedge wedge) {
    List<TileDirections> all =
        visits.stream().map(visit -> TileDirections.of(visit, quadrant)).toList();
    TileDirections[] own =
        all.stream().filter(fan -> fan.isIn(wedge)).toArray(TileDirections[]::new);
    List<TileVisit> selected = new ArrayList<>();
    for (TileDirections fan : all) {
      if (fan.isIn(wedge)) {
        selected.add(fan.visit);
      } else if (mayHideAny(fan, own)) {
        selected.add(fan.visit.forBordersOnly());
      }
    }
    return selected;
  }

  private static boolean mayHideAny(TileDirections fan, TileDirections[] others) {
    for (TileDirections other : others) {
      if (fan.mayHide(other)) {
        return true;
      }
    }
    return false;
  }
}
