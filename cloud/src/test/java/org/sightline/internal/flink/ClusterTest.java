package org.sightline.internal.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Processes;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.testing.CopernicusServer;
import org.sightline.internal.testing.WebServer;
import org.sightline.proto.Job.Kind;

/** One cluster runs all of these jobs, and the last test leaves it a TaskManager short. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static Valley valley;
  private static Cluster cluster;

  private final String out = valley.newOutput();

  @BeforeAll
  static void start() throws IOException {
    valley = new Valley(folder);
    cluster = new Cluster(folder.resolve("the cluster"));
    cluster.command("start").assertDone();
  }

  @AfterAll
  static void stop() throws IOException {
    var processes = cluster.processes();
    cluster.command("stop").assertDone();
    processes.forEach(process -> process.onExit().join());
  }

  private String[] command(Kind kind) {
    return valley.command(kind, out, "--flink-master", cluster.master());
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "SURVEY", "PERMEABILITY", "TOTAL", "LINKS"})
  void analysisGivesTheSameBytesAsLocalWithNoSharedDisk(Kind kind) {
    Outcome.of(command(kind)).assertDone();
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(kind));
    assertThat(Valley.files(out)).containsKey("manifest.json").isEqualTo(Valley.published(out));
  }

  @Test
  void workersReadTheTilesOfCopernicusThemselves(@TempDir Path scratch) {
    try (CopernicusServer server = new CopernicusServer(scratch)) {
      server.publish(90, 179, -17);
      String job =
          "viewshed --dem=copernicus-90 --observer=179.99E,16.5S --radius=5000 --tile-size=64 --out=";

      Outcome.of((job + out + " --flink-master=" + cluster.master()).split(" ")).assertDone();

      assertThat(server.cache).doesNotExist();
      assertThat(server.web.hits())
          .allMatch(hit -> hit.path().endsWith(".txt") || !hit.range().isEmpty());
      Outcome.of((job + scratch + "/local").split(" ")).assertDone();
      assertThat(Valley.layers(out)).isNotEmpty().isEqualTo(Valley.layers(scratch + "/local"));
    }
  }

  @Test
  void workersGetTheSecretOfASignedUrlAndTheResultDoesNot() {
    try (WebServer server = new WebServer(folder)) {
      server.interceptor =
          (hit, exchange) -> !hit.query().equals("sig=SECRET") && WebServer.status(exchange, 403);
      Location job = Location.of(valley.diskJob(Kind.VIEWSHED));
      Location.of(folder + "/web.json")
          .write(job.readTextIfPresent().orElseThrow().replace(folder + "/", ""));

      Outcome.of(
              "run",
              server.url("web.json?sig=SECRET"),
              "--out",
              out,
              "--flink-master",
              cluster.master())
          .assertDone();

      assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.VIEWSHED));
      assertThat(Valley.files(out).values())
          .noneMatch(bytes -> bytes.toStringUtf8().contains("SECRET"));
    }
  }

  @Test
  void aJobIsHeldAgainstTheTaskManagersOwnHeap() {
    String dem = valley.input("vast.vrt");
    Location.of(dem)
        .write(
            "<VRTDataset rasterXSize='40000' rasterYSize='40000'><GeoTransform>0,1,0,0,0,-1</GeoTransform><VRTRasterBand dataType='Float32' band='1'/></VRTDataset>");
    Outcome refused =
        Outcome.of(
            "site", "--dem", dem, "--count=2", "--out", out, "--flink-master", cluster.master());
    refused.assertBadInput("taskmanager.memory.task.heap.size");
    // Each has 2,176 MB, of which the collector keeps some back.
    assertThat(refused.text())
        .containsPattern("there are (1,9|2,[01])\\d\\d MB")
        .doesNotContain("-Xmx");
  }

  @Test
  void aJobIsPlannedAndEstimatedForTheSlotsThatTheClusterHas() throws IOException {
    int slots = cluster.get("/overview").get("slots-total").getAsInt();
    String job =
        "total --dry-run --sectors=8 --dem="
            + valley.input("dem.tif")
            + " --out="
            + out
            + " --flink-master="
            + cluster.master();
    assertThat(Outcome.of(job.split(" ")).assertDone().text()).contains("with " + slots + " cores");
    assertThat(Outcome.of((job + " --threads=1").split(" ")).assertDone().text())
        .contains("with 1 core\n");
  }

  @Test
  void laterJobSeesADemThatHasBeenReplaced() throws IOException {
    String dem = valley.input("changing.tif");
    String local = folder.resolve("changed").toString();
    String job = "total --sectors=8 --overwrite --dem=" + dem + " --out=";
    for (String source : new String[] {"inputs/dem.tif", "inputs/canopy.tif"}) {
      CLOUD.storage.put(dem, Files.readAllBytes(folder.resolve(source)));
      Outcome.of((job + out + " --flink-master=" + cluster.master()).split(" ")).assertDone();
    }
    String canopy = folder.resolve("inputs/canopy.tif").toString();
    Outcome.of("total", "--sectors=8", "--runner=local", "--dem", canopy, "--out", local)
        .assertDone();
    assertThat(Valley.layers(out)).isNotEmpty().isEqualTo(Valley.layers(local));
  }

  @Test
  void launcherShowsTheProgressOfTheTaskManagers() {
    CompletableFuture<Void> shown = new CompletableFuture<>();
    StringWriter text =
        new StringWriter() {
          @Override
          public void flush() {
            if (toString().contains("storing the layers")) {
              shown.complete(null);
            }
          }
        };
    CLOUD.inject(
        request -> {
          if (request.uploads("/parts/")) {
            shown.join();
          }
          return Fault.NONE;
        });
    assertThat(Outcome.of(text, command(Kind.TOTAL)).assertDone().text())
        .containsPattern("\\d+% done: storing the layers, ");
  }

  @Test
  void lastingFailureEndsTheJobWithItsCauseAndLeavesThePreviousResult() {
    Outcome.of(valley.command(Kind.VIEWSHED, out, "--runner=local")).assertDone();
    Map<String, ByteString> before = Valley.files(out);
    CLOUD.inject(Fault.REJECTED, request -> request.uploads("/staged/report.html"));
    Outcome.of(command(Kind.TOTAL)).assertFailed(1, "Could not write", "report.html");
    assertThat(Valley.files(out)).isEqualTo(before);
  }

  @Test
  void stoppingTheLauncherCancelsTheJobAndLeavesThePreviousResult() throws IOException {
    Set<String> earlierJobs = cluster.jobStates().keySet();
    assertThat(endLauncherMidJob(Process::destroy)).isEqualTo(128 + 15);

    Map<String, String> states = cluster.jobStates();
    states.keySet().removeAll(earlierJobs);
    assertThat(states.values()).containsExactly("CANCELED");
  }

  @Test
  void aJobWhoseLauncherWasKilledLeavesThePreviousResult() throws IOException {
    assertThat(endLauncherMidJob(Process::destroyForcibly)).isEqualTo(128 + 9);
    assertThat(Valley.files(out).keySet()).anyMatch(name -> name.endsWith("/staged/manifest.json"));
  }

  /** Checks the previous result once the cluster is idle, and returns the exit status. */
  private int endLauncherMidJob(Consumer<Process> end) throws IOException {
    Outcome.of(valley.command(Kind.VIEWSHED, out, "--runner=local")).assertDone();
    Map<String, ByteString> before = Valley.files(out);
    CompletableFuture<Process> launcher = new CompletableFuture<>();
    CLOUD.inject(
        request -> {
          if (request.uploads("/parts/")) {
            end.accept(launcher.join());
            launcher.join().onExit().join();
          }
          return Fault.NONE;
        });
    launcher.complete(Processes.sightline(folder, command(Kind.TOTAL)).start());

    int status = launcher.join().onExit().join().exitValue();
    cluster.awaitIdle();
    assertThat(Valley.published(out)).isEqualTo(before);
    return status;
  }

  @Test
  void secondStartIsRefusedAndLeavesTheClusterRunning() throws IOException {
    cluster.command("start").assertBadInput("is running");
    assertThat(cluster.processes()).hasSize(3).allMatch(ProcessHandle::isAlive);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void jobOutlivesATaskManagerWithTheSameBytes() throws IOException {
    ProcessHandle victim = cluster.process("taskmanager-1").orElseThrow();
    AtomicInteger writing = new AtomicInteger();
    // Each has one slot, so with two writes held up both are at work and hold finished steps.
    CLOUD.inject(
        request -> {
          if (request.uploads("/parts/")) {
            if (writing.incrementAndGet() == 2) {
              victim.destroyForcibly();
            }
            victim.onExit().join();
          }
          return Fault.NONE;
        });
    Outcome.of(command(Kind.SURVEY)).assertDone();

    assertThat(cluster.awaitIdle().get("taskmanagers").getAsInt()).isOne();
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.SURVEY));
  }
}
