package org.sightline.internal.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.common.net.InetAddresses;
import com.google.protobuf.ByteString;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Processes;
import org.sightline.internal.cloud.Valley;
import org.sightline.proto.Job.Kind;

class LauncherFailureTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static Valley valley;

  private final String out = valley.newOutput();

  @BeforeAll
  static void upload() {
    valley = new Valley(folder);
  }

  @Test
  void killedLauncherLeavesThePreviousResultAndTheNextRunClearsItsParts() throws IOException {
    Outcome.of(valley.command(Kind.VIEWSHED, out, "--runner=local")).assertDone();
    Map<String, ByteString> before = Valley.files(out);
    CompletableFuture<Process> launcher = new CompletableFuture<>();
    CLOUD.inject(
        request -> {
          if (request.uploads("/staged/report.html")) {
            launcher.join().destroyForcibly().onExit().join();
            return Fault.CUT_BEFORE;
          }
          return Fault.NONE;
        });
    launcher.complete(
        Processes.sightline(folder, valley.command(Kind.TOTAL, out, "--runner=flink")).start());

    assertThat(launcher.join().onExit().join().exitValue()).isEqualTo(128 + 9);
    assertThat(Valley.published(out)).isEqualTo(before).isNotEqualTo(Valley.files(out));

    CLOUD.inject(request -> Fault.NONE);
    Outcome.of(valley.command(Kind.TOTAL, out, "--runner=local")).assertDone();
    assertThat(Valley.files(out)).isEqualTo(Valley.published(out));
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.TOTAL));
  }

  private Outcome runWithoutHostName(String... flags) {
    ProcessBuilder launcher =
        Processes.sightline(folder, valley.command(Kind.VIEWSHED, out, "--runner=flink"));
    launcher.command().add(1, Processes.withoutHostName(folder));
    launcher.command().addAll(1, List.of(flags));
    return Processes.run(launcher);
  }

  @Test
  void embeddedFlinkRunsThoughTheMachinesNameDoesNotResolve() {
    runWithoutHostName("--add-opens=java.base/java.net=ALL-UNNAMED").assertDone();
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  @Test
  void withoutTheLaunchersFlagsThatNameIsAskedFor() {
    String name = Processes.run(Processes.of("uname", "-n")).text().strip();
    assumeFalse(name.equals("localhost"), "This machine's name always resolves.");
    runWithoutHostName().assertBadInput(name, "/etc/hosts", "--runner local");
  }

  @Test
  void fullDiskLeavesThePreviousResult() {
    String disk = folder.resolve("full").toString();
    Outcome.of("run", valley.diskJob(Kind.VIEWSHED), "--runner=local", "--out", disk).assertDone();
    Map<String, ByteString> before = Valley.files(disk);
    ProcessBuilder launcher =
        Processes.sightline(
            folder, "run", valley.diskJob(Kind.TOTAL), "--runner=local", "--out", disk);
    // The plan fits in 32 KB, and a layer does not.
    launcher.command().addAll(0, List.of("bash", "-c", "ulimit -f 32 && exec \"$@\"", "limited"));

    Processes.run(launcher).assertFailed(1, "Could not write", "/parts/");
    assertThat(Valley.files(disk)).isEqualTo(before);
  }

  @Test
  void masterThatDoesNotAnswerIsNamed() throws IOException {
    // It holds a port, on which nothing listens.
    try (Socket closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddresses.forString("127.0.0.1"), 0));
      String master = "127.0.0.1:" + closed.getLocalPort();
      Outcome.of(valley.command(Kind.VIEWSHED, out, "--flink-master", master))
          .assertBadInput("No Flink cluster answers at " + master);
    }
    assertThat(Valley.files(out)).isEmpty();
  }

  @Test
  void serverThatIsNotFlinkIsNamed() {
    Outcome.of(valley.command(Kind.VIEWSHED, out, "--flink-master", CLOUD.url()))
        .assertBadInput("No Flink cluster answers");
  }

  @Test
  void clusterOfAnotherReleaseIsRefused() throws IOException {
    byte[] overview =
        """
        {"taskmanagers":1,"slots-total":1,"slots-available":1,"jobs-running":0,"jobs-finished":0,
         "jobs-cancelled":0,"jobs-failed":0,"flink-version":"1.18.1","flink-commit":"0"}
        """
            .getBytes(UTF_8);
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddresses.forString("127.0.0.1"), 0), 0);
    other.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, overview.length);
          exchange.getResponseBody().write(overview);
          exchange.close();
        });
    other.start();
    try {
      String master = "127.0.0.1:" + other.getAddress().getPort();
      Outcome.of(valley.command(Kind.VIEWSHED, out, "--flink-master", master))
          .assertBadInput("runs Flink 1.18.1", "Flink 1.20");
    } finally {
      other.stop(0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "localhost:99999"})
  void masterWithoutAUsablePortIsRefused(String master) {
    Outcome.of(valley.command(Kind.VIEWSHED, out, "--flink-master", master))
        .assertBadInput("is not HOST:PORT");
  }
}
