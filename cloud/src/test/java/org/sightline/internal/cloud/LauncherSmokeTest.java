package org.sightline.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sightline.Sightline;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.testing.CopernicusServer;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.ProxyServer;
import org.sightline.internal.testing.WebServer;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;

/**
 * Starts each JDK, runner and store through {@code ./sightline}. {@link LauncherTrials} has all of
 * their combinations.
 */
@EnabledIfSystemProperty(
    named = ThroughLauncher.LAUNCHER,
    matches = ".+",
    disabledReason = "It needs the launcher that ci/test prepares.")
class LauncherSmokeTest extends ThroughLauncher {
  @ParameterizedTest
  @MethodSource("jdks")
  void aJobRunsOnThreadsWithEachJdk(String jdk) {
    assertJobRuns(jdk, "local", false);
  }

  @Test
  void aJobRunsOnFlinkInABucket() {
    assertJobRuns("", "flink", true);
  }

  @Test
  void theFilteredSweepRuns() {
    assertFilterRuns("", "local");
  }

  @Test
  void automaticSectorsGiveTheSameBytesWithoutVectors() {
    String dem = Land.mountains(own.resolve("dem.tif"), 45, 40).path();
    ProcessBuilder scalar = sightline("", "total", "--sectors=auto", "--dem", dem, "--out", out());
    scalar.environment().merge("SIGHTLINE_JAVA_OPTS", " -Dsightline.scalar=true", String::concat);
    assertThat(Processes.run(scalar).assertDone().text()).contains("Mean rays per cell");
    String vector = own.resolve("vector").toString();
    Outcome.of("total", "--sectors=auto", "--dem", dem, "--out", vector).assertDone();
    assertThat(Valley.layers(out())).isNotEmpty().isEqualTo(Valley.layers(vector));
  }

  @Test
  void aJobReachesDataflow() {
    assertJobReachesDataflow("");
  }

  @Test
  void aJobReadsASignedUrlWithNeitherCloudsClientAndPrintsItsSecretOnlyInTheJob()
      throws IOException {
    try (WebServer server = new WebServer(folder.resolve("inputs"));
        ProxyServer proxy = new ProxyServer("me:password")) {
      server.interceptor =
          (hit, exchange) -> !hit.query().equals("sig=SECRET") && WebServer.status(exchange, 403);
      String dem = server.url("dem.tif?sig=SECRET");
      ProcessBuilder run =
          sightline("", "total", "--sectors=4", "--verbose", "--dem", dem, "--out", out());
      run.environment()
          .putAll(
              Map.of(
                  "http_proxy",
                  "http://me:password@" + proxy.address(),
                  "no_proxy",
                  "other.test",
                  "SIGHTLINE_JAVA_OPTS",
                  "-Xlog:class+load:file=" + own + "/classes"));

      assertThat(Processes.run(run).assertDone().text()).doesNotContain("SECRET");

      assertThat(proxy.passed()).hasSameSizeAs(server.hits());
      assertThat(Files.readString(own.resolve("classes")))
          .contains("WebClient")
          .doesNotContain("com.google.cloud", "software.amazon");
      assertThat(Outcome.of("total", "--dem", dem, "--out", out(), "--print-job").text())
          .contains("SECRET");
      assertThat(Outcome.of("total", dem, "--dem", dem, "--out", out()).text())
          .contains("dem.tif")
          .doesNotContain("SECRET");
    }
  }

  @Test
  void twoRunsFillTheCacheOfCopernicusAtOnce() {
    try (CopernicusServer server = new CopernicusServer(own)) {
      server.publish(90, 6, 49);
      // The list is sent only when both runs have asked for it, so both need the tile at once.
      CountDownLatch listed = new CountDownLatch(2);
      server.web.interceptor =
          (hit, exchange) -> {
            if (hit.path().endsWith(".txt")) {
              listed.countDown();
              Uninterruptibles.awaitUninterruptibly(listed);
            }
            return false;
          };

      List<String> printed =
          Concurrently.map(
              List.of("one", "two"),
              2,
              name -> {
                ProcessBuilder run =
                    sightline(
                        "",
                        "viewshed",
                        "--dem",
                        "copernicus-90",
                        "--observer",
                        "6.5E,49.5N",
                        "--radius=3000",
                        "--out",
                        own + "/" + name);
                run.environment().putAll(server.environment());
                return Processes.run(run).assertDone().text();
              });

      assertThat(printed)
          .anyMatch(text -> text.contains("Downloading 1 tile of the Copernicus DEM"));
      assertThat(server.requestedTiles()).hasSize(1);
      assertThat(Valley.layers(own + "/one")).isNotEmpty().isEqualTo(Valley.layers(own + "/two"));
    }
  }

  @Test
  void badInputExitsWithTwo() {
    Processes.run(sightline("", "total", "--dem", own + "/absent.tif", "--out", out()))
        .assertBadInput("absent.tif does not exist");
  }

  @Test
  void aSeriesIsEstimatedAndThenHeldBackWithStatusThree() {
    String job = valley.diskJob(Kind.VIEWSHED);
    String[] weekly = {
      "run", job, "--keep=2", "--max-loss=10", "--json", "--quiet", "--out", out()
    };
    Outcome.of(weekly).assertDone();
    ProcessBuilder cut = sightline("", weekly);
    Location.of(own + "/cut.json")
        .write(
            Formats.print(
                Sightline.readJob(job).toBuilder()
                    .mergeSight(SightOptions.newBuilder().setRadius(100).build())
                    .build()));
    cut.command().set(2, own + "/cut.json");

    Processes.run(cut).assertFailed(3, "--max-loss is 10%");

    cut.command().add("--dry-run");
    assertThat(Processes.run(cut).assertDone().text()).contains("\"core_seconds\"", "sight.radius");
    assertThat(temporary).isEmptyDirectory();
  }
}
