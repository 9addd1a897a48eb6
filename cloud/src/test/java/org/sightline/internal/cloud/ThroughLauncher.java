package org.sightline.internal.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.internal.engine.run.Worker;
import org.sightline.proto.Job.Kind;

/** What the tests that start {@code ./sightline} share. It must have been built already. */
abstract class ThroughLauncher {
  /** The system property that has the launcher's path. */
  static final String LAUNCHER = "sightline.trials.launcher";

  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;
  static Valley valley;
  @TempDir Path own;
  Path temporary;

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

  ProcessBuilder sightline(String jdk, String... arguments) {
    ProcessBuilder process =
        Processes.of(
            Stream.concat(Stream.of(System.getProperty(LAUNCHER)), Stream.of(arguments))
                .toArray(String[]::new));
    process.environment().put("JAVA_HOME", jdk);
    process.environment().put("TMPDIR", temporary.toString());
    return process;
  }

  String out() {
    return own.resolve("out").toString();
  }

  /** The job gives the bytes that it gives in this JVM, and leaves no temporary file. */
  void assertJobRuns(String jdk, String runner, boolean inBucket) {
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

  /** A job that is made to use the filtered sweep gives the bytes that the envelope does. */
  void assertFilterRuns(String jdk, String runner) {
    String job = valley.diskJob(Kind.VIEWSHED);
    ProcessBuilder filtered = sightline(jdk, "run", job, "--runner", runner, "--out", out());
    filtered.environment().merge("SIGHTLINE_JAVA_OPTS", " -Dsightline.filter=true", String::concat);
    Processes.run(filtered).assertDone();
    assertThat(Valley.layers(out())).isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  void assertJobReachesDataflow(String jdk) {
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
}
