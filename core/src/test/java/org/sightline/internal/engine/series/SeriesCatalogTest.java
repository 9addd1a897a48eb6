package org.sightline.internal.engine.series;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.testing.Json;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class SeriesCatalogTest {
  @TempDir Path folder;
  private Land land;
  private Path out;

  @BeforeEach
  void writeDem() {
    land = Land.mountains(folder.resolve("dem.tif"), 90, 70);
    out = folder.resolve("weekly");
  }

  private Trial from(int column, int keep, String... exports) {
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(column, column).series(out);
    trial.job.getOutputBuilder().addAllExports(List.of(exports)).getSeriesBuilder().setKeep(keep);
    return trial.sight(sight -> sight.setRadius(300));
  }

  private Location file() {
    return Location.of(out + "/collection.json");
  }

  private List<Path> listedRuns() {
    return Json.read(file()).list("links").stream()
        .filter(link -> link.text("rel").equals("item"))
        .map(link -> out.resolve(link.text("href")).normalize().getParent())
        .toList();
  }

  @Test
  void theCollectionListsAndSpansTheRunsThatAreKept() {
    from(15, 2, "stac").run();
    Result second = from(30, 2, "stac").run();
    Result third = from(50, 2, "stac").run();
    Json collection = Json.read(file());
    Json earlier = Json.read(second.file("item.json"));
    Json later = Json.read(third.file("item.json"));

    assertThat(listedRuns()).containsExactly(second.folder(), third.folder());
    // The runs move to the south-east, and each footprint includes the change since the run before.
    assertThat(collection.numbers("extent", "spatial", "bbox", 0))
        .containsExactly(
            earlier.number("bbox", 0),
            later.number("bbox", 1),
            later.number("bbox", 2),
            earlier.number("bbox", 3));
    assertThat(later.number("bbox", 0)).isLessThan(earlier.number("bbox", 2));
    assertThat(collection.list("extent", "temporal", "interval", 0))
        .map(Json::text)
        .containsExactly(
            earlier.text("properties", "datetime"), later.text("properties", "datetime"));
    assertThat(later.text("collection")).isEqualTo(collection.text("id")).isEqualTo("weekly");
    assertThat(later.list("links"))
        .hasSize(3)
        .allMatch(link -> link.text("href").equals("../../collection.json"));
    assertThat(later.numbers("assets", "change", "proj:shape"))
        .isNotEqualTo(later.numbers("assets", "visibility", "proj:shape"));
  }

  @Test
  void runsWithoutTheExportCreateNoCollectionButRemoveTheLinksToPrunedRuns() {
    from(10, 2).run();
    assertThat(file().exists()).isFalse();
    Result listed = from(20, 2, "stac").run();
    from(30, 2).run();
    assertThat(listedRuns()).containsExactly(listed.folder());
    from(40, 2).run();
    assertThat(listed.folder()).doesNotExist();
    assertThat(listedRuns()).isEmpty();
  }

  @Test
  void aRunThatIsHeldBackIsNotListed() {
    Result held = from(20, 0, "stac").run();
    Location.of(held.file("manifest.json").toString())
        .write(Formats.print(held.manifest().toBuilder().setHeldBack("It lost 90%.").build()));
    Result next = from(30, 0, "stac").run();
    assertThat(held.file("item.json")).exists();
    assertThat(listedRuns()).containsExactly(next.folder());
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"type\": \"Collection\", \"id\": \"mine\"}", "", "[1", "[]"})
  void anotherProgramsCollectionIsNeverOverwritten(String text) {
    file().write(text);
    assertThat(from(20, 0, "stac").refusal()).contains(file().path(), "not written by Sightline");
    assertThat(out.resolve("runs")).doesNotExist();
    from(20, 0).run();
    assertThat(file().readTextIfPresent()).contains(text);
  }

  @Test
  void fieldsThatTheUserSetAreKept() {
    from(20, 0, "stac").run();
    JsonObject edited = Json.read(file()).value().getAsJsonObject();
    edited.addProperty("id", "masts");
    edited.addProperty("license", "CC-BY-4.0");
    file().write(edited.toString());

    Result next = from(30, 0, "stac").run();
    assertThat(listedRuns()).hasSize(2);
    assertThat(Json.read(file()).text("license")).isEqualTo("CC-BY-4.0");
    assertThat(Json.read(next.file("item.json")).text("collection")).isEqualTo("masts");
  }

  @Test
  void aRunWithNothingToComputeRestoresALostCollection() {
    Result only = from(20, 0, "stac").run();
    byte[] before = file().read();
    file().delete();
    assertThat(from(20, 0, "stac").run().folder()).isEqualTo(only.folder());
    assertThat(file().read()).isEqualTo(before);
  }

  @Test
  void overlappingRunsLeaveLinksToExactlyTheRunsThatRemain() {
    List<Trial> trials = IntStream.range(1, 6).mapToObj(i -> from(10 * i, 2, "stac")).toList();
    Concurrently.forEach(trials, trials.size(), Trial::run);
    Stream<Location> remaining = new Series(file().parent()).completeRuns().stream();
    assertThat(listedRuns())
        .hasSizeGreaterThan(1)
        .isEqualTo(remaining.map(run -> Path.of(run.path())).toList());
  }
}
