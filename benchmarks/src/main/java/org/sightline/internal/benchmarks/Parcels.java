package org.sightline.internal.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Noise;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorOutput;

/** Generates parcels with eight irregular sides each, which together cover a grid. */
final class Parcels {

  // A parcel's vertices in order, in half parcels from its north-west corner.
  private static final List<Cell> OUTLINE =
      List.of(
          new Cell(0, 0),
          new Cell(1, 0),
          new Cell(2, 0),
          new Cell(2, 1),
          new Cell(2, 2),
          new Cell(1, 2),
          new Cell(0, 2),
          new Cell(0, 1),
          new Cell(0, 0));

  private Parcels() {}

  /** Writes the parcels as a GeoPackage, and returns its path. */
  static String write(String path, Grid grid, int across, int down) {
    GeometryFactory geometries = new GeometryFactory();
    VectorOutput.Table table =
        new VectorOutput.Table(
            "parcels",
            VectorOutput.GeometryType.POLYGONS,
            List.of(new VectorOutput.Attribute("name", VectorOutput.AttributeType.TEXT)),
            (long) across * down);
    VectorOutput.write(
        Location.of(path),
        Crs.ofGrid(grid),
        List.of(table),
        layers -> {
          for (Cell parcel : Cell.allIn(new Window(0, 0, across, down))) {
            Stream<Coordinate> ring =
                OUTLINE.stream()
                    .map(
                        at ->
                            vertex(
                                2 * parcel.column() + at.column(),
                                2 * parcel.row() + at.row(),
                                grid,
                                across,
                                down));
            Polygon[] parts = {geometries.createPolygon(ring.toArray(Coordinate[]::new))};
            layers
                .get(0)
                .add(
                    geometries.createMultiPolygon(parts),
                    List.of(parcel.row() + "/" + parcel.column()));
          }
        });
    return path;
  }

  /** Returns a vertex, displaced at random but in the same way for every parcel that shares it. */
  private static Coordinate vertex(int column, int row, Grid grid, int across, int down) {
    Noise noise = Noise.of(1, "parcels").at(column, row);
    return new Coordinate(
        grid.x((column + 0.6 * (noise.uniform(0) - 0.5)) * grid.bounds().width() / (2 * across)),
        grid.y((row + 0.6 * (noise.uniform(1) - 0.5)) * grid.bounds().height() / (2 * down)));
  }
}
