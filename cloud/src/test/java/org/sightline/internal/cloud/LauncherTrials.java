package org.sightline.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobJson;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/**
 * Jobs that go through {@code ./sightline}. Its name keeps it out of Maven's own run, since it
 * takes minutes: ci/test-starts runs it.
 */
class LauncherTrials extends ThroughLauncher {
  /** An empty JDK leaves the choice to the launcher. */
  static Stream<Arguments> starts() {
    return Stream.concat(
        Stream.of(Arguments.of("", "local", true)),
        jdks().stream()
            .flatMap(
                jdk ->
                    Stream.of("local", "flink")
                        .flatMap(
                            runner ->
                                Stream.of(
                                    Arguments.of(jdk, runner, true),
                                    Arguments.of(jdk, runner, false)))));
  }

  @ParameterizedTest
  @MethodSource("starts")
  void aJobGivesTheSameBytesAndLeavesNoTemporaryFile(String jdk, String runner, boolean inBucket) {
    assertJobRuns(jdk, runner, inBucket);
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void aJobReachesDataflowWithTheJarsThatWereAddedForIt(String jdk) {
    assertJobReachesDataflow(jdk);
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void theFilteredSweepRunsOnFlink(String jdk) {
    assertFilterRuns(jdk, "flink");
  }

  @Test
  void onlyTheJobItselfNeedSayThatItUsesABucketAndFlink() {
    String out = valley.newOutput();
    Job.Builder job = JobJson.read(Location.of(valley.job(Kind.VIEWSHED)), note -> {}).toBuilder();
    job.getOutputBuilder().setFolder(out);
    job.getExecutionBuilder().setRunner(ExecutionOptions.Runner.FLINK);
    Location file = Location.of(own + "/job.json");
    file.write(Formats.print(job.build()).replace("/", "\\/"));
    assertThat(Processes.run(sightline("", "run", file.path())).assertDone().text())
        .contains(", on flink");
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "flink"})
  void aContainerOfManyCoresAndLittleMemoryRunsIt(String runner) {
    Location getconf = Location.of(own + "/bin/getconf");
    getconf.write("#!/bin/sh\necho 64\n");
    Tools.run("chmod +x {}", getconf);
    ProcessBuilder process =
        sightline(
            "",
            "run",
            valley.diskJob(Kind.VIEWSHED),
            "--runner",
            runner,
            "--tile-size=64",
            "--out",
            out());
    process.environment().merge("PATH", getconf.parent().path(), (path, bin) -> bin + ":" + path);
    // As in a container, the JVM knows of limits that the launcher does not.
    Location limits = Location.of(own + "/limits");
    limits.write("-XX:MaxRAM=4g -XX:ActiveProcessorCount=64");
    process.environment().put("SIGHTLINE_JAVA_OPTS", "@" + limits);
    Processes.run(process).assertDone();
    assertThat(Valley.layers(out())).isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  @Test
  void aLongJobGoesToFlinkAndEnds() {
    String dem = Land.mountains(Path.of(own + "/hills.tif"), 1000, 1000).path();
    List<String> job = List.of("total", "--dem", dem, "--threads=1", "--out", out());
    // A dry run sizes the job, so that it takes about 80 seconds on any machine.
    String estimate =
        Processes.run(sightline("", with(job, "--sectors=720", "--dry-run", "--json")))
            .assertDone()
            .text();
    double seconds =
        JsonParser.parseString(estimate.substring(estimate.indexOf("{\n")))
            .getAsJsonObject()
            .get("core_seconds")
            .getAsDouble();
    String sectors = "--sectors=" + Math.round(720 * 80 / seconds);

    assertThat(Processes.run(sightline("", with(job, sectors))).assertDone().text())
        .contains(", on flink");

    assertThat(Valley.layers(out())).containsOnlyKeys("area.tif", "volume.tif");
    assertThat(temporary).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void temporaryFilesGoAfterASignalOrElseWithTheNextRun(boolean killed) throws IOException {
    CompletableFuture<Void> working = new CompletableFuture<>();
    CompletableFuture<Void> ended = new CompletableFuture<>();
    CLOUD.inject(
        request -> {
          if (request.uploads("/parts/")) {
            working.complete(null);
            ended.join();
          }
          return Fault.NONE;
        });
    Process process =
        sightline("", valley.command(Kind.VIEWSHED, valley.newOutput(), "--runner=flink"))
            .redirectOutput(own.resolve("log").toFile())
            .start();
    try {
      CompletableFuture.anyOf(working, process.onExit()).join();
      assertThat(temporary).isNotEmptyDirectory();
    } finally {
      if (killed) {
        process.destroyForcibly();
      } else {
        process.destroy();
      }
      process.onExit().join();
      ended.complete(null);
    }
    if (killed) {
      assertThat(temporary).isNotEmptyDirectory();
      Processes.run(sightline("", "run", valley.diskJob(Kind.VIEWSHED), "--out", out()))
          .assertDone();
    }
    assertThat(temporary).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "gpkg"})
  void anExportThatFillsTheDiskIsNamedAndCostsNoLayer(String format) {
    Random random = new Random(1);
    Land rough =
        Land.write(
            own.resolve("rough.tif"),
            new Landscape(1, 10).grid(300, 300),
            (column, row) -> 3 * random.nextDouble());
    String[] job = {
      "viewshed",
      "--dem",
      rough.path(),
      "--observer",
      rough.x(150) + "," + rough.y(150),
      "--observer-height=14",
      "--export",
      format,
      "--series",
      "--out",
      out()
    };
    ProcessBuilder limited = sightline("", job);
    // A limit on a file's size stands in for the full disk.
    limited
        .command()
        .addAll(
            0,
            List.of(
                "bash",
                "-c",
                "ulimit -f " + (format.equals("gpkg") ? 900 : 2500) + " && exec \"$@\"",
                "bash"));
    Processes.run(limited)
        .assertFailed(1, "visible." + format + " is missing", temporary.toString(), "TMPDIR");
    Series series = new Series(Location.of(out()));
    assertThat(Valley.files(series.latest().orElseThrow().path()))
        .containsKeys("visibility.tif", "manifest.json")
        .doesNotContainKey("visible." + format);
    Processes.run(sightline("", job)).assertDone();
    assertThat(Valley.files(series.latest().orElseThrow().path())).containsKey("visible." + format);
  }

  @Test
  void aLocaleThatIsNotInstalledAndATmpdirThatIsGoneStopNoJob() {
    String out = own + "/\u00E9 \uD83C\uDF32";
    ProcessBuilder process =
        sightline("", "run", valley.diskJob(Kind.VIEWSHED), "--export=gpkg", "--out", out);
    process.environment().keySet().removeIf(name -> name.startsWith("LC_"));
    process.environment().putAll(Map.of("LANG", "xx_XX.UTF-8", "TMPDIR", own + "/gone"));
    assertThat(Processes.run(process).assertDone().text()).contains("TMPDIR is not a folder");
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  @Test
  void soundNetCdf4FilesPrintNothing() {
    String dem = own + "/dem.nc";
    Tools.run(
        "gdal_translate -q -of netCDF -co FORMAT=NC4 {} {}", folder.resolve("inputs/dem.tif"), dem);
    assertThat(
            Processes.run(
                    sightline(
                        "",
                        "total",
                        "--dem",
                        dem,
                        "--sectors=4",
                        "--radius=300",
                        "--threads=8",
                        "--tile-size=64",
                        "--quiet",
                        "--out",
                        out()))
                .assertDone()
                .text())
        .isEmpty();
  }

  private static String[] with(List<String> words, String... more) {
    return Stream.concat(words.stream(), Stream.of(more)).toArray(String[]::new);
  }
}
