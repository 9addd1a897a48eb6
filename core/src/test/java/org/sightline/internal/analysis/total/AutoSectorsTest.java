package org.sightline.internal.analysis.total;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.TotalReference;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.GridChoice;

/** Whole jobs with {@code --sectors auto}. */
class AutoSectorsTest {
  private static final String[] OPTIONAL_LAYERS = {"horizon-distance", "openness", "sky-view"};

  @TempDir Path folder;

  private Trial auto(Land land) {
    return new Trial(Kind.TOTAL, land, folder)
        .with(job -> job.getTotalBuilder().setAutoSectors(true));
  }

  private Trial masked(Trial trial, Land land, Land.Relief inside) {
    Land mask = Land.write(folder.resolve("mask.tif"), land.grid(), inside);
    return trial.with(job -> job.getTotalBuilder().setMask(mask.path()));
  }

  @Test
  void aTiltedPlaneNeedsNoAddedRayAndHasItsClosedForms() {
    Land plane =
        Land.write(
            folder.resolve("plane.tif"), Land.grid(70, 40, 10, 15), (c, r) -> 500 + 2 * c - r);
    Window inner = new Window(24, 15, 16, 10);
    for (double height : new double[] {6, 0}) {
      Result result =
          masked(auto(plane), plane, (c, r) -> inner.contains(c, r) ? 1 : 0)
              .flat()
              .sight(sight -> sight.setRadius(190).setObserverHeight(height))
              .layers(OPTIONAL_LAYERS)
              .run();
      double circle = Math.PI * 190 * 190;
      double sky = (1 + Math.cos(Math.atan(Math.hypot(2 / 10.0, 1 / 15.0)))) / 2;
      assertThat(result.figure("mean_rays")).isEqualTo(90);
      assertAll(result, "area", inner, circle, 1);
      assertAll(result, "volume", inner, circle * height / 3, 20);
      assertAll(result, "horizon-distance", inner, 190, 0);
      assertAll(result, "sky-view", inner, sky, 1e-4);
    }
  }

  private static void assertAll(
      Result result, String layer, Window cells, double expected, double tolerance) {
    Result.assertCells(layer, result.layer(layer), cells, tolerance, (c, r) -> expected);
  }

  @Test
  void mountainsKeepTheStatedAccuracy() {
    assertAccurate(
        Land.read(Shared.path("terrain/everest/mosaic_utm45n_90m_filled.tif"))
            .crop(folder.resolve("everest.tif"), new Window(850, 950, 400, 400)));
  }

  @Test
  void aPlainKeepsTheStatedAccuracy() {
    Path plain = folder.resolve("plain.tif");
    Tools.run(
        "gdalwarp -q -ot Float32 -r cubicspline -t_srs EPSG:32632 -tr 32 32"
            + " -te 459600 5805600 472400 5818400 {} {}",
        Shared.path("terrain/plain/N52E008.hgt.zip"),
        plain);
    assertAccurate(Land.read(plain.toString()));
  }

  /** The limits are the manual's. The evenly spaced rays alone must miss them. */
  private void assertAccurate(Land land) {
    TotalReference reference = TotalReference.sample(land, 100, 16);
    Set<Cell> cells =
        reference.samples().stream().map(TotalReference.Sample::cell).collect(toSet());
    Trial trial = masked(auto(land), land, (c, r) -> cells.contains(new Cell(c, r)) ? 1 : 0);
    Result result = trial.split(512, 1).run();
    assertThat(
            List.of(
                reference.areaErrors(result.layer("area")),
                reference.volumeErrors(result.layer("volume"))))
        .allMatch(errors -> errors.median() < 2 && errors.ninetieth() < 5);
    assertThat(result.figure("mean_rays")).isStrictlyBetween(90.0, 150.0);
    Result even = trial.with(job -> job.getTotalBuilder().clearAutoSectors().setSectors(90)).run();
    assertThat(reference.volumeErrors(even.layer("volume")).ninetieth()).isGreaterThan(5);
  }

  @Test
  void meansAreThoseOfTheEvenRaysAndAddedRaysLengthenSightlines() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 40, 30);
    Trial trial = auto(land).layers(OPTIONAL_LAYERS);
    Result result = trial.run();
    Result even = trial.with(job -> job.getTotalBuilder().clearAutoSectors().setSectors(90)).run();
    result.assertLayer("openness", 0, even.layer("openness")::at);
    result.assertLayer("sky-view", 0, even.layer("sky-view")::at);
    Field longer = result.layer("horizon-distance");
    Field shorter = even.layer("horizon-distance");
    assertThat(land.cells())
        .map(c -> longer.at(c.column(), c.row()) - shorter.at(c.column(), c.row()))
        .allMatch(gain -> gain >= 0)
        .anyMatch(gain -> gain > 0);
  }

  /**
   * Groups straddle the tiles on this grid, because its first column is not a multiple of 8 from
   * the prime meridian. The changed file is beyond the radius of the tile west of it, but within
   * that of the cells which complete the tile's last groups.
   */
  @Test
  void inDegreesASeriesOfSmallTilesEqualsOneTile() {
    double cell = 1 / 3600.0;
    Land land =
        Globe.mountains(folder.resolve("whole.tif"), Globe.grid(cell, 1, 200, 12, cell, cell));
    land.crop(folder.resolve("tiles/west.tif"), new Window(0, 0, 138, 12));
    Window east = new Window(138, 0, 62, 12);
    land.crop(folder.resolve("tiles/east.tif"), east);
    Trial trial =
        auto(land)
            .dem(folder.resolve("tiles"))
            .with(job -> job.getTerrainBuilder().setGrid(GridChoice.DEM))
            .sight(sight -> sight.setRadius(130))
            .layers(OPTIONAL_LAYERS);
    Trial series = auto(land).with(job -> job.clear().mergeFrom(trial.job.build())).split(64, 3);
    series.job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder();
    series.run();
    Land.write(
        folder.resolve("tiles/east.tif"),
        land.grid().clipped(east),
        (c, r) -> (c + r) % 7 == 0 ? Double.NaN : land.at(east.column() + c, r) + r % 3 * 40);
    Result second = series.run();
    Result single = trial.split(512, 1).run();
    second.assertSameAs(single);
    assertThat(second.figure("tiles_reused")).isEqualTo(1);
    assertThat(second.figure("mean_rays")).isEqualTo(single.figure("mean_rays")).isGreaterThan(90);
  }

  @Test
  void aNumberOfSectorsContradictsAuto() {
    Trial trial = auto(Land.mountains(folder.resolve("dem.tif"), 9, 9));
    assertThat(trial.with(job -> job.getTotalBuilder().setSectors(90)).refusal())
        .contains("total.sectors", "total.autoSectors");
  }
}
