package org.sightline.internal.testing;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.terrain.Landscape;

/** Small awkward grids: with voids, with ties, of one row, and with cells that are not square. */
public final class RandomLands {
  private RandomLands() {}

  public static Land next(Random random, Path file) {
    return next(random, file, grid -> grid);
  }

  /** Takes a function that puts the grid somewhere else. */
  public static Land next(Random random, Path file, UnaryOperator<Grid> place) {
    int width = random.nextInt(8) == 0 ? 1 : 2 + random.nextInt(170);
    int height = random.nextInt(8) == 0 ? 1 : 2 + random.nextInt(170);
    double voids = random.nextBoolean() ? 0 : random.nextDouble() * random.nextDouble() / 2;
    int kind = random.nextInt(5);
    Landscape smooth = new Landscape(random.nextLong(), 100);
    Grid grid = Land.grid(width, height, 10, random.nextBoolean() ? 10 : 3 + random.nextInt(40));
    return Land.write(
        file,
        place.apply(grid),
        (column, row) -> {
          if (random.nextDouble() < voids && column + row > 0) {
            return Double.NaN;
          }
          return switch (kind) {
            case 0 -> random.nextInt(3);
            case 1 -> random.nextInt(60) == 0 ? 5 : 0;
            case 2 -> 2 * column - 3 * row + (random.nextInt(200) == 0 ? 4 : 0);
            case 3 -> Math.rint(20 * smooth.smooth(column / 17.0, row / 13.0));
            default -> 300 * smooth.smooth(column / 40.0, row / 40.0) + random.nextGaussian();
          };
        });
  }

  /** A cell that is not void, and often on an edge, a corner or the seam of two tiles. */
  public static Cell observer(Random random, Land land) {
    Cell cell =
        new Cell(
            place(random, land.grid().bounds().width()),
            place(random, land.grid().bounds().height()));
    return Float.isNaN(land.at(cell.column(), cell.row())) ? new Cell(0, 0) : cell;
  }

  private static int place(Random random, int cells) {
    return switch (random.nextInt(6)) {
      case 0 -> 0;
      case 1 -> cells - 1;
      case 2 -> Math.min(cells - 1, 62 + random.nextInt(4));
      default -> random.nextInt(cells);
    };
  }
}
