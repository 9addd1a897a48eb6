package org.sightline.internal.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobJson;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.internal.engine.run.Worker;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/**
 * Jobs that go through {@code ./sightline}. Its name keeps it out of Maven's own run, in which the
 * launcher could not build: ci/test-starts runs it.
 */
class LauncherTrials {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;
  private static Valley valley;
  @TempDir Path own;
  private Path temporary;

  @BeforeAll
  static void upload() {
    valley = new Valley(folder);
  }

  @BeforeEach
  void makeTemporaryFolder() throws IOException {
    temporary = Files.createDirectory(own.resolve("temporary files"));
  }

  /** The JDK that runs this, and any other of version 17 or later in Debian's folder for them. */
  static List<String> jdks() {
    return Stream.concat(
            Stream.of(Location.of(System.getProperty("java.home"))),
            Location.of("/usr/lib/jvm").children().stream())
        .filter(jdk -> jdk.child("bin/javac").isFile() && jdk.child("release").isFile())
        .filter(
            jdk ->
                new String(jdk.child("release").read(), UTF_8)
                    .matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d)[.\"].*"))
        .map(jdk -> jdk.real().path())
        .distinct()
        .toList();
  }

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

  private ProcessBuilder sightline(String jdk, String... arguments) {
    ProcessBuilder process =
        Processes.of(
            Stream.concat(
                    Stream.of(System.getProperty("sightline.trials.launcher")),
                    Stream.of(arguments))
                .toArray(String[]::new));
    process.environment().put("JAVA_HOME", jdk);
    process.environment().put("TMPDIR", temporary.toString());
    return process;
  }

  private String out() {
    return own.resolve("out").toString();
  }

  @ParameterizedTest
  @MethodSource("starts")
  void aJobGivesTheSameBytesAndLeavesNoTemporaryFile(String jdk, String runner, boolean inBucket) {
    String out = inBucket ? valley.newOutput() : out();
    String job = inBucket ? valley.job(Kind.TOTAL) : valley.diskJob(Kind.TOTAL);
    assertThat(
            Processes.run(sightline(jdk, "run", job, "--runner", runner, "--out", out))
                .assertDone()
                .text())
        .contains(", on " + runner)
        .doesNotContainIgnoringCase("warning");
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.TOTAL));
    assertThat(temporary).isEmptyDirectory();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void aJobReachesDataflowWithTheJarsThatWereAddedForIt(String jdk) {
    String out = valley.newOutput();
    CLOUD.dataflow.onSubmission(
        () -> {
          try (Worker worker = Worker.open(Location.of(out).children().get(0).path())) {
            new LocalEngine().run(worker);
          }
          return "JOB_STATE_DONE";
        });
    List<String> options = new Project().options("--runner=dataflow");
    options.removeIf(option -> option.startsWith("--filesToStage"));
    Processes.run(
            sightline(jdk, valley.command(Kind.VIEWSHED, out, options.toArray(String[]::new))))
        .assertDone();
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.VIEWSHED));
    assertThat(CLOUD.dataflow.submissions().get(0).job().toString())
        .contains("/sightline-core-", "/sightline-cloud-", "/beam-sdks-java-core-");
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
  void aJobThatLooksLongGoesToFlinkAndEnds() {
    String dem = own + "/strip.tif";
    Tools.run(
        "gdal_create -q -outsize 6000 3 -ot Float32 -a_srs EPSG:4326 -a_ullr 10 0.0003 10.6 0 {}",
        dem);
    // The estimate counts all sectors, of which the azimuths keep only a few.
    List<String> words =
        new ArrayList<>(
            List.of(
                "horizon",
                "--dem",
                dem,
                "--sectors=36000",
                "--azimuth=89.99,90.01",
                "--threads=1",
                "--out",
                out()));
    IntStream.range(0, 30)
        .forEach(i -> words.add("--observer=" + (10.00005 + i / 1e4) + ",0.00015"));
    assertThat(Processes.run(sightline("", words.toArray(String[]::new))).assertDone().text())
        .contains(", on flink");
    assertThat(TableRow.allIn(Path.of(out(), "horizons.csv"))).hasSize(90);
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
}
