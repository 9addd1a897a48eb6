package org.sightline.internal.base.grid;

import java.util.Vector;
import org.locationtech.jts.geom.Envelope;

/** Distances and directions between cells of a projected grid. They are equal for all origins. */
record PlaneOffsets(double cellWidth, double cellHeight) implements Offsets {
  @Override
  public double square(int columns, int rows) {
    double across = columns * cellWidth;
    double down = rows * cellHeight;
    return across * across + down * down;
  }

  @Override
  public double minSquare(int columns, int rows, Window within) {
    return square(columns, rows);
  }

  @Override
  public Vector leaving(int columns, int rows) {
    return new Vector(columns * cellWidth, -(rows * cellHeight));
  }

  @Override
  public void arriving(int firstColumns, int rows, int count, double[] east, double[] south) {
    for (int i = 0; i < count; i++) {
      east[i] = (firstColumns + i) * cellWidth;
      south[i] = rows * cellHeight;
    }
  }

  @Override
  public Window box(double radius, Sector sector) {
    Envelope box = new Envelope(0, 0, 0, 0);
    for (double azimuth : new double[] {sector.from(), sector.to(), 0, 90, 180, 270}) {
      if (sector.contains(azimuth)) {
        Vector way = Sector.toward(azimuth);
        box.expandToInclude(radius * way.east(), radius * -way.north());
      }
    }
    return Window.covering(
        Math.ceil(box.getMinX() / cellWidth),
        Math.ceil(box.getMinY() / cellHeight),
        Math.floor(box.getMaxX() / cellWidth),
        Math.floor(box.getMaxY() / cellHeight));
  }
}
