package org.sightline.internal.analysis.viewshed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.GeodesicBruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** Weighted sums over the observers that see a cell, and over the cells that an observer sees. */
class ExposureTest {
  private static final List<Cell> PLACES =
      List.of(new Cell(20, 30), new Cell(100, 64), new Cell(63, 70), new Cell(63, 70));
  private static final double[] WEIGHTS = {0.001, 250_000.5, 1, 0};

  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void writeMountains() {
    land = Land.mountains(folder.resolve("dem.tif"), 140, 100);
  }

  private Trial trial(String decay) {
    return new Trial(Kind.VIEWSHED, land, folder)
        .from(table(PLACES, WEIGHTS))
        .with(job -> job.getViewshedBuilder().setDecay(decay));
  }

  private String[] table(List<Cell> cells, double... weights) {
    return Stream.concat(
            Stream.of("id,x,y,height,weight"),
            IntStream.range(0, cells.size())
                .mapToObj(
                    i ->
                        "o"
                            + i
                            + ","
                            + Places.of(land, cells.get(i))
                            + ",90,"
                            + (weights[i] == 1 ? "" : weights[i])))
        .toArray(String[]::new);
  }

  private BruteForce eye(int observer) {
    return BruteForce.over(
        land, PLACES.get(observer).column(), PLACES.get(observer).row(), 90, BruteForce.EARTH);
  }

  /** The decay where the eye sees a cell, and otherwise 0. */
  private static double share(BruteForce eye, String decay, int column, int row) {
    double distance = eye.distance(column, row);
    return eye.sees(column, row, 0)
        * switch (decay) {
          case "none" -> 1;
          case "inverse-square" -> Math.min(1, 900 / (distance * distance));
          default -> 1 / (1 + Math.pow(distance / Double.parseDouble(decay), 2));
        };
  }

  private String raster(String name, Land.Relief values) {
    return Land.write(folder.resolve(name), land.grid(), values).path();
  }

  @Test
  void withNoDecayAndWeightsOfOneItIsTheVisibility() {
    Result result =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(Places.table(land, Places.strewn(land, 30, new Random(1)), 40))
            .sight(sight -> sight.setRadius(900))
            .layers("exposure")
            .run();

    assertThat(result.layer("exposure").values()).isEqualTo(result.layer("visibility").values());
    assertThat(result.layer("exposure").values()).contains(0, 1, 2, Float.NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "inverse-square", "400"})
  void sumsEqualBruteForce(String decay) {
    Land.Relief value =
        (column, row) ->
            column % 11 == 0 ? Double.NaN : (float) (Math.sin(column * row) * 1e-3 + 2e-4);
    String values = raster("values.tif", value);

    Result result =
        trial(decay)
            .layers("exposure")
            .split(64, 2)
            .with(job -> job.getViewshedBuilder().setValues(values))
            .run();

    result.assertLayer(
        "exposure",
        1e-14,
        (column, row) ->
            IntStream.range(0, 4)
                .mapToDouble(i -> WEIGHTS[i] * share(eye(i), decay, column, row))
                .sum());
    for (int i = 0; i < PLACES.size(); i++) {
      double sum = 0;
      double shares = 0;
      for (Cell cell : land.cells()) {
        if (cell.column() % 11 != 0) {
          double share = share(eye(i), decay, cell.column(), cell.row());
          sum += share * value.at(cell.column(), cell.row());
          shares += share;
        }
      }
      result.rows("observers.csv").get(i).assertNear("value_sum", sum, 1e-11);
      result.rows("observers.csv").get(i).assertNear("value_mean", sum / shares, 1e-12);
    }
    assertThat(result.notes())
        .contains("values.tif has no value in", "% of the area that the observers see");
  }

  @Test
  void classesDivideUpEachView() {
    Land.Relief kind = (column, row) -> Math.floorDiv(column, 37) * 50 - (row > 60 ? 1 : 0);
    String classes = raster("classes.tif", kind);

    Result result =
        trial("").split(64, 2).with(job -> job.getViewshedBuilder().setClasses(classes)).run();

    List<String> expected = new ArrayList<>(List.of("id,class,visible_area,number"));
    for (int i = 0; i < PLACES.size(); i++) {
      Map<Integer, Integer> areas = new TreeMap<>();
      for (Cell cell : land.cells()) {
        if (eye(i).sees(cell.column(), cell.row(), 0) == 1) {
          areas.merge((int) kind.at(cell.column(), cell.row()), 900, Integer::sum);
        }
      }
      String id = "o" + i;
      int number = i + 1;
      areas.forEach((value, area) -> expected.add(id + "," + value + "," + area + "," + number));
    }
    assertThat(result.lines("classes.csv")).isEqualTo(expected).hasSizeGreaterThan(10);
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void sumsAreTheSameToTheBitInAnyOrderTilingAndSeries() {
    Random random = new Random(2);
    List<Cell> cells = Places.strewn(land, 40, random);
    String[] rows =
        table(cells, random.doubles(40).map(power -> Math.pow(10, 12 * power - 6)).toArray());
    String values =
        raster(
            "values.tif", (column, row) -> random.nextGaussian() * Math.pow(10, column % 13 - 6));
    Function<String[], Trial> trial =
        table ->
            new Trial(Kind.VIEWSHED, land, folder)
                .from(table)
                .layers("exposure")
                .with(
                    job ->
                        job.getViewshedBuilder()
                            .setDecay("333")
                            .setValues(values)
                            .setClasses(land.path()));
    Result whole = trial.apply(rows).split(256, 1).run();

    trial
        .apply(rows)
        .split(64, 5)
        .with(job -> job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder())
        .run()
        .assertSameAs(whole);
    Collections.shuffle(Arrays.asList(rows).subList(1, rows.length), random);
    Result shuffled = trial.apply(rows).split(64, 3).run();
    assertThat(shuffled.file("exposure.tif")).hasSameBinaryContentAs(whole.file("exposure.tif"));
    assertThat(shuffled.rows("observers.csv"))
        .map(row -> row.text("id") + row.text("value_sum"))
        .containsExactlyInAnyOrderElementsOf(
            whole.rows("observers.csv").stream()
                .map(row -> row.text("id") + row.text("value_sum"))
                .toList());
  }

  @Test
  void aSeriesKeepsTheTilesThatAChangedWeightDoesNotReach() {
    Trial series =
        trial("200").layers("exposure").sight(sight -> sight.setRadius(500)).split(64, 2);
    series.job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder();
    series.run();
    Location.of(series.job.getObservers().getFiles(0))
        .write(String.join("\n", table(PLACES, 9e8, WEIGHTS[1], 1, 0)));

    Result again = series.run();

    assertThat(again.figure("tiles_reused")).isPositive();
    again.assertSameAs(
        series.with(job -> job.getOutputBuilder().clearFolder().clearSeries()).run());
  }

  @Test
  void overCellsInDegreesDistancesAndAreasAreTrue() {
    Land sea =
        Land.write(
            folder.resolve("sea.tif"), Globe.around(10, 60, 20, 20, 0.001), (column, row) -> 0);
    GeodesicBruteForce oracle =
        GeodesicBruteForce.over(sea, new Cell(20, 20), 50, BruteForce.EARTH);

    Field exposure =
        Globe.trial(Kind.VIEWSHED, sea, folder)
            .from(20, 20)
            .sight(sight -> sight.setObserverHeight(50))
            .layers("exposure")
            .with(job -> job.getViewshedBuilder().setDecay("inverse-square"))
            .run()
            .land("exposure")
            .elevations();

    double expected = Globe.cellArea(sea.grid(), 3) / Math.pow(oracle.distance(35, 3), 2);
    assertThat((double) exposure.at(35, 3)).isCloseTo(expected, within(1e-5 * expected));
  }

  @Test
  void aWeightIsReadOnlyForExposure() {
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .from("x,y,weight", Places.of(land, PLACES.get(0)) + ",-3");

    assertThat(trial.run().notes()).isEmpty();
    assertThat(trial.layers("exposure").refusal()).contains("line 2, field weight: -3 is negative");
  }

  @Test
  void mistakesAreNamed() {
    String fractions = raster("ndvi.tif", (column, row) -> 0.37);
    String vast = raster("vast.tif", (column, row) -> -1e20);
    String coarse =
        Land.write(
                folder.resolve("people.tif"),
                new Grid(
                    land.grid().description().toBuilder()
                        .setCellWidth(90)
                        .setCellHeight(90)
                        .build()),
                (column, row) -> 3)
            .path();

    assertThat(trial("linear").refusal())
        .contains("--decay: \"linear\" is not valid. Give none, inverse-square");
    assertThat(trial("").with(job -> job.getViewshedBuilder().setValues("")).refusal())
        .contains("--values is empty");
    assertThat(trial("0").refusal()).contains("--decay: 0 is out of range");
    assertThat(trial("50").run().notes()).contains("--decay is not used");
    assertThat(trial("").with(job -> job.getViewshedBuilder().setClasses(fractions)).refusal())
        .contains("ndvi.tif, at ", "0.37 is not a valid class", "--values");
    assertThat(trial("").with(job -> job.getViewshedBuilder().setValues(vast)).refusal())
        .contains("too large to add up", "--overlay-nodata");
    assertThat(trial("").with(job -> job.getViewshedBuilder().setValues(coarse)).run().notes())
        .contains("people.tif is not aligned with the analysis grid", "gdalwarp -r sum");
  }
}
