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
  private record TileDirections(Window cells, double low, double middle, double high) {
    static TileDirections of(TileVisit visit, Quadrant quadrant) {
      return of(visit.window(), visit.eyes().get(0).eye(), quadrant);
    }

    static TileDirections of(Window tile, Eye eye, Quadrant quadrant) {
      Window cells = quadrant.mirrored(tile.intersection(quadrant.around(eye)), eye);
      Window around = cells.grown(MARGIN);
      return new TileDirections(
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

  /**
   * Returns the eye limited, in each quadrant, to the directions in which the {@code wanted} cells
   * lie.
   */
  public static Eye toward(Eye eye, List<Window> wanted) {
    Eye.Builder limited = eye.toBuilder().clearWedges();
    for (Quadrant quadrant : Quadrant.values()) {
      // The range starts out empty, and stays so for a quadrant without wanted cells.
      Wedge.Builder wedge = limited.addWedgesBuilder().setFrom(2).setTo(-1);
      for (Window cells : wanted) {
        if (cells.intersects(quadrant.around(eye))) {
          TileDirections own = TileDirections.of(cells, eye, quadrant);
          wedge
              .setFrom(Math.min(wedge.getFrom(), own.low))
              .setTo(Math.max(wedge.getTo(), own.high));
        }
      }
    }
    return limited.build();
  }

  /**
   * Returns whether a tile that touches a quadrant lies in the directions that {@link #toward}
   * left.
   */
  static boolean isNeeded(Window tile, Eye eye, Quadrant quadrant) {
    if (eye.getWedgesCount() == 0) {
      return true;
    }
    Wedge wedge = eye.getWedges(quadrant.number());
    TileDirections own = TileDirections.of(tile, eye, quadrant);
    return own.low <= wedge.getTo() && own.high >= wedge.getFrom();
  }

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
    for (int i = 0; i < all.size(); i++) {
      TileDirections fan = all.get(i);
      if (fan.isIn(wedge)) {
        selected.add(visits.get(i));
      } else if (mayHideAny(fan, own)) {
        selected.add(visits.get(i).forBordersOnly());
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
