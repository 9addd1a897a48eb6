package org.sightline.internal.io.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.testing.BestLookout;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** A layer of Sightline's is never taken for terrain, whichever release wrote it. */
class RasterRoleTest {
  @TempDir Path folder;

  private static RasterRole roleOf(Object file) {
    try (RasterFile raster = RasterFile.open(Location.of(file.toString()))) {
      return RasterRole.of(raster.header());
    }
  }

  @Test
  void aLayerWithANewDescriptionIsKnownByItsTagAndSoIsItsCopy() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 70, 70);
    Object layer =
        new Trial(Kind.KIND_UNSPECIFIED, land, folder)
            .with(job -> job.setAnalysisValue(BestLookout.KIND))
            .from(30, 30)
            .layers("best-view")
            .run()
            .file("best-view.tif");
    assertThat(Tools.run("gdalinfo {}", layer)).contains("SIGHTLINE_LAYER=best-view");
    Path copy = folder.resolve("copy_dem.tif");
    Tools.run("gdal_translate -q {} {}", layer, copy);

    assertThat(roleOf(layer)).isEqualTo(RasterRole.RESULT);
    assertThat(roleOf(copy)).isEqualTo(RasterRole.RESULT);
    assertThat(roleOf(land.path())).isEqualTo(RasterRole.GROUND);
  }

  @Test
  void aReleasedLayerWithoutTheTagIsKnownByItsDescription() {
    String stored =
        "cli/src/test/resources/format-1/series/runs/20261219T232852.102Z-fc81b34e/visibility.tif";
    assertThat(Tools.run("gdalinfo {}", stored)).doesNotContain(RasterHeader.LAYER_TAG);
    assertThat(roleOf(stored)).isEqualTo(RasterRole.RESULT);
  }

  /** No layer without the tag will ever be written again, so the list must never change. */
  @Test
  void theListOfDescriptionsIsFrozen() {
    assertThat(RasterRole.UNTAGGED_DESCRIPTIONS).hasSize(33);
    assertThat(RasterRole.UNTAGGED_DESCRIPTIONS.hashCode()).isEqualTo(2040983904);
  }
}
