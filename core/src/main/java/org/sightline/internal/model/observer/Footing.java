package org.sightline.internal.model.observer;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.EyeOrBuilder;

/**
 * The terrain under and around an eye. Values are in metres, and NaN over a void or off the grid.
 *
 * @param elevation the elevation that the eye's height is measured from
 * @param lifted the height of {@code elevation} above the bare ground
 * @param centreRise the ground at the cell's centre minus the ground at the eye's exact position
 * @param summitBeside for a target, the elevation of the highest summit within two cells, if it is
 *     higher than the target's cell
 */
record Footing(float elevation, float lifted, float centreRise, float summitBeside) {
  private static final Footing NONE = new Footing(Float.NaN, Float.NaN, Float.NaN, Float.NaN);
  private static final int SUMMIT_CELLS = 2;

  /** Measures the terrain at each eye. {@code standsOn} reads the elevations under the eyes. */
  static Footing[] ofEach(
      List<PendingEye> eyes, TerrainReader terrain, Function<Window, Field> standsOn) {
    Footing[] footings = new Footing[eyes.size()];
    Arrays.fill(footings, NONE);
    Grid grid = terrain.grid();
    PendingEye.forEachNeighbourhood(
        eyes,
        terrain,
        members -> {
          int margin = eyes.get(members.get(0)).eye().getTarget() ? SUMMIT_CELLS + 1 : 1;
          Window box =
              Window.around(members, i -> eyes.get(i).cell())
                  .grown(margin)
                  .intersection(grid.bounds());
          if (!box.isEmpty()) {
            Field footing = standsOn.apply(box);
            Field ground = terrain.hasObstacles() ? terrain.ground(box) : footing;
            members.forEach(i -> footings[i] = of(eyes.get(i).eye(), footing, ground, grid));
          }
        });
    return footings;
  }

  private static Footing of(EyeOrBuilder eye, Field footing, Field ground, Grid grid) {
    int column = eye.getColumn();
    int row = eye.getRow();
    float own = ground.at(column, row);
    double east = grid.column(eye.getX()) - (column + 0.5);
    double south = grid.row(eye.getY()) - (row + 0.5);
    double rise =
        Math.abs(east) * (own - ground.at(column + (int) Math.signum(east), row))
            + Math.abs(south) * (own - ground.at(column, row + (int) Math.signum(south)));
    return new Footing(
        footing.at(column, row),
        footing.at(column, row) - own,
        (float) rise,
        eye.getTarget() ? summitBeside(column, row, own, ground) : Float.NaN);
  }

  private static float summitBeside(int column, int row, float own, Field ground) {
    return (float)
        Cell.allIn(Window.ofCell(column, row).grown(SUMMIT_CELLS)).stream()
            .filter(cell -> ground.at(cell.column(), cell.row()) > own && isSummit(cell, ground))
            .mapToDouble(cell -> ground.at(cell.column(), cell.row()))
            .max()
            .orElse(Double.NaN);
  }

  private static boolean isSummit(Cell cell, Field ground) {
    float top = ground.at(cell.column(), cell.row());
    return Cell.allIn(Window.ofCell(cell.column(), cell.row()).grown(1)).stream()
        .allMatch(other -> other.equals(cell) || ground.at(other.column(), other.row()) < top);
  }
}
