package org.sightline.internal.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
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
import org.sightline.Sightline;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Minio;
import org.sightline.internal.cloud.NeedsMinio;
import org.sightline.internal.cloud.Processes;
import org.sightline.internal.cloud.Request;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.EagerCheckpoints;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/**
 * Runs {@code ./sightline} against Apache's own distribution of Flink, from MinIO to MinIO. The
 * processes share no folder. The last test leaves the cluster a TaskManager short.
 */
@NeedsMinio
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DistributionS3Test {
  @RegisterExtension final Minio minio = Minio.instance();
  @TempDir static Path folder;

  private static Valley valley;
  private static Cluster cluster;

  private final String out = valley.newOutput();

  @BeforeAll
  static void start() throws IOException {
    valley = new Valley(folder, Minio.instance().newBucket());
    cluster =
        new Cluster(folder.resolve("cluster"))
            .with(Minio.instance().environment())
            .with(
                Map.of(
                    "SIGHTLINE_CLASS_PATH",
                    "",
                    "FLINK_HOME",
                    System.getProperty("sightline.flink")));
    cluster.command("start").assertDone();
  }

  @AfterAll
  static void stop() {
    cluster.command("stop").assertDone();
  }

  private ProcessBuilder launcher(Kind kind) {
    List<String> command =
        new ArrayList<>(List.of(System.getProperty("sightline.trials.launcher")));
    command.addAll(List.of(valley.command(kind, out, "--flink-master", cluster.master())));
    ProcessBuilder launcher = Processes.of(command.toArray(String[]::new));
    launcher.environment().putAll(minio.environment());
    launcher
        .environment()
        .put("SIGHTLINE_JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + EagerCheckpoints.FLAG);
    return launcher;
  }

  private void assertSameAsOnThreads(Kind kind) {
    Map<String, ByteString> expected = new TreeMap<>(valley.expectedFiles(kind));
    Map<String, ByteString> files = Valley.files(out);
    assertThat(files).containsKey("manifest.json");
    expected.put("manifest.json", files.get("manifest.json"));
    assertThat(files).isEqualTo(expected);
  }

  @Test
  void theClustersFlinkIsApachesAlone() throws IOException {
    for (ProcessHandle process : cluster.processes()) {
      String command = Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"));
      assertThat(command)
          .contains("/flink-dist-1.20")
          .doesNotContain("/flink-runtime-", "cloud.args");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "PERMEABILITY", "LINKS", "HORIZON", "ZTV", "SITE"})
  void anAnalysisGivesTheSameFilesAsOnThreads(Kind kind) {
    Processes.run(launcher(kind)).assertDone();
    assertSameAsOnThreads(kind);
  }

  /** The second job reads the first one's layer through threads that the first job started. */
  @Test
  void aSeriesComparesItsRunsAndHoldsBackALoss() {
    ProcessBuilder weekly = launcher(Kind.VIEWSHED);
    weekly.command().addAll(List.of("--keep=2", "--max-loss=10"));
    Processes.run(weekly).assertDone();
    Optional<Location> first = new Series(Location.of(out)).latest();
    Job.Builder cut = Sightline.readJob(valley.job(Kind.VIEWSHED)).toBuilder();
    cut.getSightBuilder().setRadius(100);
    Location.of(out + ".json").write(Formats.print(cut.build()));
    weekly.command().set(2, out + ".json");

    Processes.run(weekly).assertFailed(3, "--max-loss is 10%");

    assertThat(new Series(Location.of(out)).latest()).isPresent().isEqualTo(first);
  }

  private static boolean savesTask(Request request) {
    return request.uploads("/checkpoints/compute") && request.uploads(".index");
  }

  @Test
  void afterTheLauncherIsKilledTheNextOneCancelsItsJobAndContinuesItsWork() throws IOException {
    Set<String> earlierJobs = cluster.jobStates().keySet();
    CompletableFuture<Process> first = new CompletableFuture<>();
    AtomicInteger saved = new AtomicInteger();
    CompletableFuture<Void> replaced = new CompletableFuture<>();
    minio.inject(
        request -> {
          if (request.uploads("/plan") && !first.join().isAlive()) {
            replaced.complete(null);
          }
          if (!replaced.isDone() && savesTask(request) && saved.incrementAndGet() > 5) {
            // The job stands still from here on, and holds both slots.
            first.join().destroyForcibly();
            replaced.thenRunAsync(() -> awaitCancelledJob(earlierJobs)).join();
            return Fault.REJECTED;
          }
          return Fault.NONE;
        });
    first.complete(launcher(Kind.TOTAL).start());
    assertThat(first.join().onExit().join().exitValue()).isEqualTo(128 + 9);

    assertThat(Processes.run(launcher(Kind.TOTAL)).assertDone().text())
        .containsPattern("Resuming the run of .* UTC, with [1-9]\\d?% of");

    assertThat(newJobs(earlierJobs)).containsExactlyInAnyOrder("CANCELED", "FINISHED");
    assertSameAsOnThreads(Kind.TOTAL);
  }

  private static Collection<String> newJobs(Set<String> earlier) {
    try {
      return Maps.filterKeys(cluster.jobStates(), id -> !earlier.contains(id)).values();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void awaitCancelledJob(Set<String> earlier) {
    while (newJobs(earlier).stream().noneMatch(state -> state.startsWith("CANCEL"))) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aKilledTaskManagersFinishedTasksAreNotComputedAgain() throws IOException {
    ProcessHandle victim = cluster.process("taskmanager-1").orElseThrow();
    AtomicInteger writing = new AtomicInteger();
    AtomicInteger computedAgain = new AtomicInteger();
    // Each has one slot, so with two writes held up both are at work and hold finished steps.
    minio.inject(
        request -> {
          if (request.uploads("/parts/")) {
            if (writing.incrementAndGet() == 2) {
              victim.destroyForcibly();
            }
            victim.onExit().join();
          }
          if (savesTask(request) && !victim.isAlive()) {
            computedAgain.incrementAndGet();
          }
          return Fault.NONE;
        });

    Processes.run(launcher(Kind.SURVEY)).assertDone();

    assertThat(cluster.awaitIdle().get("taskmanagers").getAsInt()).isOne();
    assertThat(minio.requests())
        .anyMatch(request -> request.downloads(".data") && request.path().contains("compute"));
    assertThat(computedAgain).hasValue(0);
    assertSameAsOnThreads(Kind.SURVEY);
  }
}
