package org.sightline.internal.model.terrain;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Noise;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.proto.GridDescription;

/**
 * Generates synthetic mountains from a seed, as ridged noise whose finer octaves fade on steep and
 * low ground to imitate erosion. Any window can be generated independently.
 */
public final class Landscape {
  private static final int TABLE = 256;
  private static final double LONGEST_WAVE = 5000;
  private static final double RELIEF = 1200;

  private final float[] lattice = new float[TABLE * TABLE];
  private final double cellSize;
  private final int octaves;

  /** Creates the landscape of a seed, on square cells whose side is {@code cellSize} metres. */
  public Landscape(long seed, double cellSize) {
    this.cellSize = cellSize;
    Noise noise = Noise.of(seed, "landscape");
    for (int i = 0; i < lattice.length; i++) {
      lattice[i] = (float) (2 * noise.uniform(i) - 1);
    }
    octaves = (int) (Math.log(LONGEST_WAVE / cellSize / 2) / Math.log(2)) + 1;
  }

  /** Returns a grid of this landscape's cells, placed in UTM zone 32 north. */
  public Grid grid(int width, int height) {
    return new Grid(
        GridDescription.newBuilder()
            .setWidth(width)
            .setHeight(height)
            .setWest(500_000 - Math.floor(width / 2.0) * cellSize)
            .setNorth(5_200_000)
            .setCellWidth(cellSize)
            .setCellHeight(cellSize)
            .setMetresPerUnit(1)
            .setCrs(Crs.of("EPSG:32632").wkt())
            .build());
  }

  public Field elevations(Window window) {
    float[] values = new float[window.cells()];
    for (int row = window.row(), i = 0; row < window.endRow(); row++) {
      for (int column = window.column(); column < window.endColumn(); column++) {
        values[i++] = (float) elevation(column * cellSize, row * cellSize);
      }
    }
    return new Field(window, values);
  }

  private double elevation(double east, double south) {
    double x = east / LONGEST_WAVE;
    double y = south / LONGEST_WAVE;
    // Distort the coordinates, so that the noise's square lattice does not show in the terrain.
    double bend = smooth(2 * x + 31.7, 2 * y + 11.3);
    y += 0.12 * smooth(2 * x + 71.1, 2 * y + 47.9);
    x += 0.12 * bend;
    double sum = 0;
    double weight = 1;
    double amplitude = 0.62;
    for (int octave = 0; octave < octaves; octave++) {
      double ridge = 1 - Math.abs(smooth(x, y));
      ridge *= ridge * weight;
      sum += amplitude * ridge;
      weight = Math.min(1, 0.15 + 1.4 * ridge);
      amplitude *= 0.46;
      double turned = 1.6 * x - 1.2 * y + 5.2;
      y = 1.2 * x + 1.6 * y + 1.3;
      x = turned;
    }
    return 400 + RELIEF * sum;
  }

  /** Returns smooth noise from -1 to 1, whose bumps are about 1 apart in x and y. */
  public double smooth(double x, double y) {
    double left = Math.floor(x);
    double top = Math.floor(y);
    double across = ease(x - left);
    double upper = mix(node(left, top), node(left + 1, top), across);
    double lower = mix(node(left, top + 1), node(left + 1, top + 1), across);
    return mix(upper, lower, ease(y - top));
  }

  private double node(double column, double row) {
    return lattice[((int) row & (TABLE - 1)) * TABLE + ((int) column & (TABLE - 1))];
  }

  private static double ease(double share) {
    return share * share * (3 - 2 * share);
  }

  private static double mix(double from, double to, double share) {
    return from + (to - from) * share;
  }
}
