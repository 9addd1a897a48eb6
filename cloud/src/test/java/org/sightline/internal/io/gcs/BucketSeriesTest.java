package org.sightline.internal.io.gcs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.job.Formats;
import org.sightline.proto.Job.Kind;

class BucketSeriesTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir Path folder;

  private Valley valley;
  private String out;

  @BeforeEach
  void upload() {
    valley = new Valley(folder);
    out = valley.newOutput();
  }

  private Outcome run() {
    return Outcome.of(valley.command(Kind.VIEWSHED, out, "--runner=local", "--keep=2"));
  }

  private void replaceDemBy(String input) {
    CLOUD.storage.put(
        valley.input("dem.tif"), Location.of(folder.resolve("inputs/" + input).toString()).read());
  }

  private String latest() {
    Location pointer = Location.of(out).child("latest.json");
    return out + "/" + Formats.parseLatest(pointer, pointer.read()).getRun();
  }

  private List<String> runs() {
    return Location.of(out).child("runs").children().stream().map(Location::path).toList();
  }

  @Test
  void linksAreComparedWithThoseThatThePreviousRunKept() {
    String[] command = valley.command(Kind.LINKS, out, "--runner=local", "--keep=1");
    CLOUD.storage.put(
        valley.input("masts.csv"), "id,x,y\na,500000,5199000\nb,500030,5199000\n".getBytes(UTF_8));
    Outcome.of(command).assertDone();
    CLOUD.storage.put(
        valley.input("masts.csv"), "id,x,y\na,500000,5199000\nc,500030,5199000\n".getBytes(UTF_8));
    Outcome.of(command).assertDone();

    assertThat(Location.of(latest()).child("changes.csv").read())
        .asString(UTF_8)
        .isEqualTo("from,to,change\na,b,lost\na,c,gained\n");
    assertThat(runs()).containsExactly(latest());
  }

  @Test
  void sameBytesUploadedAgainCountAsUnchangedWithoutBeingDownloaded() {
    run().assertDone();
    var before = Valley.files(out);
    replaceDemBy("dem.tif");
    int requests = CLOUD.requests().size();

    assertThat(run().assertDone().text()).contains("unchanged");
    assertThat(Valley.files(out)).isEqualTo(before);
    assertThat(CLOUD.requests().stream().skip(requests))
        .noneMatch(request -> request.downloads("dem.tif"));
  }

  @Test
  void unchangedRunRenewsThePointersTimeWithoutWritingIt() {
    run().assertDone();
    String pointer = out + "/latest.json";
    String generation = CLOUD.storage.property(pointer, "generation");
    Instant published = Instant.parse(CLOUD.storage.property(pointer, "updated"));

    assertThat(run().assertDone().text()).contains("unchanged").doesNotContain("Warning");

    assertThat(Instant.parse(CLOUD.storage.property(pointer, "updated"))).isAfter(published);
    assertThat(CLOUD.storage.property(pointer, "generation")).isEqualTo(generation);

    CLOUD.inject(
        Fault.FORBIDDEN,
        request -> request.method().equals("POST") && request.path().endsWith("latest.json"));
    assertThat(run().assertDone().text())
        .contains("unchanged", "may therefore report the result as stale");
  }

  @Test
  void newSidecarIsAChangeAndANewNeighbourIsNone() {
    run().assertDone();
    Location.of(valley.input("dem.notes.txt")).write("Surveyed in May.");
    assertThat(run().assertDone().text()).contains("unchanged");
    int requests = CLOUD.requests().size();
    assertThat(run().assertDone().text()).contains("unchanged");
    assertThat(CLOUD.requests().stream().skip(requests))
        .noneMatch(request -> request.downloads("dem.tif"));

    Location.of(valley.input("dem.tif.aux.xml"))
        .write("<PAMDataset><PAMRasterBand band='1'><Scale>2</Scale></PAMRasterBand></PAMDataset>");
    assertThat(run().assertDone().text()).doesNotContain("unchanged");
    assertThat(Valley.layers(latest()))
        .doesNotContainValue(valley.expected(Kind.VIEWSHED).get("visibility.tif"));
  }

  @Test
  void changedDemGivesWhatAFullRunGivesAndOnlyTheLastRunsAreKept() {
    run().assertDone();
    String first = latest();
    replaceDemBy("permeability.tif");
    run().assertDone();
    String second = latest();
    assertThat(Valley.layers(second))
        .containsKey("change.tif")
        .doesNotContainValue(valley.expected(Kind.VIEWSHED).get("visibility.tif"));
    replaceDemBy("dem.tif");
    run().assertDone();

    assertThat(Valley.layers(latest())).containsAllEntriesOf(valley.expected(Kind.VIEWSHED));
    assertThat(runs()).containsExactly(second, latest());
    assertThat(Valley.files(first)).isEmpty();
  }

  @Test
  void runThatIsOvertakenAtTheLastMomentDoesNotMoveThePointerBack() {
    AtomicBoolean first = new AtomicBoolean(true);
    CompletableFuture<Outcome> overtaking = new CompletableFuture<>();
    CLOUD.inject(
        request -> {
          if (request.uploads("latest.json") && first.getAndSet(false)) {
            overtaking.complete(run());
          }
          return Fault.NONE;
        });
    run().assertDone();
    overtaking.join().assertDone();

    assertThat(runs()).hasSize(2).endsWith(latest());
    for (String run : runs()) {
      assertThat(Valley.files(run))
          .containsKey("manifest.json")
          .containsAllEntriesOf(valley.expected(Kind.VIEWSHED));
    }
    assertThat(CLOUD.requests())
        .filteredOn(request -> request.uploads("latest.json"))
        .allMatch(request -> request.query().containsKey("ifGenerationMatch"));
  }

  @Test
  void failedRunLeavesTheSeriesAsItWas() {
    run().assertDone();
    var before = Valley.files(out);
    replaceDemBy("permeability.tif");
    CLOUD.inject(Fault.REJECTED, request -> request.uploads("/staged/report.html"));
    run().assertFailed(1, "Could not write");
    assertThat(Valley.files(out)).isEqualTo(before);
  }
}
