package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Shapes;

/**
 * The inputs of a country of 59 million cells of 30 m, in 56 COGs. Its terrain is real: the North
 * German Plain in the west rises into the Everest mosaic in the east, and both are mirrored to fill
 * it.
 */
final class Country {
  static final int MASTS = 5000;
  private static final int FILE_SIDE = 1024;
  private static final int COLUMNS = 8 * FILE_SIDE;
  private static final int ROWS = 7 * FILE_SIDE;
  private static final int CELL = 30;

  private final Bench bench;
  private final Location folder;
  private final Grid grid = new Landscape(1, CELL).grid(COLUMNS, ROWS);
  private final Geometry border = border();

  /** Writes the folder "dem", and region.csv, zones.gpkg and masts.csv, into {@code folder}. */
  Country(Bench bench, Location folder) {
    this.bench = bench;
    this.folder = folder;
    String size = "-tr " + CELL + " " + CELL;
    Land plain =
        Land.read(
            bench.warpedOnlyBy(
                "plain30.tif",
                "-r cubic -ot Float32 -t_srs EPSG:32632 -te 436000 5770000 496000 5866000 " + size,
                Bench.shared("plain/N52E008.hgt.zip")));
    Land mountains =
        Land.read(
            bench.warpedOnlyBy(
                "mountains30.tif",
                "-r cubic -ot Float32 -te 405000 3005000 585000 3185000 " + size,
                Bench.EVEREST));
    Land.Relief relief =
        (column, row) -> {
          double east = Math.max(0, Math.min(1, 4.0 * column / COLUMNS - 1.5));
          return (1 - east) * mirrored(plain, column, row)
              + east * mirrored(mountains, column, row);
        };
    for (Window file : grid.bounds().split(FILE_SIDE)) {
      writeCog(
          fileAt(file.column(), file.row()),
          grid.clipped(file),
          (column, row) -> relief.at(file.column() + column, file.row() + row));
    }
    folder.child("region.csv").write(String.join("\n", Shapes.csv(List.of(border))) + "\n");
    Parcels.write(folder.child("zones.gpkg").path(), grid, 50, 40);
    writeMasts(MASTS, 0);
  }

  private void writeCog(String path, Grid cells, Land.Relief relief) {
    Land plain = Land.write(Path.of(bench.path("uncompressed.tif")), cells, relief);
    Location.of(path).write("");
    bench.withoutRelease(
        "gdal_translate -q -of COG -co COMPRESS=DEFLATE -co PREDICTOR=YES {} {}",
        plain.path(),
        path);
  }

  private static double mirrored(Land land, int column, int row) {
    Window all = land.grid().bounds();
    return land.at(reflect(column, all.width()), reflect(row, all.height()));
  }

  private static int reflect(int position, int length) {
    int within = position % (2 * length);
    return within < length ? within : 2 * length - 1 - within;
  }

  /** Returns a wavy outline that holds about two thirds of the grid. */
  private Geometry border() {
    Coordinate[] ring = new Coordinate[721];
    for (int i = 0; i < ring.length; i++) {
      double angle = Math.toRadians(i % 720 / 2.0);
      double radius = 0.46 + 0.025 * Math.sin(5 * angle) + 0.01 * Math.sin(23 * angle);
      ring[i] =
          new Coordinate(
              grid.x(COLUMNS * (0.5 + radius * Math.cos(angle))),
              grid.y(ROWS * (0.5 + radius * Math.sin(angle))));
    }
    return new GeometryFactory().createPolygon(ring);
  }

  private String fileAt(int column, int row) {
    return folder.child("dem").child(column + "_" + row + ".tif").path();
  }

  /**
   * Writes the first {@code count} masts. The {@code raised} ones nearest the west end are taller.
   */
  void writeMasts(int count, int raised) {
    Random random = new Random(1);
    List<Coordinate> places =
        Stream.generate(
                () ->
                    new Coordinate(
                        grid.x(random.nextInt(COLUMNS) + 0.5), grid.y(random.nextInt(ROWS) + 0.5)))
            .filter(place -> border.contains(border.getFactory().createPoint(place)))
            .limit(count)
            .toList();
    double limit =
        places.stream()
            .mapToDouble(place -> place.x)
            .sorted()
            .skip(raised)
            .findFirst()
            .orElseThrow();
    CsvOutput.write(
        folder.child("masts.csv"),
        List.of("id", "x", "y", "height"),
        rows -> {
          for (int i = 0; i < count; i++) {
            Coordinate place = places.get(i);
            rows.accept(
                List.of(
                    "M" + i,
                    Numbers.plain(place.x),
                    Numbers.plain(place.y),
                    place.x < limit ? "60" : "40"));
          }
        });
  }

  /** Replaces one file in the mountains by a new survey, and returns its path. */
  String resurveyOneFile() {
    Land file = Land.read(fileAt(6 * FILE_SIDE, 3 * FILE_SIDE));
    writeCog(
        file.path(), file.grid(), (column, row) -> file.at(column, row) + (column / 50 % 2) * 2);
    return file.path();
  }

  /** Returns the options of the weekly viewshed, for inputs in the folder {@code inputs}. */
  static String masts(String inputs) {
    return "viewshed --dem @/dem --observers @/masts.csv --region @/region.csv --zones @/zones.gpkg --radius 30000 --target-height 2"
        .replace("@", inputs);
  }

  /** Returns the options of the total viewshed of 3,000 x 3,000 cells where the mountains begin. */
  String total(String inputs) {
    String box =
        DoubleStream.of(grid.x(2600), grid.y(5000), grid.x(5600), grid.y(2000))
            .mapToObj(Numbers::plain)
            .collect(joining(","));
    return "total --dem " + inputs + "/dem --radius 30000 --region " + box;
  }
}
