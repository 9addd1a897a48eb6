package org.sightline.internal.model.terrain;

import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Shape;

/** Finds the cells under polygons that are given in columns and rows. */
public final class Polygons {
  private Polygons() {}

  /** Visits the cells of {@code window} that a stored polygon shape covers. */
  public static void forEachCell(Shape shape, Window window, Window.CellVisitor visitor) {
    if (shape.getBlocksCount() == 0) {
      forEachCell(ShapeBuckets.geometry(shape), window, visitor);
    }
    for (int i = 0; i < shape.getBlocksCount(); i += 4) {
      Window cells = ShapeBuckets.block(shape, i).intersection(window);
      for (int row = cells.row(); row < cells.endRow(); row++) {
        for (int column = cells.column(); column < cells.endColumn(); column++) {
          visitor.visit(window.index(column, row), column, row);
        }
      }
    }
  }

  /** Visits the cells of the window whose centres lie in or on the polygons. */
  public static void forEachCell(Geometry polygons, Window window, Window.CellVisitor visitor) {
    Window cells = ShapeBuckets.cellsUnder(polygons.getEnvelopeInternal()).intersection(window);
    if (cells.isEmpty()) {
      return;
    }
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygons);
    for (int row = cells.row(); row < cells.endRow(); row++) {
      for (int column = cells.column(); column < cells.endColumn(); column++) {
        if (locator.locate(new Coordinate(column + 0.5, row + 0.5))
            != org.locationtech.jts.geom.Location.EXTERIOR) {
          visitor.visit(window.index(column, row), column, row);
        }
      }
    }
  }
}
