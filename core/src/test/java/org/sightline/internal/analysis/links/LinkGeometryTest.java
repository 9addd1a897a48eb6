package org.sightline.internal.analysis.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.GeodesicBruteForce;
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
import org.sightline.proto.LinksOptions;
import org.sightline.proto.SightOptions;

/** What a link's columns say, against brute force, closed forms and the viewshed. */
class LinkGeometryTest {
  private static final double GRAZING = 1.0 / 1024;
  // Heights are rounded up to a millimetre.
  private static final double HEIGHT = 0.00101;

  @TempDir Path folder;

  private Trial between(
      Land land, List<Cell> observers, double height, List<Cell> targets, double targetHeight) {
    Trial trial = new Trial(Kind.LINKS, land, folder).from(Places.table(land, observers, height));
    String file = trial.file("targets.csv", Places.table(land, targets, targetHeight));
    return trial.with(
        job -> job.getLinksBuilder().addTargets(file).setCsvOnly(true).setProfiles(0));
  }

  private static Cell end(TableRow link, String which, List<Cell> cells) {
    return cells.get((int) link.number(which));
  }

  /** Each crossing's share of the way, and the line's height over it, straight from the model. */
  private static List<double[]> crossings(BruteForce from, Cell to, double targetHeight) {
    double top = from.rise(from.ground(), to.column(), to.row()) + targetHeight;
    int[] way = {to.column() - from.eye().column(), to.row() - from.eye().row()};
    List<double[]> crossings = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      int lines = Math.abs(way[axis]);
      for (int k = 1; k < lines; k++) {
        int[] at = new int[2];
        at[axis] = k * Integer.signum(way[axis]);
        at[1 - axis] = Math.floorDiv(k * way[1 - axis], lines);
        double share = (double) Math.floorMod(k * way[1 - axis], lines) / lines;
        double one =
            from.rise(from.blockers(), from.eye().column() + at[0], from.eye().row() + at[1]);
        at[1 - axis] += share > 0 ? 1 : 0;
        double other =
            from.rise(from.blockers(), from.eye().column() + at[0], from.eye().row() + at[1]);
        crossings.add(
            new double[] {(double) k / lines, top * k / lines - (one + (other - one) * share)});
      }
    }
    return crossings.stream().filter(crossing -> !Double.isNaN(crossing[1])).toList();
  }

  private static void assertBruteForce(
      TableRow link,
      Land land,
      Cell from,
      double height,
      Cell to,
      double targetHeight,
      double curvature) {
    BruteForce out = BruteForce.over(land, from.column(), from.row(), height, curvature);
    BruteForce back = BruteForce.over(land, to.column(), to.row(), targetHeight, curvature);
    double seen =
        out.sees(to.column(), to.row(), targetHeight)
            * back.sees(from.column(), from.row(), height);
    double distance = out.distance(to.column(), to.row());
    link.assertNear("visible", seen, 0);
    link.assertNear("distance", distance, 0.001);
    link.assertNear("to_height_needed", out.heightNeeded(to.column(), to.row()), HEIGHT);
    link.assertNear("from_height_needed", back.heightNeeded(from.column(), from.row()), HEIGHT);
    List<double[]> crossings = crossings(out, to, targetHeight);
    link.assertNear(
        "clearance", crossings.stream().mapToDouble(at -> at[1]).min().orElse(Double.NaN), HEIGHT);
    assertThat(link.number("clearance") < 0).isEqualTo(seen == 0);
    double first =
        crossings.stream()
            .filter(at -> -at[1] > GRAZING * Math.min(at[0], 1 - at[0]))
            .mapToDouble(at -> at[0])
            .min()
            .orElse(Double.NaN);
    link.assertNear("obstruction_distance", first * distance, 0.001);
    link.assertNear(
        "obstruction_x", land.x(from.column()) * (1 - first) + land.x(to.column()) * first, 0.001);
    link.assertNear(
        "obstruction_y", land.y(from.row()) * (1 - first) + land.y(to.row()) * first, 0.001);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyColumnEqualsBruteForceOnRealTerrain(boolean radio) {
    Land land = Land.read(Shared.bigTujunga());
    Random random = new Random(1);
    List<Cell> observers = Places.strewn(land, 25, random);
    List<Cell> targets = Places.strewn(land, 80, random);
    Trial trial =
        between(land, observers, 150, targets, 40).sight(sight -> sight.setRefraction(1.0 / 7));
    if (radio) {
      // Its lines are followed by other code, which leaves out no crossing.
      trial.job.getLinksBuilder().setFrequency(900);
    }
    List<TableRow> links = trial.run().rows("links.csv");

    assertThat(links).hasSize(25 * 80);
    assertThat(links).filteredOn(link -> link.number("visible") == 1).hasSizeBetween(200, 1800);
    for (TableRow link : links) {
      assertBruteForce(
          link,
          land,
          end(link, "from", observers),
          150,
          end(link, "to", targets),
          40,
          BruteForce.EARTH);
    }
  }

  @Test
  void awkwardLandsEqualBruteForceWhateverIsAskedFor() {
    Random random = new Random(2);
    for (int round = 0; round < 30; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      List<Cell> observers =
          Stream.generate(() -> RandomLands.observer(random, land)).limit(6).toList();
      List<Cell> targets = Places.strewn(land, 60, random);
      double height = random.nextInt(3) * 4;
      double targetHeight = random.nextInt(2) * 2;
      // Below 1 the ground falls away, and above it rises. Only the first suits radio.
      double refraction = List.of(1.0, -9.0, 0.25, 9.0).get(round % 4);
      Trial trial =
          between(land, observers, height, targets, targetHeight)
              .sight(sight -> sight.setRefraction(refraction));
      if (round % 3 == 0 && refraction <= 1) {
        trial.job.getLinksBuilder().setFrequency(900);
      }
      Result all = trial.run();
      for (TableRow link : all.rows("links.csv")) {
        assertBruteForce(
            link,
            land,
            end(link, "from", observers),
            height,
            end(link, "to", targets),
            targetHeight,
            (1 - refraction) / (2 * 6378137));
      }
      boolean visible = round % 5 > 0;
      trial
          .job
          .getLinksBuilder()
          .setOnly(visible ? LinksOptions.Only.VISIBLE : LinksOptions.Only.HIDDEN);
      Result some = trial.run();
      assertThat(some.rows("links.csv"))
          .isEqualTo(
              all.rows("links.csv").stream()
                  .filter(link -> link.number("visible") == (visible ? 1 : 0))
                  .toList());
      assertThat(some.lines("targets.csv")).isEqualTo(all.lines("targets.csv"));
    }
  }

  private Land inDegrees(Window window) {
    Tools.run(
        "gdal_translate -q {} {}",
        "/vsizip/" + Shared.path("terrain/pyrenees/N42E001.hgt.zip") + "/N42E001.hgt",
        folder.resolve("whole.tif"));
    return Land.read(folder + "/whole.tif").crop(folder.resolve("degrees.tif"), window);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void verdictsAndHeightsEqualTheViewshedsWithBuildingsToo(boolean degrees) {
    Window window = new Window(400, 400, 130, 90);
    Land land =
        degrees
            ? inDegrees(window)
            : Land.read(Shared.bigTujunga()).crop(folder.resolve("dem.tif"), window);
    Land buildings =
        Land.write(
            folder.resolve("blocks.tif"),
            land.grid(),
            (column, row) -> (column * 7 + row * 13) % 41 == 0 ? 25 : 0);
    Cell eye = land.highestIn(new Window(40, 30, 50, 30));
    List<Cell> targets =
        land.cells().stream()
            .filter(cell -> !Float.isNaN(land.at(cell.column(), cell.row())))
            .toList();
    List<TableRow> links =
        between(land, List.of(eye), 20, targets, 3)
            .with(job -> job.getTerrainBuilder().setBuildings(buildings.path()))
            .run()
            .rows("links.csv");
    Result viewshed =
        Globe.trial(Kind.VIEWSHED, land, folder)
            .from(eye.column(), eye.row())
            .with(job -> job.getTerrainBuilder().setBuildings(buildings.path()))
            .sight(sight -> sight.setObserverHeight(20).setTargetHeight(3))
            .layers("height-needed")
            .run();

    Field visible = viewshed.layer("visibility");
    Field needed = viewshed.layer("height-needed");
    assertThat(links).hasSameSizeAs(targets);
    assertThat(viewshed.figure("visible_share")).isBetween(10.0, 90.0);
    for (TableRow link : links) {
      Cell to = end(link, "to", targets);
      double height = needed.at(to.column(), to.row());
      link.assertNear("to_height_needed", height, degrees ? 0.01 : 0.0021);
      if (Math.abs(height - 3) > 0.001) {
        link.assertNear("visible", visible.at(to.column(), to.row()), 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {42.5, -80})
  void inDegreesLinksFollowGeodesics(double latitude) {
    // Far south, the paths of so long a strip turn back across several rows.
    Land land =
        latitude > 0
            ? inDegrees(new Window(300, 500, 420, 60))
            : Globe.mountains(
                folder.resolve("south.tif"), Globe.grid(179, latitude, 420, 60, 0.006, 0.0005));
    Random random = new Random(3);
    List<Cell> ends = Places.strewn(land, 12, random);
    List<GeodesicBruteForce> oracles =
        ends.stream()
            .map(cell -> GeodesicBruteForce.over(land, cell, 200, BruteForce.EARTH))
            .toList();
    List<TableRow> links = between(land, ends, 200, ends, 200).run().rows("links.csv");

    assertThat(links).filteredOn(link -> link.number("visible") == 1).hasSizeBetween(20, 130);
    for (TableRow link : links) {
      Cell from = end(link, "from", ends);
      Cell to = end(link, "to", ends);
      if (!from.equals(to)) {
        GeodesicBruteForce out = oracles.get((int) link.number("from"));
        double depth = out.depth(to.column(), to.row());
        double backward = oracles.get((int) link.number("to")).depth(from.column(), from.row());
        link.assertNear("visible", depth <= 200 ? 1 : 0, 0);
        link.assertNear("to_height_needed", Math.max(0, depth), 0.02);
        link.assertNear("from_height_needed", Math.max(0, backward), 0.02);
        link.assertNear("distance", out.distance(to.column(), to.row()), 0.005);
        link.assertNear("azimuth", out.azimuth(to.column(), to.row()), 0.0001);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothDirectionsGiveOneAnswer(boolean degrees) {
    Land land =
        degrees ? inDegrees(new Window(200, 300, 600, 500)) : Land.read(Shared.bigTujunga());
    List<Cell> ends = Places.strewn(land, 40, new Random(4));
    for (boolean radio : new boolean[] {false, true}) {
      Trial trial = between(land, ends, 60, ends, 60);
      if (radio) {
        trial.job.getLinksBuilder().setFrequency(150);
      }
      List<TableRow> links = trial.run().rows("links.csv");
      for (TableRow link : links) {
        Map<String, String> back =
            new HashMap<>(links.get((int) (40 * link.number("to") + link.number("from"))).fields());
        for (String height : List.of("_height_needed", "_fresnel_height_needed")) {
          if (back.containsKey("from" + height)) {
            back.put("from" + height, back.put("to" + height, back.get("from" + height)));
          }
        }
        back.keySet()
            .removeIf(column -> column.matches("from|to|(given_)?azimuth|pitch|obstruction.*"));
        assertThat(link.fields()).containsAllEntriesOf(back);
      }
    }
  }

  @Test
  void onAResampledGridPlacesAreAlsoGivenInTheDemsCrs() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Globe.grid(10, 50, 200, 50, 0.001, 0.001),
            (column, row) -> column >= 100 && column < 110 ? 500 : 0);
    Trial trial =
        between(land, List.of(new Cell(10, 25)), 2, List.of(new Cell(20, 25), new Cell(190, 25)), 2)
            .flat();
    Result result =
        trial
            .with(job -> job.getTerrainBuilder().setCellSize(20))
            .with(job -> job.getLinksBuilder().setProfiles(2))
            .run();

    List<TableRow> links = result.rows("links.csv");
    links.get(0).assertNear("obstruction_dem_x", Double.NaN, 0);
    links.get(1).assertNear("obstruction_dem_x", land.x(99), 0.0003);
    links.get(1).assertNear("obstruction_dem_y", land.y(25), 0.0002);
    result.rows("profiles.csv").get(0).assertNear("dem_x", land.x(10), 0.0002);
  }

  @Test
  void aLinkTooLongForCellsInDegreesIsRefused() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"), Globe.grid(0, 5, 400, 10, 0.1, 1), (column, row) -> 0);

    assertThat(between(land, List.of(new Cell(0, 5)), 2, List.of(new Cell(399, 5)), 2).refusal())
        .contains("2,870 km", "--radius");
  }

  @Test
  void theHeightNeededClearsAndACentimetreLessDoesNot() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 600, 400);
    Cell eye = new Cell(300, 200);
    List<Cell> targets = Places.strewn(land, 200, new Random(5));
    List<TableRow> links = between(land, List.of(eye), 10, targets, 0).run().rows("links.csv");
    for (double lacking : new double[] {0, 0.01}) {
      Stream<String> raised =
          links.stream()
              .filter(link -> link.number("to_height_needed") > 1)
              .map(
                  link ->
                      Places.of(land, end(link, "to", targets))
                          + ","
                          + (link.number("to_height_needed") - lacking));
      Trial trial = new Trial(Kind.LINKS, land, folder).from(Places.table(land, List.of(eye), 10));
      trial
          .job
          .getLinksBuilder()
          .addTargets(
              trial.file(
                  "raised.csv",
                  Stream.concat(Stream.of("x,y,height"), raised).toArray(String[]::new)));
      Result result = trial.run();

      assertThat(result.figure("links")).isGreaterThan(100);
      assertThat(result.figure("visible_share")).isEqualTo(lacking == 0 ? 100 : 0);
    }
  }

  @Test
  void overASmoothSeaTheMastsReachEachOthersHorizon() {
    Land sea =
        Land.write(folder.resolve("sea.tif"), Land.grid(4001, 3, 10, 10), (column, row) -> 0);
    TableRow link =
        between(sea, List.of(new Cell(0, 1)), 20, List.of(new Cell(4000, 1)), 5)
            .run()
            .rows("links.csv")
            .get(0);

    double c = BruteForce.EARTH;
    link.assertNear("to_height_needed", c * Math.pow(40_000 - Math.sqrt(20 / c), 2), 0.002);
    link.assertNear("from_height_needed", c * Math.pow(40_000 - Math.sqrt(5 / c), 2), 0.002);
    link.assertNear("pitch", Math.toDegrees(Math.atan(-15 / 40_000.0 - c * 40_000)), 0.0001);
    link.assertNear("azimuth", 90, 0);
  }

  @Test
  void azimuthsAreFromTrueNorthUnlessTheGridsIsAskedFor() {
    Land land = Land.read(Shared.bigTujunga());
    Trial trial = between(land, List.of(new Cell(100, 300)), 2, List.of(new Cell(100, 200)), 2);
    Reprojection toDegrees =
        Reprojection.between(Crs.of(land.grid().description().getCrs()), Crs.wgs84());
    Coordinate from = toDegrees.apply(land.x(100), land.y(300));
    Coordinate to = toDegrees.apply(land.x(100), land.y(200));
    Coordinate way = Globe.seenFrom(from.x, from.y).apply(to.x, to.y);

    trial
        .run()
        .rows("links.csv")
        .get(0)
        .assertNear("azimuth", 360 + Math.toDegrees(Math.atan2(way.x, way.y)), 0.001);
    trial
        .sight(sight -> sight.setNorth(SightOptions.North.GRID))
        .run()
        .rows("links.csv")
        .get(0)
        .assertNear("azimuth", 0, 0);
  }
}
