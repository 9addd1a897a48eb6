package org.sightline.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.Sightline;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.testing.EagerCheckpoints;
import org.sightline.proto.Job.Kind;

/** Kills the launcher with SIGKILL at seeded moments, and runs the same job again. */
class KilledRunTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static Valley valley;

  @BeforeAll
  static void upload() {
    valley = new Valley(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "VIEWSHED,local,bucket,1",
    "SURVEY,local,disk,2",
    "PERMEABILITY,local,disk,1",
    "TOTAL,flink,disk,1",
    "LINKS,local,bucket,1",
    "HORIZON,local,disk,1",
    "ZTV,local,disk,1",
    "SITE,local,disk,1"
  })
  void theNextRunContinuesToTheSameBytes(Kind kind, String runner, String store, int kills)
      throws IOException {
    Random random = new Random(kind.getNumber() + Long.getLong("sightline.seed", 0) * 100);
    boolean inBucket = store.equals("bucket");
    Location out = Location.of(inBucket ? valley.newOutput() : folder + "/killed-" + kind);
    String[] command = {
      "run",
      inBucket ? valley.job(kind) : valley.diskJob(kind),
      "--tile-size=64",
      "--runner=" + runner,
      "--out",
      out.path()
    };
    // Another run's lock keeps the launcher from ending before it is killed.
    Location rival = out.child(Claim.PREFIX + RunNames.of(Instant.now()));
    rival.child("turn").write(Long.toString(System.currentTimeMillis()));
    for (int kill = 0; kill < kills; kill++) {
      killAfter(1 + random.nextInt(25), out, command);
    }
    rival.delete();

    assertThat(Outcome.of(command).assertDone().text())
        .containsPattern("Resuming the run of .* UTC, with \\d+% of")
        .doesNotContain("damaged");

    assertThat(Sightline.readManifest(out.path()).getSummaryList())
        .anyMatch(figure -> figure.getName().equals("resumed_share") && figure.getValue() > 0);
    assertThat(Valley.files(out.path())).isEqualTo(Valley.published(out.path()));
    assertThat(withoutPaths(Valley.files(out.path())))
        .isEqualTo(withoutPaths(valley.expectedFiles(kind)));
  }

  /** The manifest names the result's folder and the run's times. */
  private static Map<String, ByteString> withoutPaths(Map<String, ByteString> files) {
    return Maps.filterKeys(files, name -> !name.equals("manifest.json"));
  }

  /** Kills a new launcher once it has saved this number of calls, or has nothing left to do. */
  private static void killAfter(int calls, Location out, String... command) throws IOException {
    List<Claim> earlier = Claim.allIn(out);
    ProcessBuilder builder =
        Processes.sightline(folder, command).redirectOutput(folder.resolve("log").toFile());
    builder.command().add(1, EagerCheckpoints.FLAG);
    Process launcher = builder.start();
    while (launcher.isAlive()
        && Claim.allIn(out).stream()
            .noneMatch(run -> !earlier.contains(run) && hasReached(run.folder(), calls))) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(out.isOnDisk() ? 5 : 50));
    }
    assertThat(launcher.destroyForcibly().onExit().join().exitValue())
        .as(Files.readString(folder.resolve("log")))
        .isEqualTo(128 + 9);
  }

  private static boolean hasReached(Location work, int calls) {
    return work.child("manifest").isFile()
        || work.child("checkpoints").children().stream()
                .flatMap(step -> step.children().stream())
                .filter(file -> file.name().endsWith(".index"))
                .count()
            >= calls;
  }
}
