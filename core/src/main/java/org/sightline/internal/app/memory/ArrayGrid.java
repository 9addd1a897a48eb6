package org.sightline.internal.app.memory;

import java.util.List;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.proto.GridDescription;

/** Validates a terrain that is given as an array of elevations. */
final class ArrayGrid {
  // A value at or below this threshold is more likely a nodata marker than an elevation.
  private static final float LIKELY_NODATA = -9999;

  private ArrayGrid() {}

  /** Returns the grid for an array of {@code cells} elevations, in rows of {@code width}. */
  static Grid of(int cells, int width, double west, double north, double cellSize) {
    if (width < 1 || cells == 0 || cells % width != 0) {
      throw new BadInputException(
          "The array has %s, which is not a multiple of the width, %s. Check the width."
              .formatted(Numbers.counted(cells, "elevation"), width));
    }
    new Range(1, GridChooser.MAX_SIDE)
        .check("The terrain's longer side", Math.max(width, cells / width));
    Range.ANY.check("The terrain's western edge", west);
    Range.ANY.check("The terrain's northern edge", north);
    Range.CELL_SIZE.check("The terrain's cell size", cellSize);
    return new Grid(
        GridDescription.newBuilder()
            .setWidth(width)
            .setHeight(cells / width)
            .setWest(west)
            .setNorth(north)
            .setCellWidth(cellSize)
            .setCellHeight(cellSize)
            .setMetresPerUnit(1)
            .setBodyRadius(GridChooser.EARTH_RADIUS)
            .build());
  }

  /** Throws if an elevation is out of range. Returns a warning if some look like nodata. */
  static List<String> check(Field elevations) {
    float lowest = 0;
    for (float value : elevations.values()) {
      if (!Float.isNaN(value) && !Range.ANY.contains(value)) {
        throw new BadInputException(
            "The array has the invalid elevation " + value + ". Give NaN for a void.");
      }
      lowest = value < lowest ? value : lowest;
    }
    return lowest > LIKELY_NODATA
        ? List.of()
        : List.of(
            "The array has cells of "
                + Numbers.plain(lowest)
                + ", which look like nodata but are read as elevations. Use NaN for nodata.");
  }
}
