package org.sightline.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.testing.Json;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer.Scale;

class ColourTableTest {
  @TempDir Path folder;
  private Land land;
  private Result counts;

  @BeforeEach
  void runViewshed() {
    land = Land.mountains(folder.resolve("dem.tif"), 60, 50);
    counts =
        trial(Kind.VIEWSHED)
            .from(20, 20)
            .from(25, 22)
            .from(30, 30)
            .sight(sight -> sight.setObserverHeight(100))
            .with(job -> job.getOutputBuilder().setPerObserver(true))
            .run();
  }

  private Trial trial(Kind kind) {
    return new Trial(kind, land, folder);
  }

  private static Json bandOf(Path file) {
    return Json.parse(Tools.run("gdalinfo -json {}", file)).at("bands", 0);
  }

  @Test
  void gdalFindsTheColoursOfTheStyleWithGreyForHiddenGroundAndNoneForNodata() {
    Json band = bandOf(counts.file("visibility.tif"));
    List<Json> entries = band.list("colorTable", "entries");

    assertThat(band.text("type")).isEqualTo("Byte");
    assertThat(band.number("noDataValue")).isEqualTo(255);
    assertThat(entries.get(255).number(3)).isZero();
    assertThat(entries.get(0).numbers()).containsExactly(159, 163, 172, 255);
    for (int value = 1; value <= 3; value++) {
      double[] rgb = entries.get(value).numbers();
      String item = "value=\"%d\" color=\"#%02x%02x%02x\"";
      assertThat(counts.file("visibility.qml"))
          .content()
          .contains(item.formatted(value, (int) rgb[0], (int) rgb[1], (int) rgb[2]));
    }
    Json own = bandOf(counts.file(counts.rows("observers.csv").get(0).text("file")));
    assertThat(own.numbers("colorTable", "entries", 1)).containsExactly(255, 224, 102, 255);
  }

  @Test
  void onlyIntegersOfUpToSixteenBitsHaveATable() {
    assertThat(ColourTable.of(Layers.counts("test", "A test", "n", 254))).hasSize(256);
    assertThat(ColourTable.of(Layers.counts("test", "A test", "n", 255))).hasSize(65_536);
    assertThat(ColourTable.of(Layers.counts("test", "A test", "n", 65_535))).isEmpty();
    assertThat(ColourTable.of(Layers.measures("test", "A test", "m", Scale.LINEAR))).isEmpty();
  }

  @Test
  void asAnInputALayerGivesTheSameResultAsItsBareNumbers() {
    String coloured = counts.file("visibility.tif").toString();
    Land read = counts.land("visibility");
    String bare = Land.write(folder.resolve("bare/visibility.tif"), read.grid(), read::at).path();
    String zones = trial(Kind.VIEWSHED).file("zones.csv", "wkt", '"' + box() + '"');
    List<Function<String, Trial>> uses =
        List.of(
            path ->
                trial(Kind.TOTAL).with(job -> job.getTotalBuilder().setSectors(8).setMask(path)),
            path -> viewshed().with(job -> job.getViewshedBuilder().setValues(path)),
            path -> viewshed().with(job -> job.getViewshedBuilder().setClasses(path)),
            path -> viewshed().with(job -> job.getZonesBuilder().addFiles(zones).addWeights(path)),
            path ->
                trial(Kind.SITE)
                    .from(10, 10)
                    .from(40, 30)
                    .with(job -> job.getSiteBuilder().setCount(1).addDemand(path)));
    for (Function<String, Trial> use : uses) {
      Result with = use.apply(coloured).run();
      Result without = use.apply(bare).run();
      with.assertSameAs(without);
      assertThat(with.notes().replace(coloured, bare)).isEqualTo(without.notes());
    }
  }

  private Trial viewshed() {
    return trial(Kind.VIEWSHED).from(28, 25).sight(sight -> sight.setObserverHeight(50));
  }

  private String box() {
    return "POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))"
        .formatted(land.x(5), land.y(5), land.x(50), land.y(40));
  }
}
