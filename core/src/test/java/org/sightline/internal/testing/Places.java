package org.sightline.internal.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;

/** Tables of observers and targets at the centres of a land's cells. */
public final class Places {
  private Places() {}

  /** Returns {@code count} random cells that are not void. Some may be the same. */
  public static List<Cell> strewn(Land land, int count, Random random) {
    Window all = land.grid().bounds();
    return Stream.generate(
            () -> new Cell(random.nextInt(all.width()), random.nextInt(all.height())))
        .filter(cell -> !Float.isNaN(land.at(cell.column(), cell.row())))
        .limit(count)
        .toList();
  }

  /** The lines of a CSV file, whose ids are the cells' positions from 0. */
  public static String[] table(Land land, List<Cell> cells, double height) {
    return Stream.concat(
            Stream.of("id,x,y,height"),
            IntStream.range(0, cells.size())
                .mapToObj(i -> i + "," + of(land, cells.get(i)) + "," + height))
        .toArray(String[]::new);
  }

  /** A cell's centre as "x,y". */
  public static String of(Land land, Cell cell) {
    return Numbers.plain(land.x(cell.column())) + "," + Numbers.plain(land.y(cell.row()));
  }
}
