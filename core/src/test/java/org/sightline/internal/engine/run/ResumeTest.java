package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.testing.EagerCheckpoints;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.OutputOptions;
import org.sightline.proto.SightOptions.Method;

/** The tests of real kills, of buckets and of Flink are in the module cloud. */
@ExtendWith(EagerCheckpoints.class)
class ResumeTest {
  private static final String DAMAGED = "was damaged or missing, and was done again";

  @TempDir Path folder;
  private Land land;
  private Location out;

  @BeforeEach
  void makeLand() {
    land = Land.mountains(folder.resolve("dem.tif"), 200, 150);
    out = Location.of(folder + "/out");
  }

  private Trial trial() {
    return new Trial(Kind.VIEWSHED, land, folder)
        .from(20, 30)
        .from(150, 100)
        .from(100, 60)
        .layers("observer-sets")
        .split(64, 2)
        .with(job -> job.getOutputBuilder().setPerObserver(true).setFolder(out.path()));
  }

  private static Result undisturbed(Trial trial) {
    OutputOptions output = trial.job.getOutput();
    Result result = trial.with(job -> job.getOutputBuilder().clearFolder().clearSeries()).run();
    trial.job.setOutput(output);
    return result;
  }

  /** Runs all steps, and fails before the result is put in place. Returns the kept work folder. */
  private Location interrupt(Trial trial) {
    List<String> notes = new ArrayList<>();
    List<Location> work = new ArrayList<>();
    Engine failing =
        worker -> {
          work.add(worker.work().folder());
          new LocalEngine().run(worker);
          throw new IllegalStateException("interrupted");
        };
    Listener listener =
        new Listener() {
          @Override
          public void note(String note) {
            notes.add(note);
          }
        };
    assertThatThrownBy(() -> JobRun.of(trial.job.build(), execution -> failing, listener))
        .hasMessage("interrupted");
    assertThat(notes).last().asString().contains("is kept in " + out);
    return work.get(0);
  }

  private static List<Location> indexesIn(Location work) {
    return work.filesUnder().stream().filter(file -> file.name().endsWith(".index")).toList();
  }

  @Test
  void finishedCallsAreNotMadeAgainAndTheResultHasTheSameBytes() {
    Trial trial = trial();
    Result expected = undisturbed(trial);
    assertThat(indexesIn(interrupt(trial))).hasSizeGreaterThan(20);
    // Each call that the second run makes would save an index of its own.
    assertThat(indexesIn(interrupt(trial))).isEmpty();

    Result resumed = trial.run();

    assertThat(resumed.figure("resumed_share")).isEqualTo(100);
    resumed.assertSameAs(expected);
    assertThat(resumed.file("report.html")).hasSameBinaryContentAs(expected.file("report.html"));
    assertThat(Claim.allIn(out)).isEmpty();
  }

  @Test
  void otherThreadsContinueTheSameTasks() {
    Trial trial = trial();
    Result expected = undisturbed(trial);
    interrupt(trial);
    Result resumed = trial.split(64, 7).run();
    assertThat(resumed.figure("resumed_share")).isEqualTo(100);
    resumed.assertSameAs(expected);
  }

  @Test
  void laterWavesGetTheHorizonsOfRestoredTasks() {
    Trial trial =
        new Trial(Kind.VIEWSHED, Land.mountains(folder.resolve("wide.tif"), 400, 300), folder)
            .from(5, 5)
            .sight(sight -> sight.setMethod(Method.XDRAW).setObserverHeight(300))
            .split(64, 4)
            .with(job -> job.getOutputBuilder().setFolder(out.path()));
    Result expected = undisturbed(trial);
    assertThat(expected.figure("waves")).isGreaterThan(2);
    interrupt(trial).child("checkpoints").children().stream()
        .filter(step -> !step.name().matches("compute-wave-[01]"))
        .forEach(Location::delete);

    Result resumed = trial.run();

    assertThat(resumed.figure("resumed_share")).isStrictlyBetween(0.0, 100.0);
    resumed.assertSameAs(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void noDamageToTheWorkFolderReachesTheResult(int seed) {
    Random random = new Random(seed);
    Trial trial = trial();
    Result expected = undisturbed(trial);
    for (Location file : interrupt(trial).filesUnder()) {
      byte[] bytes = file.read();
      if (bytes.length > 0 && !file.name().equals("launcher") && random.nextInt(4) == 0) {
        int place = random.nextInt(bytes.length);
        bytes[place] ^= (byte) (1 << random.nextInt(8));
        switch (random.nextInt(3)) {
          case 0 -> file.delete();
          case 1 -> file.write(stream -> stream.write(bytes, 0, place));
          default -> file.write(stream -> stream.write(bytes));
        }
      }
    }
    trial.run().assertSameAs(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compute.*data",
        "paint.*index",
        "/parts/\\d-\\d",
        "/records/",
        "/decided/",
        "Z-\\w+/observers/"
      })
  void eachKindOfDamagedPartIsMadeAgainWithAWarning(String part) {
    Trial trial = trial();
    Result expected = undisturbed(trial);
    for (Location file : interrupt(trial).filesUnder()) {
      byte[] bytes = file.read();
      if (Pattern.compile(part).matcher(file.path()).find() && bytes.length > 0) {
        bytes[bytes.length / 2] ^= 1;
        file.write(stream -> stream.write(bytes));
      }
    }
    Result resumed = trial.run();
    resumed.assertSameAs(expected);
    assertThat(resumed.notes()).containsOnlyOnce(DAMAGED);
    assertThat(resumed.file("report.html")).hasSameBinaryContentAs(expected.file("report.html"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"option", "observer", "terrain", "tiles", "code", "no-resume"})
  void workThatWasMadeOtherwiseIsNotUsed(String difference) {
    Trial trial = trial();
    Location work = interrupt(trial);
    switch (difference) {
      case "option" -> trial.sight(sight -> sight.setRefraction(0.2));
      case "observer" -> trial.from(7, 7);
      case "terrain" ->
          Land.write(
              Path.of(land.path()),
              land.grid(),
              (column, row) -> land.at(column, row) + (column == 90 ? 500 : 0));
      case "tiles" -> trial.split(128, 2);
      case "code" -> {
        Plan.Builder plan = new WorkFolder(work).plan().toBuilder();
        plan.getResumeBuilder().setBuild("another");
        work.child("plan").write(plan.build()::writeTo);
      }
      default -> trial.job.getExecutionBuilder().setNoResume(true);
    }
    Result result = trial.run();
    assertThat(result.figure("resumed_share")).isZero();
    result.assertSameAs(undisturbed(trial));
    assertThat(Claim.allIn(out)).isEmpty();
  }

  @Test
  void aSidecarOfAVrtsSourceCountsAsAnInput() {
    String vrt = folder + "/mosaic.vrt";
    Tools.run("gdalbuildvrt -q {} {}", vrt, land.path());
    Trial trial = trial().dem(vrt).with(job -> job.getOutputBuilder().setOverwrite(true));
    interrupt(trial);
    assertThat(trial.run().figure("resumed_share")).isEqualTo(100);
    interrupt(trial);
    Location.of(land.path() + ".aux.xml").write("<PAMDataset/>");
    assertThat(trial.run().figure("resumed_share")).isZero();
  }

  @Test
  void warningsAboutTheCellsSurviveARestore() {
    Land.write(
        Path.of(land.path()),
        land.grid(),
        (column, row) -> column > 190 ? -9999 : land.at(column, row));
    Trial trial = trial();
    String expected = undisturbed(trial).notes();
    interrupt(trial);
    assertThat(trial.run().notes()).contains("-9999").isEqualTo(expected);
  }

  @Test
  void aResumedRunOfASeriesKeepsItsTilesAndRemovesTheInterruptedRun() {
    Trial trial =
        trial().with(job -> job.getOutputBuilder().setPerObserver(false).getSeriesBuilder());
    trial.sight(sight -> sight.setRadius(900)).run();
    Location interrupted = interrupt(trial.from(190, 140)).parent();

    assertThat(trial.run().figure("resumed_share")).isEqualTo(100);

    assertThat(interrupted.exists()).isFalse();
    Result next = trial.from(3, 140).run();
    assertThat(next.figure("tiles_reused")).isPositive();
    assertThat(next.notes()).doesNotContain("damaged");
    next.assertSameAs(undisturbed(trial));
  }

  @Test
  void badInputLeavesNoWorkBehind() {
    Trial trial = trial();
    Engine changingTheDem =
        worker -> {
          new LocalEngine().run(worker);
          Land.write(Path.of(land.path()), land.grid(), (column, row) -> 7);
        };
    assertThatThrownBy(
            () -> JobRun.of(trial.job.build(), execution -> changingTheDem, Listener.SILENT))
        .hasMessageContaining("changed while the job ran");
    assertThat(out.exists()).isFalse();
  }
}
