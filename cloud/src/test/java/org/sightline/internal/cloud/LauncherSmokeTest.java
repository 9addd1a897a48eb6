package org.sightline.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sightline.internal.testing.Land;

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
  void badInputExitsWithTwo() {
    Processes.run(sightline("", "total", "--dem", own + "/absent.tif", "--out", out()))
        .assertBadInput("absent.tif does not exist");
  }
}
