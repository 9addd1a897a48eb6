package org.sightline.internal.cloud;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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
  void aJobReachesDataflow() {
    assertJobReachesDataflow("");
  }

  @Test
  void badInputExitsWithTwo() {
    Processes.run(sightline("", "total", "--dem", own + "/absent.tif", "--out", out()))
        .assertBadInput("absent.tif does not exist");
  }
}
