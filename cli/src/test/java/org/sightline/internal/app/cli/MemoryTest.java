package org.sightline.internal.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Words;

/** A job either fits the heap that it is given, or is refused before the work starts. */
class MemoryTest {
  @TempDir Path folder;

  private Invocation inSmallHeap(String line, Object... arguments)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            Words.of(
                "{} {} -Xmx64m {} -cp {} {}",
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Tools.QUICK_JVM,
                "-Djava.library.path=" + System.getProperty("java.library.path"),
                localClassPath(),
                Main.class.getName()));
    words.addAll(Words.of(line, arguments));
    words.addAll(Words.of("--runner local --quiet --out {}", folder.resolve("out")));
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), "", said);
  }

  /** As the launcher gives it for the local runner. The indexes of all jars would fill the heap. */
  private static String localClassPath() {
    return Stream.of(System.getProperty("java.class.path").split(":", -1))
        .filter(
            entry ->
                entry.matches(
                    ".*/(target/|(protobuf-java|gson|gdal|commons-|java-merge-sort|jts|picocli|leaflet|uplot)[^/]*$).*"))
        .collect(joining(":"));
  }

  private Result resultOn(Land land) {
    return Result.read(folder.resolve("out"), land.grid());
  }

  private Land rough(int side) {
    Random random = new Random(1);
    return Land.write(
        folder.resolve("dem.tif"),
        Land.grid(side, side, 10, 10),
        (column, row) -> random.nextDouble());
  }

  private Location scattered(int count, int side) {
    Random random = new Random(2);
    Location file = Location.of(folder + "/observers.csv");
    file.write(
        Stream.generate(() -> random.nextInt(10 * side) + ",-" + random.nextInt(10 * side))
            .limit(count)
            .collect(joining("\n", "x,y\n", "\n")));
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --skip-invalid"})
  void tooManyObserversAreRefused(String option) throws IOException, InterruptedException {
    Invocation run =
        inSmallHeap(
            "viewshed --dem {} --observers {} --radius 10" + option,
            rough(20).path(),
            scattered(200_000, 20));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("The observers do not fit", "-Xmx").doesNotContain("Skipped");
  }

  @Test
  void aTotalViewshedWhoseEdgeTilesReachLessThanItsMiddleOnesFits()
      throws IOException, InterruptedException {
    Land land = rough(1200);
    inSmallHeap("total --dem {} --radius 2500 --sectors 4 --threads 8", land.path()).succeeded();

    // The rays of these cells end at the radius, and not at an edge.
    Field areas = resultOn(land).layer("area");
    Random random = new Random(3);
    for (int i = 0; i < 2000; i++) {
      Cell eye = new Cell(251 + random.nextInt(698), 251 + random.nextInt(698));
      assertThat((double) areas.at(eye.column(), eye.row()))
          .as("%s", eye)
          .isCloseTo(areaAlongFourRays(land, eye, 250), withinPercentage(0.01));
    }
    assertThat(areas.values()).hasSize(1200 * 1200).doesNotContain(Float.NaN);
  }

  /** Adds a quarter of a ring for each cell in the eye's row and column that it sees. */
  private static double areaAlongFourRays(Land land, Cell eye, int steps) {
    BruteForce oracle = BruteForce.over(land, eye.column(), eye.row(), 1.75, BruteForce.EARTH);
    double area = 0;
    for (Cell way : List.of(new Cell(0, -1), new Cell(1, 0), new Cell(0, 1), new Cell(-1, 0))) {
      for (int step = 1; step <= steps; step++) {
        double ring = Math.PI * 100 * (2 * step - 1);
        area +=
            ring
                / 4
                * oracle.sees(eye.column() + step * way.column(), eye.row() + step * way.row(), 0);
      }
    }
    return area;
  }

  @Test
  void aSurveyWhoseTilesTogetherOutgrowTheHeapFits() throws IOException, InterruptedException {
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.grid(1500, 1500, 10, 10), (column, row) -> 0);
    Location observers = scattered(8, 1500);
    inSmallHeap(
            "survey --dem {} --observers {} --observer-height 30 --radius 9000",
            plain.path(),
            observers)
        .succeeded();

    // The horizon is 21 km away, so each observer sees all cells within its radius.
    List<Cell> eyes =
        TableRow.allIn(Path.of(observers.path())).stream()
            .map(row -> new Cell((int) row.number("x") / 10, (int) -row.number("y") / 10))
            .toList();
    resultOn(plain)
        .assertLayer(
            "views",
            0,
            (column, row) -> {
              int views = 0;
              for (Cell eye : eyes) {
                int east = column - eye.column();
                int south = row - eye.row();
                views += east * east + south * south <= 900 * 900 ? 1 : 0;
              }
              return views == 0 ? Double.NaN : views;
            });
  }

  @Test
  void candidatesWhoseViewsOutgrowTheHeapFit() throws IOException, InterruptedException {
    // The views take 75 MB.
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.grid(1000, 1000, 10, 10), (column, row) -> 0);
    inSmallHeap(
            "site --dem {} --observers {} --count 1 --no-curvature",
            plain.path(),
            scattered(400, 1000))
        .succeeded();

    // Any one site sees all of a flat plain.
    Result result = resultOn(plain);
    assertThat(result.figure("candidates")).isEqualTo(400);
    assertThat(result.rows("sites.csv")).hasSize(1);
    assertThat(result.figure("covered")).isEqualTo(10_000.0 * 10_000);
    assertThat(result.figure("best_possible")).isEqualTo(10_000.0 * 10_000);
    result.assertLayer("visibility", 0, (column, row) -> 1);
  }

  @Test
  void linksWhoseRowsOutgrowTheHeapFit() throws IOException, InterruptedException {
    inSmallHeap("links --dem {} --observers {} --csv-only", rough(300).path(), scattered(1200, 300))
        .succeeded();

    try (Stream<String> lines = Files.lines(folder.resolve("out/links.csv"))) {
      assertThat(lines.count()).isEqualTo(1 + 1200 * 1199 / 2);
    }
  }

  @Test
  void aLinkWhoseTerrainOutgrowsTheHeapFits() throws IOException, InterruptedException {
    Land strip =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(80_000, 256, 1, 1),
            (column, row) -> column == 79_000 ? 5 : 0);
    inSmallHeap(
            "links --dem {} --observer 0.5,-0.5 --target 79999.5,-255.5 --no-curvature",
            strip.path())
        .succeeded();

    TableRow.allIn(folder.resolve("out/links.csv")).get(0).assertNear("obstruction_x", 79_000.5, 0);
  }

  @Test
  void aReportThatWouldNotFitIsRefused() throws IOException, InterruptedException {
    Invocation run =
        inSmallHeap("survey --dem {} --observer 7000,-7000 --radius 20000", rough(1400).path());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("The report's pictures do not fit");
  }

  @Test
  void setsThatDifferInMostCellsFit() throws IOException, InterruptedException {
    inSmallHeap(
            "viewshed --dem {} --observers {} --observer-height 15 --layers observer-sets",
            rough(256).path(),
            scattered(150, 256))
        .succeeded();
    assertThat(Files.readAllLines(folder.resolve("out/observer-sets.csv")))
        .hasSizeGreaterThan(256 * 256 / 2);
  }
}
