package org.sightline.internal.analysis.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;

class SurveyTest {
  @TempDir Path folder;

  @Test
  void agreesWithRSurveyWhereBothSeeACellFromTheSameObservers() throws IOException {
    Land land = Land.read(Shared.bigTujunga());
    Result result =
        new Trial(Kind.SURVEY, land, folder)
            .flat()
            .sight(sight -> sight.setRadius(4000).setObserverHeight(10))
            .with(
                job ->
                    job.getObserversBuilder().addFiles(Shared.path("cases/rsurvey-observers.csv")))
            .with(job -> job.getSurveyBuilder().setObjectRadius(7))
            .run();
    List<Field> layers =
        Stream.of(
                "views",
                "min-distance",
                "max-view-angle",
                "max-solid-angle",
                "nearest-observer",
                "most-frontal-observer",
                "largest-observer")
            .map(result::layer)
            .toList();
    int comparable = 0;
    int agreeing = 0;
    for (String line :
        Files.readAllLines(Path.of(Shared.path("cases/rsurvey-cells.csv"))).stream()
            .skip(1)
            .toList()) {
      double[] theirs =
          Pattern.compile(",").splitAsStream(line).mapToDouble(Double::parseDouble).toArray();
      double[] ours =
          layers.stream()
              .mapToDouble(
                  layer ->
                      layer.at(
                          (int) land.grid().column(theirs[0]), (int) land.grid().row(theirs[1])))
              .toArray();
      if (ours[0] == theirs[2]) {
        comparable++;
        double[] tolerances = {0, 1e-3, 1e-3, 1e-4 * theirs[5], 0, 0, 0};
        agreeing +=
            IntStream.range(0, 7).allMatch(i -> Math.abs(ours[i] - theirs[2 + i]) <= tolerances[i])
                ? 1
                : 0;
      }
    }
    assertThat(comparable).isGreaterThan(12_500);
    assertThat(agreeing).isGreaterThan((int) (0.99 * comparable));
  }

  @Test
  void aTiltedPlaneHasItsClosedFormsAtEdgesAndVoidsToo() {
    Land plane =
        Land.write(
            folder.resolve("plane.tif"),
            Land.grid(90, 70, 5, 8),
            (column, row) -> column == 30 && row % 9 == 0 ? Double.NaN : 2 * column - row);
    Result result =
        new Trial(Kind.SURVEY, plane, folder)
            .from(20, 30)
            .flat()
            .sight(sight -> sight.setObserverHeight(12))
            .with(job -> job.getSurveyBuilder().setObjectRadius(3))
            .split(64, 2)
            .run();
    double offPlane = 12 / Math.sqrt(1 + 0.4 * 0.4 + 0.125 * 0.125);
    Land.Relief distance =
        (c, r) ->
            Math.hypot(
                Math.hypot(5 * (c - 20), 8 * (r - 30)), plane.at(c, r) - plane.at(20, 30) - 12);
    result.assertLayer("min-distance", 1e-5, distance);
    result.assertLayer(
        "max-view-angle",
        1e-4,
        (c, r) -> 90 + Math.toDegrees(Math.asin(offPlane / distance.at(c, r))));
    result.assertLayer(
        "max-solid-angle",
        1e-9,
        (c, r) -> papersSolidAngle(distance.at(c, r), 3, Math.asin(offPlane / distance.at(c, r))));
    result.assertLayer("surveyed", 0, (c, r) -> 1 + 0 * plane.at(c, r));
  }

  /** The paper's steps: the disc's near and far half-axes as they appear, and their ellipse. */
  private static double papersSolidAngle(double distance, double radius, double angle) {
    double near = distance * radius * Math.sin(angle) / (distance - radius * Math.cos(angle));
    double far = distance * radius * Math.sin(angle) / (distance + radius * Math.cos(angle));
    return Math.PI * radius * (near + far) / 2 / (distance * distance + radius * radius);
  }

  @ParameterizedTest
  @CsvSource({"2.5,13,0.01", "25,124,0.01", "2.5,40,0.001", "25,394,0.001"})
  void theSolidAngleHasThePapersError(double radius, double distance, double error) {
    DoubleUnaryOperator relative =
        d ->
            Math.abs(
                SolidAngle.of(d * d, radius * radius, 1)
                        / (2 * Math.PI * (1 - d / Math.hypot(d, radius)))
                    - 1);
    for (double d = distance * 1.005; d < 100 * distance; d *= 1.1) {
      assertThat(relative.applyAsDouble(d)).isLessThan(error);
    }
    assertThat(relative.applyAsDouble(0.9 * distance)).isGreaterThan(error);
    assertThat(SolidAngle.of(1, radius * radius, 0.1)).isEqualTo(2 * Math.PI);
  }

  @Test
  void theNormalTiltsWithTheCurvature() {
    Land sea =
        Land.write(folder.resolve("sea.tif"), Land.grid(300, 3, 100, 100), (column, row) -> 0);
    Field angles =
        new Trial(Kind.SURVEY, sea, folder)
            .from(0, 1)
            .sight(sight -> sight.setObserverHeight(100).setRadius(1e5).setRefraction(0))
            .run()
            .layer("max-view-angle");
    // On a sphere, the eye's height over the tangent plane at the target.
    double radius = 6378137;
    double overTangent = (radius + 100) * Math.cos(25_000 / radius) - radius;
    assertThat((double) angles.at(250, 1))
        .isCloseTo(90 + Math.toDegrees(overTangent / 25_000), within(1e-4));
  }

  /** The paper's valley, at 5 m, with a tower of 50 m halfway up its east slope. */
  private Trial valley() {
    Land valley =
        Land.write(
            folder.resolve("valley.tif"),
            Land.grid(601, 401, 5, 5),
            (column, row) -> 4.0 * Math.abs(column - 300));
    Trial trial =
        new Trial(Kind.SURVEY, valley, folder).flat().sight(sight -> sight.setRadius(3500));
    String tower =
        trial.file(
            "tower.csv",
            "wkt,height",
            "\"POLYGON ((2235 -985, 2265 -985, 2265 -1020, 2235 -1020, 2235 -985))\",50");
    return trial.with(job -> job.getTerrainBuilder().setBuildings(tower));
  }

  @Test
  void twoObserversShareTheValleyAndTheTowerCastsAShadowForEach() {
    Result result = valley().from("x,y,id", "1502.5,-502.5,70", "1502.5,-1502.5,30").run();
    Field views = result.layer("views");
    Field nearest = result.layer("nearest-observer");
    for (int column = 0; column < 440; column++) {
      assertThat(views.at(column, 60)).isEqualTo(2);
      // A tie goes to the first in the input.
      assertThat(List.of(nearest.at(column, 199), nearest.at(column, 200), nearest.at(column, 201)))
          .containsExactly(70f, 70f, 30f);
    }
    assertThat(List.of(views.at(480, 220), views.at(480, 180), views.at(454, 200)))
        .containsExactly(1f, 1f, 0f);
    assertThat(List.of(nearest.at(480, 220), nearest.at(480, 180))).containsExactly(30f, 70f);
    assertThat(result.layer("min-distance").at(454, 200)).isNaN();
    assertThat(result.layer("largest-observer").at(100, 20)).isEqualTo(70);
    assertThat(result.layer("most-frontal-observer").at(100, 380)).isEqualTo(30);
  }

  @Test
  void aFlightThatLooksDownwardLosesTheSlopesAboveIt() {
    Trial flight =
        valley()
            .from("wkt", "\"LINESTRING (1502.5 -2.5, 1502.5 -2002.5)\"")
            .sight(sight -> sight.setObserverElevation(1000));
    Result spherical = flight.with(job -> job.getObserversBuilder().setSpacing(500)).run();
    Result downward = flight.with(job -> job.getSurveyBuilder().setDownward(true)).run();
    assertThat(spherical.figure("observers")).isEqualTo(5);
    Field all = spherical.layer("views");
    assertThat(all.at(10, 200)).isEqualTo(5);
    downward.assertLayer(
        "views", 0, (column, row) -> Math.abs(column - 300) > 250 ? 0 : all.at(column, row));
  }

  @Test
  void thresholdsMaskEveryLayerAfterTheMerge() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 120, 100);
    Trial trial =
        new Trial(Kind.SURVEY, land, folder)
            .from(30, 30)
            .from(80, 60)
            .from(50, 90)
            .sight(sight -> sight.setRadius(9000).setObserverHeight(60));
    Result open = trial.run();
    Field angles = open.layer("max-view-angle");
    Field sizes = open.layer("max-solid-angle");
    Result masked =
        trial.with(job -> job.getSurveyBuilder().setMinViewAngle(100).setMinSolidAngle(900)).run();
    assertThat(masked.figure("surveyed_area"))
        .isBetween(0.05 * open.figure("surveyed_area"), 0.9 * open.figure("surveyed_area"));
    for (Layer layer : open.manifest().getLayersList()) {
      Field before = open.layer(layer.getName());
      double gone = layer.getType() == CellType.UINT8 ? 0 : Double.NaN;
      masked.assertLayer(
          layer.getName(),
          0,
          (c, r) ->
              angles.at(c, r) > 100 && sizes.at(c, r) >= 900 * Math.pow(Math.PI / 10_800, 2)
                  ? before.at(c, r)
                  : gone);
    }
  }

  @Test
  void anObserverUnderTreesOpensNoGapForAnother() {
    Land land =
        Land.write(folder.resolve("plain.tif"), Land.grid(60, 3, 10, 10), (column, row) -> 0);
    Trial trial = new Trial(Kind.SURVEY, land, folder).from(5, 1).from(30, 1);
    String trees =
        trial.file(
            "trees.csv", "wkt,height", "\"POLYGON ((300 0, 310 0, 310 -30, 300 -30, 300 0))\",20");
    Result result = trial.with(job -> job.getTerrainBuilder().setTrees(trees)).run();
    assertThat(result.lines("observers.csv").get(2)).startsWith("2,305,-15,1.75,");
    assertThat(List.of(result.layer("views").at(20, 1), result.layer("views").at(40, 1)))
        .containsExactly(2f, 1f);
  }

  @Test
  void treeHeightsAreGaussianAndNeverBelowTheGround() {
    Land land =
        Land.write(folder.resolve("plain.tif"), Land.grid(200, 200, 1, 1), (column, row) -> 0);
    Trial trial =
        new Trial(Kind.SURVEY, land, folder)
            .from(100, 100)
            .flat()
            .sight(sight -> sight.setObserverElevation(1e5));
    String trees =
        trial.file(
            "trees.csv",
            "wkt,height,height_sd",
            "\"POLYGON ((0 0, 200 0, 200 -200, 0 -200, 0 0))\",8,4");
    Field distances =
        trial
            .with(job -> job.getTerrainBuilder().setTrees(trees))
            .with(job -> job.getSurveyBuilder().setMinViewAngle(0))
            .run()
            .layer("min-distance");
    double[] heights =
        land.cells().stream()
            .mapToDouble(c -> 1e5 - distances.at(c.column(), c.row()))
            .sorted()
            .toArray();
    assertThat(heights[0]).isCloseTo(0, within(0.11));
    assertThat(heights[20_000]).isCloseTo(8, within(0.15));
    assertThat(heights[33_654]).isCloseTo(12, within(0.15));
  }

  @Test
  void anyTileSizeGivesTheSameBits() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 300, 260);
    Trial trial = new Trial(Kind.SURVEY, land, folder).sight(sight -> sight.setRadius(3000));
    Random random = new Random(9);
    for (int i = 0; i < 60; i++) {
      trial.from(random.nextInt(300), random.nextInt(260));
    }
    Result whole = trial.split(512, 1).run();
    trial.split(64, 2).run().assertSameAs(whole);
    trial.split(192, 40).run().assertSameAs(whole);
  }
}
