package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;

/** Generated mountains that are quick to make at any size: a coarse landscape and a fine ripple. */
final class VastTerrain {
  private static final int COARSE = 16;
  private static final int RIPPLE = 1024;
  private static final int FILE_SIDE = 4096;

  private final Grid grid;
  private final Field coarse;
  private final float[] ripple = new float[RIPPLE * RIPPLE];

  VastTerrain(int width, int height, double cellSize) {
    this(width, height, cellSize, 1);
  }

  /** Creates a terrain whose mountains' heights are multiplied by {@code relief}. */
  VastTerrain(int width, int height, double cellSize, double relief) {
    Landscape landscape = new Landscape(1, cellSize * COARSE);
    grid = new Landscape(1, cellSize).grid(width, height);
    coarse = landscape.elevations(grid.bounds().inSquaresOf(COARSE).grown(1));
    for (int i = 0; i < coarse.values().length; i++) {
      coarse.values()[i] = (float) (relief * coarse.values()[i]);
    }
    for (int i = 0; i < ripple.length; i++) {
      int row = i / RIPPLE;
      ripple[i] = (float) (cellSize / 10 * landscape.smooth(i % RIPPLE / 4.0, row / 4.0));
    }
  }

  Grid grid() {
    return grid;
  }

  float at(int column, int row) {
    if (!grid.bounds().contains(column, row)) {
      return Float.NaN;
    }
    float across = (float) (column % COARSE) / COARSE;
    float down = (float) (row % COARSE) / COARSE;
    float[] z = coarse.values();
    int upper = coarse.window().index(column / COARSE, row / COARSE);
    int lower = upper + coarse.window().width();
    return (z[upper] + (z[upper + 1] - z[upper]) * across) * (1 - down)
        + (z[lower] + (z[lower + 1] - z[lower]) * across) * down
        + ripple[row % RIPPLE * RIPPLE + column % RIPPLE];
  }

  /** Returns the highest node of the coarse grid within 2000 cells of the terrain's centre. */
  Cell summit() {
    Window middle =
        Window.ofCell(grid.bounds().width() / 2, grid.bounds().height() / 2).grown(2000);
    Cell top =
        Collections.max(
            Cell.allIn(middle.sampled(COARSE)),
            Comparator.comparingDouble(cell -> coarse.at(cell.column(), cell.row())));
    return new Cell(top.column() * COARSE, top.row() * COARSE);
  }

  void write(Path folder) {
    write(folder, FILE_SIDE);
  }

  /** Writes GeoTIFF tiles {@code side} cells square, named by their first column and row. */
  void write(Path folder, int side) {
    grid.bounds().split(side).parallelStream()
        .forEach(
            file ->
                GeoTiffs.write(
                    folder.resolve(file.column() + "_" + file.row() + ".tif"),
                    grid.clipped(file),
                    band -> Land.field(band.shifted(file.column(), file.row()), this::at)));
  }
}
