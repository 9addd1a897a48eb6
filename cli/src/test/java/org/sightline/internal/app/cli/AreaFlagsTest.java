package org.sightline.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.app.demo.Demo;
import org.sightline.proto.Job;
import org.sightline.proto.RegionOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** The command line's options for regions, zones and assessments. */
class AreaFlagsTest {
  @TempDir Path folder;

  private static Job job(String options) {
    return Main.job(("viewshed --dem dem.tif --observer 1,1 --out out " + options).split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-1.5,42,-0.25,43|-1.5|42|-0.25|43|false",
        "5e5,5.1e6,5.1e5,5.2e6|500000|5100000|510000|5200000|false",
        "7.5W,43:30:00S,7.25E,43S|-7.5|-43.5|7.25|-43|true"
      })
  void fourCoordinatesAreABox(
      String text, double west, double south, double east, double north, boolean degrees) {
    assertThat(job("--region " + text).getRegion())
        .isEqualTo(
            RegionOptions.newBuilder()
                .setWest(west)
                .setSouth(south)
                .setEast(east)
                .setNorth(north)
                .setDegrees(degrees)
                .build());
  }

  @Test
  void otherTextIsAPathEvenWithCommas() {
    RegionOptions region = job("--region 2024,east.gpkg --region 1234").getRegion();
    assertThat(region.hasWest()).isFalse();
    assertThat(region.getFiles(0)).endsWith("2024,east.gpkg");
    assertThat(region.getFiles(1)).endsWith("1234");
  }

  @Test
  void twoValuesOfStandOnAreForEyesAndForTargets() {
    Job job = job("--stand-on Ground,SURFACE");
    assertThat(job.getTerrain().getStandOn()).isEqualTo(StandOn.GROUND);
    assertThat(job.getTerrain().getTargetsStandOn()).isEqualTo(StandOn.SURFACE);
    assertThat(job("--stand-on surface").getTerrain().getTargetsStandOn())
        .isEqualTo(StandOn.STAND_ON_DEFAULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "viewshed --observers masts.csv --region 1,2,3|is not a box",
        "viewshed --observers masts.csv --region 3,2,1,4|west less than east",
        "viewshed --observers masts.csv --region 1,2,3,4 --region road.csv|only one box",
        "viewshed --observers masts.csv --region 1000,2000,3000,4000|Check the region's CRS",
        "viewshed --observers masts.csv --zone-weights dem.tif|Give --zones too",
        "viewshed --observers masts.csv --stand-on ground,roof|roof",
        "viewshed --observer-grid 30 --per-observer|and the limit is 10,000",
        "ztv --turbines turbines.csv --proposed North|\"West\"",
        "ztv --development road.csv|Give --height",
        "ztv|Give --turbines FILE, or --development FILE",
        "links --observers masts.csv --power 20|Give --frequency too"
      })
  void aWrongJobIsRefusedBeforeTheWork(String line, String cause) {
    new Demo(folder, 5, 150).prepare();
    String command =
        (line + " --dem dem.tif").replaceAll("\\w+\\.(csv|tif)", folder + "/inputs/$0");
    Invocation run = Invocation.of(command + " --out {}", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("Running");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
