package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.BadInputException;
import org.sightline.Sightline;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.sightline.proto.Manifest;

/** Sightline deletes or replaces only what it wrote. */
class OwnershipTest {
  private static final List<String> NAMES =
      List.of(
          "manifest.json",
          "latest.json",
          "report.html",
          "observers.csv",
          "observer-sets.csv",
          "visibility.tif",
          "visibility.qml",
          "visibility.tif.aux.xml",
          "visibility.tif.ovr",
          "area.tif",
          "views.tif/mine.txt",
          "height-needed.tif",
          "notes.txt",
          "runs/notes.txt",
          "runs/2020/manifest.json",
          "runs/20200101T000000.000Z-00000000/notes.txt",
          "runs/20200102T000000.000Z-00000000/manifest.json",
          ".sightline-work-mine/notes.txt");

  @TempDir Path folder;
  private Land land;
  private Path out;

  @BeforeEach
  void makeLand() {
    land = Land.mountains(folder.resolve("dem.tif"), 24, 20);
    out = folder.resolve("out");
  }

  private Trial trial(Kind kind) {
    Trial trial =
        new Trial(kind, land, folder).with(job -> job.getOutputBuilder().setFolder(out.toString()));
    return kind == Kind.TOTAL
        ? trial.with(job -> job.getTotalBuilder().setSectors(8))
        : trial.from(9, 9);
  }

  private Trial replacing(Kind kind) {
    return trial(kind).with(job -> job.getOutputBuilder().setOverwrite(true));
  }

  private Trial series(Kind kind, double height) {
    return trial(kind)
        .sight(sight -> sight.setObserverHeight(height))
        .with(job -> job.getOutputBuilder().getSeriesBuilder().setKeep(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void whateverIsInTheFolderAndWhateverRunsForeignFilesAndInputsSurvive(int seed)
      throws IOException {
    Random random = new Random(seed);
    Path link = Files.createSymbolicLink(folder.resolve("link"), Files.createDirectories(out));
    Map<Path, byte[]> foreign =
        new HashMap<>(Map.of(Path.of(land.path()), Files.readAllBytes(Path.of(land.path()))));
    int done = 0;
    for (int round = 0; round < 10; round++) {
      // The user adds a file, or changes one of an earlier result.
      List<Location> present =
          Location.of(out.toString()).filesUnder().stream()
              .filter(file -> !file.path().contains("/."))
              .toList();
      Path file =
          present.isEmpty() || random.nextBoolean()
              ? out.resolve(NAMES.get(random.nextInt(NAMES.size())))
              : Path.of(present.get(random.nextInt(present.size())).path());
      if (round > 0 && random.nextInt(3) > 0 && !Files.isRegularFile(file.getParent())) {
        Location.of(file.toString())
            .write("{\"files\": [\"notes.txt\", \"runs\"], \"run\": \"runs/" + round + "\"}");
        foreign.put(file, Files.readAllBytes(file));
      }
      Kind kind =
          List.of(Kind.VIEWSHED, Kind.VIEWSHED, Kind.SURVEY, Kind.TOTAL).get(random.nextInt(4));
      Trial trial =
          random.nextInt(3) == 0
              ? series(kind, round)
              : random.nextInt(4) == 0 ? trial(kind) : replacing(kind);
      trial.job.getOutputBuilder().setFolder((random.nextBoolean() ? out : link).toString());
      if (kind == Kind.VIEWSHED && random.nextBoolean()) {
        trial.layers("height-needed", "observer-sets");
      }
      Path table = out.resolve("observers.csv");
      boolean readsResult = kind != Kind.TOTAL && Files.exists(table) && random.nextInt(3) == 0;
      byte[] input = readsResult ? Files.readAllBytes(table) : null;
      if (readsResult) {
        trial.job.getObserversBuilder().addFiles(link.resolve("observers.csv").toString());
      }
      try {
        trial.run();
        done++;
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageMatching("(?s).*(--out|another folder|header row).*");
      }
      foreign.forEach((path, bytes) -> assertThat(path).hasBinaryContent(bytes));
      if (readsResult) {
        assertThat(table).hasBinaryContent(input);
      }
    }
    assertThat(done).isPositive();
  }

  @Test
  void aFileThatTheUserChangedIsNeitherReplacedNorRemoved() throws IOException {
    trial(Kind.VIEWSHED).run();
    Path style = out.resolve("visibility.qml");
    String edited = Files.readString(style).replace("opacity=\"1\"", "opacity=\"0\"");
    Files.writeString(style, edited);
    assertThat(replacing(Kind.VIEWSHED).refusal()).contains("visibility.qml", "has been changed");
    replacing(Kind.TOTAL).run();
    assertThat(style).hasContent(edited);
    assertThat(out.resolve("visibility.tif")).doesNotExist();
  }

  @Test
  void aLinkInTheWayIsNotReplacedEvenIfItIsBroken() throws IOException {
    Files.createSymbolicLink(
        Files.createDirectories(out).resolve("report.html"), folder.resolve("gone"));
    assertThat(replacing(Kind.VIEWSHED).refusal()).contains("report.html would be overwritten");
  }

  @Test
  void anotherProgramsSidecarStaysAndIsNamed() throws IOException {
    trial(Kind.VIEWSHED).run();
    Path sidecar = Files.writeString(out.resolve("visibility.tif.aux.xml"), "<PAMDataset/>");
    assertThat(replacing(Kind.VIEWSHED).run().notes()).contains("visibility.tif.aux.xml");
    assertThat(sidecar).exists();
  }

  @Test
  void twoDotsAfterALinkMeanWhatTheyMeanToTheShell() throws IOException {
    Path target = Files.createDirectories(folder.resolve("deep/target"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), target);
    Land.write(folder.resolve("deep/dem.tif"), land.grid(), (column, row) -> 7);
    assertThat(trial(Kind.VIEWSHED).dem(link + "/../dem.tif").run().lines("observers.csv").get(1))
        .contains(",8.75,");
  }

  @Test
  void ofTwoRunsIntoOneFolderTheEarlierIsKeptWhicheverEndsFirst() {
    Trial earlier = trial(Kind.TOTAL);
    Listener overtaken =
        new Listener() {
          @Override
          public void planned(Plan plan) {
            assertThat(trial(Kind.VIEWSHED).refusal()).contains("a run that started earlier");
          }
        };
    JobRun.of(earlier.job.build(), execution -> new LocalEngine(), overtaken);
    assertThat(out.toFile().list()).contains("area.tif").doesNotContain("visibility.tif");
  }

  @Test
  void aResultThatAppearsDuringARunIsNotReplacedUnasked() {
    Listener overtaken =
        new Listener() {
          @Override
          public void planned(Plan plan) {
            replacing(Kind.TOTAL).run();
          }
        };
    assertThatThrownBy(
            () ->
                JobRun.of(
                    trial(Kind.VIEWSHED).job.build(), execution -> new LocalEngine(), overtaken))
        .hasMessageContaining("another run while this run");
    assertThat(out.toFile().list())
        .contains("area.tif", "manifest.json")
        .noneMatch(name -> name.startsWith(".") && !name.equals(ResultFolder.REPORT_DATA));
  }

  @Test
  void runsThatAllMayOverwriteLeaveOneWholeResult() {
    Stream.of(Kind.VIEWSHED, Kind.TOTAL, Kind.SURVEY, Kind.VIEWSHED, Kind.TOTAL, Kind.SURVEY)
        .map(kind -> replacing(kind).job.build())
        .map(
            job ->
                CompletableFuture.runAsync(
                    () -> Sightline.run(job), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    Manifest manifest = Sightline.readManifest(out.toString());
    List<String> names = ResultFolder.filesOf(manifest);
    assertThat(new ResultFolder(Location.of(out.toString())).isIntact(manifest, names)).isTrue();
    assertThat(out.toFile().list()).hasSize(names.size() + 1);
  }

  @Test
  void keepPrunesOnlyItsOwnAnalysisAndLeavesTheUsersFilesInARun() throws IOException {
    Path first = series(Kind.VIEWSHED, 2).run().folder();
    Path mine = Files.writeString(first.resolve("remarks.txt"), "mine");
    Result total = series(Kind.TOTAL, 2).run();
    assertThat(total.notes()).contains("a different analysis");
    assertThat(first.resolve("manifest.json")).exists();
    series(Kind.VIEWSHED, 3).run();
    assertThat(first.toFile().listFiles()).containsExactly(mine.toFile());
    assertThat(total.file("manifest.json")).exists();
  }

  @Test
  void theBaseOfASeriesIsSafeFromTheStartOfPlanning() {
    series(Kind.VIEWSHED, 2).run();
    Trial slow = series(Kind.VIEWSHED, 3).sight(sight -> sight.setRefraction(0.9));
    // The warning about the refraction comes as soon as the DEM is open.
    Listener overtaken =
        new Listener() {
          @Override
          public void note(String note) {
            series(Kind.VIEWSHED, 4).run();
          }
        };
    Manifest manifest =
        JobRun.of(slow.job.build(), execution -> new LocalEngine(), overtaken).manifest();
    assertThat(manifest.getNotesList()).singleElement().asString().contains("--refraction");
    assertThat(manifest.getLayersList()).map(Layer::getName).contains("change");
  }
}
