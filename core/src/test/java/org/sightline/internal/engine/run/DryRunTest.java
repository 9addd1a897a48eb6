package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.SeriesPlan;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job.Kind;

/** {@code ci/benchmark estimates} measures how close the times are. */
class DryRunTest {
  @TempDir Path folder;
  private Land land;
  private Location out;

  @BeforeEach
  void makeLand() {
    land = Land.mountains(folder.resolve("dem.tif"), 200, 100);
    out = Location.of(folder + "/results/out");
  }

  private Trial trial() {
    return new Trial(Kind.VIEWSHED, land, folder)
        .from(20, 50)
        .sight(sight -> sight.setRadius(600))
        .with(job -> job.getOutputBuilder().setFolder(out.path()));
  }

  private static Optional<DryRun> dryRun(Trial trial) {
    return DryRun.of(trial.job.build(), execution -> new LocalEngine(), Listener.SILENT);
  }

  private List<Optional<Fingerprint>> everyFile() {
    return out.filesUnder().stream().map(Location::fingerprint).toList();
  }

  @Test
  void itTimesTheTasksAndLeavesNeitherAFolderNorATemporaryFile() {
    DryRun run = dryRun(trial().zones(new Shapes(land.grid()).box(0, 0, 50, 50))).orElseThrow();
    assertThat(run.plan().getEstimate().getSampledShare()).isPositive();
    assertThat(out.parent().exists()).isFalse();
    assertThat(Location.of(run.plan().getWorkFolder()).parent().exists()).isFalse();
  }

  @Test
  void itCountsOnlyTheFilesAndThePartsOfThemThatAreInReach() {
    Path tiles = folder.resolve("tiles");
    Location west =
        Location.of(land.crop(tiles.resolve("west.tif"), new Window(0, 0, 100, 100)).path());
    land.crop(tiles.resolve("east.tif"), new Window(100, 0, 100, 100));

    DryRun run = dryRun(trial().dem(tiles)).orElseThrow();

    assertThat(run.inputs()).map(Fingerprint::getPath).containsExactly(west.path());
    double share = (double) run.inputBytes() / (double) west.fingerprint().orElseThrow().getSize();
    assertThat(share).isCloseTo(41 * 41 / 1e4, within(0.02));
  }

  @Test
  void itRefusesWhatARunWouldRefuse() {
    assertThatThrownBy(() -> dryRun(trial().from(900, 9))).hasMessageContaining("off the grid");
    trial().run();
    assertThatThrownBy(() -> dryRun(trial())).hasMessageContaining("--overwrite");
    out.child("report.html").write("mine");
    List<Optional<Fingerprint>> before = everyFile();
    assertThatThrownBy(() -> dryRun(trial().with(job -> job.getOutputBuilder().setOverwrite(true))))
        .hasMessageContaining("report.html would be overwritten");
    assertThat(everyFile()).isEqualTo(before);
  }

  @Test
  void inASeriesItTellsWhatWouldBeComputedAndTouchesNoFile() {
    Trial trial =
        trial()
            .from(180, 50)
            .split(64, 2)
            .with(job -> job.getOutputBuilder().addExports("stac").getSeriesBuilder());
    trial.run();
    out.child("collection.json").delete();
    List<Optional<Fingerprint>> before = everyFile();

    assertThat(dryRun(trial)).isEmpty();
    Land.write(Path.of(land.path()), land.grid(), land::at);
    assertThat(dryRun(trial)).isEmpty();
    SeriesPlan series = dryRun(trial.from(25, 50)).orElseThrow().plan().getSeries();

    assertThat(series.getStaleCount()).isPositive().isLessThan(series.getTiles());
    assertThat(series.getChanges().getObservers().getAddedList()).containsExactly("3");
    assertThat(everyFile()).isEqualTo(before);
  }

  @Test
  void aDiskThatIsTooSmallIsNamed() {
    assertThat(DryRun.lackOfRoom(out, 1, "Make room.")).isEmpty();
    assertThat(DryRun.lackOfRoom(out, 1e20, "Make room.").orElseThrow())
        .contains("needs about", out.path(), "has room for", "Make room.");
  }
}
