package org.sightline.internal.app.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.app.demo.Demo;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.Json;
import org.sightline.internal.testing.Land;
import org.sightline.proto.Job;

/** The command line's options for runs that nobody watches. */
class UnattendedFlagsTest {
  @TempDir Path folder;

  private Invocation viewshed(String options, int... columns) {
    Path dem = folder.resolve("dem.tif");
    Land land =
        Files.exists(dem)
            ? Land.read(dem.toString())
            : Land.write(dem, Land.grid(120, 30, 30, 30), (column, row) -> 0);
    String observers =
        IntStream.of(columns)
            .mapToObj(column -> " --observer " + land.x(column) + "," + land.y(15))
            .collect(joining());
    return Invocation.of(
        "viewshed --dem {} --radius 300 --out {} " + options + observers,
        dem,
        folder.resolve("out"));
  }

  @Test
  void everyAnalysisHasADryRunThatGivesItsEstimatesAsJsonAndWritesNothing() {
    for (Job job : new Demo(folder, 3, 120).prepare()) {
      Location file = Location.of(folder + "/job.json");
      file.write(Formats.print(job));

      Json estimates = Json.parse(Invocation.of("run {} --dry-run --json", file).succeeded().out());

      assertThat(
              Stream.of(
                  "core_seconds",
                  "seconds",
                  "memory_bytes",
                  "output_bytes",
                  "work_bytes",
                  "input_bytes"))
          .allSatisfy(
              name ->
                  assertThat(estimates.number(name))
                      .as(job.getAnalysis() + " " + name)
                      .isPositive());
      assertThat(estimates.number("grid", "width")).isBetween(1.0, 120.0);
      assertThat(Path.of(job.getOutput().getFolder())).doesNotExist();
    }
  }

  @Test
  void aDryRunPrintsItsWarningsAndItsEstimatesEvenWhenQuiet() {
    Invocation dry = viewshed("--dry-run --quiet --refraction 0.9", 15).succeeded();
    assertThat(dry.err()).startsWith("Warning: ").contains("--refraction");
    assertThat(dry.out())
        .contains(
            "21 x 21 cells of 30 m",
            "in 1 file",
            "Processor time",
            "Memory",
            "Temporary disk",
            "Output");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void jsonPrintsTheManifestAndNothingElseEvenIfNothingWasComputed() {
    String printed = viewshed("--series --json", 15).succeeded().out();
    Location run = new Series(Location.of(folder + "/out")).latest().orElseThrow();
    assertThat(Path.of(run.child("manifest.json").path())).hasContent(printed);
    assertThat(viewshed("--series --json --quiet", 15).succeeded().out()).isEqualTo(printed);
    assertThat(
            Json.parse(viewshed("--series --json --dry-run", 15).succeeded().out())
                .number("core_seconds"))
        .isZero();
  }

  @Test
  void aRunThatIsHeldBackPrintsItsSummaryAndExitsWithThree() {
    viewshed("--keep 3 --max-loss 30", 15, 45, 75, 105).succeeded();

    Invocation held = viewshed("--keep 3 --max-loss 30", 15);

    assertThat(held.status()).isEqualTo(3);
    assertThat(held.out()).contains("3 observers removed").containsPattern("Lost share.* 75 ?%");
    assertThat(held.err()).containsOnlyOnce("lost 75%").contains("sightline: This run has lost");
    Invocation asJson = viewshed("--keep 3 --max-loss 30 --json", 15);
    assertThat(asJson.status()).isEqualTo(3);
    assertThat(Json.parse(asJson.out()).text("heldBack")).contains("--max-loss is 30%");
  }

  @Test
  void maxLossNeedsASeries() {
    Invocation refused = viewshed("--max-loss 30", 15);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("Add --series or --keep");
  }

  @Test
  void aJobFileKeepsTheLimitAndNoResume() {
    Location file = Location.of(folder + "/job.json");
    file.write(viewshed("--series --max-loss 0 --no-resume --print-job", 15).succeeded().out());
    Job job = Main.job("run", file.path(), "--keep", "2");
    assertThat(job.getOutput().getSeries().hasMaxLoss()).isTrue();
    assertThat(job.getExecution().getNoResume()).isTrue();
  }
}
