package org.sightline.internal.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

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
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Words;

/** A job either fits the heap that it is given, or is refused before the work starts. */
class MemoryTest {
  @TempDir Path folder;

  private Invocation inSmallHeap(String line, Object... arguments)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            Words.of(
                "{} -Xmx64m -XX:+UseParallelGC {} -cp {} {}",
                Path.of(System.getProperty("java.home"), "bin", "java"),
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
    inSmallHeap("total --dem {} --radius 2500 --sectors 4 --threads 8", rough(1200).path())
        .succeeded();
  }

  @Test
  void aSurveyWhoseTilesTogetherOutgrowTheHeapFits() throws IOException, InterruptedException {
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.grid(1500, 1500, 10, 10), (column, row) -> 0);
    inSmallHeap(
            "survey --dem {} --observers {} --observer-height 30 --radius 9000",
            plain.path(),
            scattered(8, 1500))
        .succeeded();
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
