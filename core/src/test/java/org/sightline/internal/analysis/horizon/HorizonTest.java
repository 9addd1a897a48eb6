package org.sightline.internal.analysis.horizon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;

class HorizonTest {
  @TempDir Path folder;

  private Trial trial(Land land, int sectors) {
    return new Trial(Kind.HORIZON, land, folder)
        .with(job -> job.getHorizonBuilder().setSectors(sectors))
        .sight(sight -> sight.setNorth(SightOptions.North.GRID));
  }

  private Land level(int side, double cell) {
    return Land.write(
        folder.resolve("level.tif"), Land.grid(side, side, cell, cell), (column, row) -> 0);
  }

  @Test
  void theSeasHorizonDipsByTheTextbookAngleUnlessTheRadiusEndsBeforeIt() {
    Trial trial =
        trial(level(601, 100), 24).from(300, 300).sight(sight -> sight.setObserverHeight(40));
    double c = BruteForce.EARTH;
    for (TableRow ray : trial.run().rows("horizons.csv")) {
      ray.assertNear("angle", -Math.toDegrees(Math.atan(2 * Math.sqrt(40 * c))), 0.0001);
      ray.assertNear("distance", Math.sqrt(40 / c), 75);
      ray.assertNear("limited", 0, 0);
    }
    List<TableRow> cut = trial.sight(sight -> sight.setRadius(5000)).run().rows("horizons.csv");
    assertThat(cut).hasSize(24).allMatch(ray -> ray.number("limited") == 1);
    cut.get(6).assertNear("distance", 5000, 0);
    cut.get(6).assertNear("angle", -Math.toDegrees(Math.atan(40 / 5000.0 + c * 5000)), 0.0001);
  }

  @Test
  void aStraightWallAndATiltedPlaneHaveTheirClosedForms() {
    Land wall =
        Land.write(
            folder.resolve("wall.tif"),
            Land.grid(401, 401, 10, 5),
            (column, row) -> row == 180 ? 52 : 0);
    for (TableRow ray :
        trial(wall, 72)
            .from(200, 200)
            .flat()
            .sight(sight -> sight.setObserverHeight(2).setAzimuthFrom(280).setAzimuthTo(80))
            .run()
            .rows("horizons.csv")) {
      double azimuth = Math.toRadians(ray.number("azimuth"));
      ray.assertNear("angle", Math.toDegrees(Math.atan(50 * Math.cos(azimuth) / 100)), 0.0001);
      ray.assertNear("distance", 100 / Math.cos(azimuth), 0.001);
      ray.assertNear("x", wall.x(200) + 100 * Math.tan(azimuth), 0.001);
      ray.assertNear("y", wall.y(180), 0);
    }
    Land plane =
        Land.write(
            folder.resolve("plane.tif"),
            Land.grid(81, 81, 10, 10),
            (column, row) -> 3 * column - 2 * row);
    for (TableRow ray :
        trial(plane, 50)
            .from(40, 40)
            .flat()
            .sight(sight -> sight.setObserverHeight(0))
            .run()
            .rows("horizons.csv")) {
      double azimuth = Math.toRadians(ray.number("azimuth"));
      ray.assertNear(
          "angle",
          Math.toDegrees(Math.atan(0.3 * Math.sin(azimuth) + 0.2 * Math.cos(azimuth))),
          0.0001);
      ray.assertNear("limited", 1, 0);
    }
  }

  @Test
  void raysThroughCentresEqualBruteForceOnAwkwardLands() {
    Random random = new Random(8);
    for (int round = 0; round < 25; round++) {
      Land land =
          RandomLands.next(
              random,
              folder.resolve(round + ".tif"),
              grid -> Land.grid(grid.bounds().width(), grid.bounds().height(), 10, 10));
      Cell eye = RandomLands.observer(random, land);
      BruteForce oracle = BruteForce.over(land, eye.column(), eye.row(), 1.75, BruteForce.EARTH);
      List<TableRow> rays = trial(land, 8).from(eye.column(), eye.row()).run().rows("horizons.csv");
      assertThat(rays).hasSize(8);
      for (TableRow ray : rays) {
        double azimuth = Math.toRadians(ray.number("azimuth"));
        int column = eye.column() + (int) Math.round(Math.sin(azimuth));
        int row = eye.row() - (int) Math.round(Math.cos(azimuth));
        double slope =
            oracle.horizon(column, row, 0, 1000, Double.MAX_VALUE) / oracle.distance(column, row);
        ray.assertNear(
            "angle",
            Double.isInfinite(slope) ? Double.NaN : Math.toDegrees(Math.atan(slope)),
            0.0001);
      }
    }
  }

  /**
   * Walks a ray in short steps, and takes the ground wherever it has passed a row or column line.
   */
  private static double marched(
      Land land, Cell eye, double elevation, DoubleFunction<Coordinate> placeAt, double radius) {
    double highest = Double.NEGATIVE_INFINITY;
    double[] before = {eye.column(), eye.row()};
    double step = 5;
    for (double metres = step; metres < radius + step; metres += step) {
      Coordinate place = placeAt.apply(metres);
      double[] now = {land.grid().column(place.x) - 0.5, land.grid().row(place.y) - 0.5};
      for (int axis = 0; axis < 2 && metres > step; axis++) {
        if (Math.floor(now[axis]) != Math.floor(before[axis])) {
          int line = (int) Math.max(Math.floor(now[axis]), Math.floor(before[axis]));
          double share = (line - before[axis]) / (now[axis] - before[axis]);
          double across = before[1 - axis] + (now[1 - axis] - before[1 - axis]) * share;
          int low = (int) Math.floor(across);
          double one = axis == 0 ? land.at(line, low) : land.at(low, line);
          double other = axis == 0 ? land.at(line, low + 1) : land.at(low + 1, line);
          double distance = metres - step + step * share;
          double slope =
              (one + (other - one) * (across - low) - elevation) / distance
                  - BruteForce.EARTH * distance;
          highest = slope > highest && distance <= radius ? slope : highest;
        }
      }
      before = now;
    }
    return Math.toDegrees(Math.atan(highest));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void raysFromTrueNorthEqualAMarchAlongThem(boolean degrees) {
    Land land =
        degrees
            ? Globe.mountains(folder.resolve("dem.tif"), Globe.around(20, 75, 300, 90, 0.001))
            : Land.read(Shared.bigTujunga());
    Cell eye = degrees ? new Cell(300, 90) : new Cell(600, 320);
    Crs crs = Crs.of(land.grid().description().getCrs());
    Coordinate centre =
        Reprojection.between(crs, Crs.wgs84()).apply(land.x(eye.column()), land.y(eye.row()));
    Reprojection fromEye =
        Reprojection.between(
            Crs.of("+proj=aeqd +datum=WGS84 +lon_0=" + centre.x + " +lat_0=" + centre.y), crs);
    List<TableRow> rays =
        trial(land, 37)
            .from(eye.column(), eye.row())
            .sight(sight -> sight.clearNorth().setObserverHeight(80).setRadius(8000))
            .run()
            .rows("horizons.csv");

    assertThat(rays).hasSize(37);
    for (TableRow ray : rays.subList(1, 37)) {
      double azimuth = Math.toRadians(ray.number("azimuth"));
      DoubleFunction<Coordinate> placeAt =
          metres -> fromEye.apply(metres * Math.sin(azimuth), metres * Math.cos(azimuth));
      // A projected grid's metres are not quite the ground's.
      ray.assertNear(
          "angle",
          marched(land, eye, land.at(eye.column(), eye.row()) + 80, placeAt, 8000),
          degrees ? 0.0002 : 0.01);
    }
  }

  @Test
  void realTerrainAgreesWithGrass() {
    Land land = Land.read(Shared.bigTujunga());
    List<TableRow> theirs = TableRow.allIn(Path.of("core/src/test/resources/r.horizon.csv"));
    Trial trial =
        trial(land, 36).sight(sight -> sight.clearNorth().setObserverHeight(50).setRefraction(0));
    theirs.stream()
        .filter(row -> row.number("azimuth") == 0)
        .forEach(row -> trial.from((int) row.number("column"), (int) row.number("row")));
    List<TableRow> ours = trial.run().rows("horizons.csv");

    assertThat(ours).hasSameSizeAs(theirs);
    double[] gaps = new double[ours.size()];
    for (int i = 0; i < gaps.length; i++) {
      ours.get(i).assertNear("azimuth", theirs.get(i).number("azimuth"), 0);
      gaps[i] = Math.abs(ours.get(i).number("angle") - theirs.get(i).number("angle"));
    }
    // GRASS takes the nearest cell, and we interpolate. That matters where the horizon is near.
    Arrays.sort(gaps);
    assertThat(gaps[gaps.length / 2]).isLessThan(0.05);
    assertThat(gaps[gaps.length * 9 / 10]).isLessThan(0.4);
    assertThat(gaps[gaps.length - 1]).isLessThan(2.5);
  }

  @Test
  void aRayThatMeetsNoGroundHasNoAngleAndBreaksTheSkyline() {
    Result result = trial(level(21, 10), 8).from(10, 10).from(0, 10).flat().run();
    Tools.run(
        "ogr2ogr -f CSV -lco GEOMETRY=AS_WKT {} {}",
        folder.resolve("lines.csv"),
        result.file("horizons.gpkg"));

    assertThat(result.lines("horizons.csv"))
        .contains(
            "id,azimuth,angle,distance,x,y,limited,over_voids",
            "2,270,,,,,1,0",
            "1,90,-1.0026,100,205,-105,1,0");
    assertThat(TableRow.allIn(folder.resolve("lines.csv")))
        .map(line -> line.text("id") + " " + line.text("WKT"))
        .containsExactly(
            "1 LINESTRING Z (105 -5 0,205 -5 0,205 -105 0,205 -205 0,105 -205 0,5 -205 0,5 -105 0,5 -5 0,105 -5 0)",
            "2 LINESTRING Z (5 -5 0,105 -5 0,205 -105 0,105 -205 0,5 -205 0)");
  }

  @Test
  void pvgisFilesAreFromTrueNorthAndNeverNegativeWhateverTheTableIs() {
    Land land = Land.read(Shared.bigTujunga());
    List<Cell> cells = List.of(land.highestIn(land.grid().bounds().grown(-50)), new Cell(300, 300));
    Trial trial =
        trial(land, 48)
            .from(
                "id,x,y",
                "Top_1," + Places.of(land, cells.get(0)),
                "b," + Places.of(land, cells.get(1)));
    trial.job.getOutputBuilder().addExports("pvgis");
    Result fromGrid = trial.run();
    Result fromTrue = trial.sight(sight -> sight.clearNorth()).run();

    List<TableRow> rays = fromTrue.rows("horizons.csv");
    assertThat(rays)
        .anyMatch(ray -> ray.number("angle") < 0)
        .isNotEqualTo(fromGrid.rows("horizons.csv"));
    for (Result result : List.of(fromGrid, fromTrue)) {
      List<String> lines =
          Stream.of("pvgis-Top_1.txt", "pvgis-b.txt")
              .flatMap(name -> result.lines(name).stream())
              .toList();
      assertThat(lines).hasSameSizeAs(rays);
      for (int i = 0; i < lines.size(); i++) {
        assertThat(Double.parseDouble(lines.get(i)))
            .isCloseTo(Math.max(0, rays.get(i).number("angle")), within(0.0051));
      }
    }
    assertThat(trial.sight(sight -> sight.setAzimuthTo(90)).refusal())
        .contains("needs the full 360-degree horizon");
  }

  @Test
  void idsThatAreNoSafeNamesGiveWayToNumbersAndOldFilesAreRemoved() {
    Trial trial = trial(level(21, 10), 4).from("id,x,y", "../up,105,-105", "b,55,-55");
    trial.job.getOutputBuilder().addExports("pvgis").setFolder(folder + "/out").setOverwrite(true);

    assertThat(trial.run().manifest().getFilesList()).contains("pvgis-1.txt", "pvgis-2.txt");
    assertThat(trial.with(job -> job.getOutputBuilder().clearExports()).run().file("pvgis-1.txt"))
        .doesNotExist();
  }

  @Test
  void theBytesDoNotDependOnTheSplit() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 700, 300);
    Trial trial =
        trial(land, 360).from(Places.table(land, Places.strewn(land, 5, new Random(9)), 30));
    Result whole = trial.split(1024, 1).run();
    Result split = trial.split(64, 7).run();

    split.assertSameAs(whole);
    assertThat(split.file("report.html")).hasSameBinaryContentAs(whole.file("report.html"));
  }

  @Test
  void aPanoramasBandsAreTheHorizonsOfShorterRadii() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 500, 400);
    Trial trial = trial(land, 36).from(250, 200).sight(sight -> sight.setObserverHeight(60));
    String page = String.join("", trial.run().lines("report.html"));
    JsonObject exhibit =
        JsonParser.parseString(page.replaceFirst(".*?application/json\">(.*?)</script>.*", "$1"))
            .getAsJsonObject()
            .getAsJsonObject("exhibit");
    JsonArray bands =
        exhibit.getAsJsonArray("panoramas").get(0).getAsJsonObject().getAsJsonArray("bands");

    assertThat(bands).hasSizeGreaterThan(4);
    for (int band = 0; band < bands.size(); band++) {
      double radius = exhibit.get("firstBand").getAsDouble() * (1 << band);
      List<TableRow> rays =
          trial.sight(sight -> sight.setRadius(radius)).run().rows("horizons.csv");
      for (int i = 0; i < 36; i++) {
        rays.get(i)
            .assertNear("angle", bands.get(band).getAsJsonArray().get(i).getAsDouble(), 0.0051);
      }
    }
  }

  @Test
  void theSunStandsWhereSphericalTrigonometryPutsIt() {
    SunPath june = new SunPath(51.18, SunPath.OBLIQUITY);
    double sunrise =
        12
            - Math.toDegrees(
                    Math.acos(-Math.tan(Math.toRadians(51.18)) * Math.tan(Math.toRadians(23.44))))
                / 15;

    assertThat(june.at(12).altitude()).isCloseTo(90 - 51.18 + 23.44, within(1e-9));
    assertThat(june.at(12).azimuth()).isCloseTo(180, within(1e-9));
    assertThat(june.at(sunrise).altitude()).isCloseTo(0, within(1e-9));
    assertThat(Math.cos(Math.toRadians(june.at(sunrise).azimuth())))
        .isCloseTo(Math.sin(Math.toRadians(23.44)) / Math.cos(Math.toRadians(51.18)), within(1e-9));
    assertThat(june.at(sunrise).azimuth()).isLessThan(90);
    assertThat(new SunPath(-40, SunPath.OBLIQUITY).at(11.99).azimuth()).isCloseTo(0, within(1.0));
  }
}
