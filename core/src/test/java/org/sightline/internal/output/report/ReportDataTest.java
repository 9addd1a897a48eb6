package org.sightline.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job.Kind;

/** The hidden file in which a run stores the data of its report. */
class ReportDataTest {
  private static final String NAME = ResultFolder.REPORT_DATA;

  @TempDir Path folder;
  private Trial trial;
  private Path file;

  @BeforeEach
  void prepareJob() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 40, 30);
    trial = new Trial(Kind.LINKS, land, folder).from(5, 5).from(30, 20);
    trial.job.getOutputBuilder().setFolder(folder + "/out");
    file = folder.resolve("out").resolve(NAME);
  }

  @Test
  void theReportEmbedsExactlyWhatIsStored() throws IOException {
    Result result = trial.run();
    String stored = Files.readString(file);

    assertThat(ReportData.parse(stored).orElseThrow().observers()).hasSize(2);
    assertThat(Files.readString(result.file("report.html"))).contains(stored.substring(1));
    assertThat(result.manifest().getFilesList()).doesNotContain(NAME);
    assertThat(result.manifest().getOutputsList()).map(Fingerprint::getPath).contains(NAME);
  }

  @Test
  void overwritingReplacesTheFileUnlessItWasEdited() throws IOException {
    trial.run();
    trial.from(20, 10).job.getOutputBuilder().setOverwrite(true);
    trial.run();
    String stored = Files.readString(file);
    assertThat(ReportData.parse(stored).orElseThrow().observers()).hasSize(3);

    Files.writeString(file, stored + " ");
    assertThat(trial.refusal()).contains(NAME + " would be overwritten, but has been changed");
    assertThat(file).hasContent(stored + " ");
  }

  @Test
  void aFolderWhoseVisibleFilesWereRemovedCanBeUsedAgain() throws IOException {
    Result result = trial.run();
    for (String name : result.manifest().getFilesList()) {
      Files.delete(result.file(name));
    }
    Files.delete(result.file("manifest.json"));
    assertThat(file.getParent().toFile().list()).containsExactly(NAME);

    trial.from(20, 10).run();
    assertThat(ReportData.parse(Files.readString(file)).orElseThrow().observers()).hasSize(3);
  }

  @Test
  void aUsersFileOfThatNameIsNeverReplaced() throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "{}");
    trial.job.getOutputBuilder().setOverwrite(true);

    assertThat(trial.refusal()).contains(NAME + " would be overwritten, but is not part");
    assertThat(file).hasContent("{}");
  }

  @Test
  void aPrunedRunOfASeriesLeavesNothing() {
    trial.job.getOutputBuilder().getSeriesBuilder().setKeep(1);
    Result first = trial.run();
    assertThat(first.file(NAME)).exists();

    assertThat(trial.from(20, 10).run().file(NAME)).exists();
    assertThat(first.folder()).doesNotExist();
  }

  @Test
  void damagedDataIsIgnoredAndAHillshadeCannotBeRemote() {
    assertThat(List.of("", "[]", "{\"observers\":")).allMatch(t -> ReportData.parse(t).isEmpty());
    ReportData data =
        ReportData.parse("{\"observers\":7,\"exhibit\":[],\"hillshade\":\"//host.invalid/a.png\"}")
            .orElseThrow();

    assertThat(data.observers()).isEmpty();
    assertThat(data.section()).isEmpty();
    assertThat(data.hillshade()).isEmpty();
  }
}
