package org.sightline.internal.analysis.permeability;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.Polygons;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.wire.Shape;

/** Finds the raster cells that a plant's crown covers, and the crown's height over each. */
final class Crowns {
  private Crowns() {}

  /** Receives a cell's index in the window, and the crown's height over that cell in metres. */
  @FunctionalInterface
  interface Visitor {
    void visit(int cell, float height);
  }

  /**
   * Visits the window's cells that a plant covers, and may visit a cell twice. A polygon has a flat
   * top. A point becomes half an ellipsoid, with its full height in the cell that contains the
   * stem. A plant that is smaller than a cell still covers one cell.
   */
  static void rasterize(Shape plant, Grid grid, Window window, Visitor visitor) {
    float height = (float) plant.getHeight();
    if (plant.getBlocksCount() > 0) {
      Polygons.forEachCell(plant, window, (cell, column, row) -> visitor.visit(cell, height));
      return;
    }
    Geometry geometry = ShapeBuckets.geometry(plant);
    if (geometry instanceof Polygonal) {
      Polygons.forEachCell(geometry, window, (cell, column, row) -> visitor.visit(cell, height));
      if (geometry.getArea() > 0 && geometry.getArea() < 1) {
        stem(geometry.getInteriorPoint().getCoordinate(), height, window, visitor);
      }
      return;
    }
    for (Coordinate stem : geometry.getCoordinates()) {
      double columns = plant.getDiameter() / 2 / grid.cellWidth((int) Math.floor(stem.y));
      double rows = plant.getDiameter() / 2 / grid.cellHeight((int) Math.floor(stem.y));
      Window box =
          Window.covering(stem.x - columns, stem.y - rows, stem.x + columns, stem.y + rows)
              .intersection(window);
      for (Cell cell : Cell.allIn(box)) {
        double across = (cell.column() + 0.5 - stem.x) / columns;
        double down = (cell.row() + 0.5 - stem.y) / rows;
        double room = 1 - across * across - down * down;
        if (room > 0) {
          visitor.visit(
              window.index(cell.column(), cell.row()), (float) (height * Math.sqrt(room)));
        }
      }
      stem(stem, height, window, visitor);
    }
  }

  private static void stem(Coordinate place, float height, Window window, Visitor visitor) {
    int column = (int) Math.floor(place.x);
    int row = (int) Math.floor(place.y);
    if (window.contains(column, row)) {
      visitor.visit(window.index(column, row), height);
    }
  }
}
