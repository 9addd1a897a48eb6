package org.sightline.internal.model.observer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** Where observers end up: along lines, on summits, and on a lattice. */
class PlacingTest {
  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void makeLand() {
    Land whole = Land.mountains(folder.resolve("whole.tif"), 300, 90);
    // Terraces make ties.
    land =
        Land.write(
            folder.resolve("dem.tif"),
            whole.grid(),
            (c, r) -> c >= 290 ? Double.NaN : 20 * Math.floor(whole.at(c, r) / 20));
  }

  private Trial trial() {
    return new Trial(Kind.VIEWSHED, land, folder).sight(sight -> sight.setRadius(30));
  }

  private static List<Coordinate> places(Result result) {
    return result.lines("observers.csv").stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(fields -> new Coordinate(Double.parseDouble(fields[1]), Double.parseDouble(fields[2])))
        .toList();
  }

  private static LineString wander(Random random, int vertices) {
    Coordinate[] points = new Coordinate[vertices];
    Arrays.setAll(
        points,
        i ->
            new Coordinate(496_000 + 40 * i + random.nextInt(30), 5_199_000 + random.nextInt(200)));
    return new GeometryFactory().createLineString(points);
  }

  @Test
  void samplesLieWhereJtsPutsThem() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      LineString line = wander(random, 2 + trial);
      double spacing = trial % 5 == 0 ? line.getLength() / 7 : random.nextDouble(1, 300);
      List<Coordinate> samples =
          LineSamples.of(line.getLength(), 0, spacing)
              .along(line, new Ruler(Land.grid(1, 1, 1, 1)));
      LengthIndexedLine indexed = new LengthIndexedLine(line);
      assertThat(samples)
          .isEqualTo(
              IntStream.rangeClosed(0, (int) (line.getLength() / spacing + 1e-9))
                  .mapToObj(i -> indexed.extractPoint(i * spacing))
                  .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRoadInPiecesInAnyOrderAndDirectionIsSampledAsOne(int seed) {
    Random random = new Random(seed);
    LineString road = wander(random, 60);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 59; i++) {
      LineString piece =
          road.getFactory().createLineString(Arrays.copyOfRange(road.getCoordinates(), i, i + 2));
      rows.add(
          '"' + (i > 0 && i < 58 && random.nextBoolean() ? piece.reverse() : piece).toText() + '"');
    }
    Collections.shuffle(rows, random);
    rows.add(0, "wkt");
    Trial pieces =
        trial()
            .from(rows.toArray(String[]::new))
            .with(job -> job.getObserversBuilder().setSpacing(250));
    assertThat(places(pieces.run())).hasSizeGreaterThanOrEqualTo(59);
    List<Coordinate> whole =
        places(
            trial()
                .from("wkt", '"' + road.toText() + '"')
                .with(job -> job.getObserversBuilder().setSpacing(250))
                .run());
    assertThat(places(pieces.with(job -> job.getObserversBuilder().setJoinLines(true)).run()))
        .hasSameSizeAs(whole)
        .allMatch(place -> whole.stream().anyMatch(other -> other.distance(place) < 1e-3));
  }

  @Test
  void eachBranchGoesOnCountingFromItsJunction() {
    Result result =
        trial()
            .from(
                "wkt",
                "\"LINESTRING (497000 5199000, 497150 5199000)\"",
                "\"LINESTRING (497150 5199000, 497300 5199000)\"",
                "\"LINESTRING (497150 5199100, 497150 5199000)\"")
            .with(job -> job.getObserversBuilder().setSpacing(100).setJoinLines(true))
            .run();
    assertThat(places(result))
        .map(place -> (int) (place.x - 497_000) + " " + (int) (place.y - 5_199_000))
        .containsExactly("0 0", "100 0", "200 0", "300 0", "150 50");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30, 200, 5000})
  void snappingFindsTheHighestAndThenTheNearestCell(double metres) {
    Random random = new Random(2);
    List<Cell> cells =
        Stream.generate(
                () -> new Cell(random.nextInt(metres < 200 ? 290 : 294), random.nextInt(90)))
            .limit(40)
            .toList();
    Trial trial = trial().with(job -> job.getObserversBuilder().setSnap(metres));
    cells.forEach(cell -> trial.from(cell.column(), cell.row()));
    List<Coordinate> expected = new ArrayList<>();
    for (Cell from : cells) {
      ToDoubleFunction<Cell> away =
          cell ->
              Math.sqrt(
                      Math.pow(cell.column() - from.column(), 2)
                          + Math.pow(cell.row() - from.row(), 2))
                  * 30;
      Cell best =
          land.cells().stream()
              .filter(cell -> away.applyAsDouble(cell) <= metres && cell.column() < 290)
              .min(
                  Comparator.comparingDouble((Cell cell) -> -land.at(cell.column(), cell.row()))
                      .thenComparingDouble(away))
              .orElseThrow();
      expected.add(new Coordinate(land.x(best.column()), land.y(best.row())));
    }
    assertThat(places(trial.run())).isEqualTo(expected);
  }

  @Test
  void aLatticeCoversTheDemButNotItsVoids() {
    Result result = trial().with(job -> job.getObserversBuilder().setGrid(300)).run();
    assertThat(places(result))
        .isEqualTo(
            Cell.allIn(new Window(0, 0, 29, 9)).stream()
                .map(
                    node ->
                        new Coordinate(land.x(5 + 10 * node.column()), land.y(5 + 10 * node.row())))
                .toList());
    assertThat(result.notes()).isEmpty();
    assertThat(trial().with(job -> job.getObserversBuilder().setGrid(10)).refusal())
        .contains("finer than the cells");
  }
}
