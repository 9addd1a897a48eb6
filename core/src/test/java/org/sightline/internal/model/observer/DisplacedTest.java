package org.sightline.internal.model.observer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.ObserverOptions.UseZ;
import org.sightline.proto.TerrainOptions.StandOn;

/** Places that are not where the user put them. */
class DisplacedTest {
  @TempDir Path folder;

  private Land land(Land.Relief relief) {
    return Land.write(folder.resolve("dem.tif"), Land.grid(60, 21, 90, 90), relief);
  }

  private Land plainIn(String crs, int west, int north) {
    Path file = folder.resolve(crs.hashCode() + ".tif");
    Tools.run(
        "gdal_create -q -outsize 80 80 -ot Float32 -burn 60 -a_srs {} -a_ullr {} {} {} {} {}",
        crs,
        west,
        north,
        west + 800,
        north - 800,
        file);
    return Land.read(file.toString());
  }

  @Test
  void eyesOnRoofsAreCountedInOneWarning() {
    Land plain = land((column, row) -> 0);
    Trial trial = new Trial(Kind.VIEWSHED, plain, folder).from(1, 1).from(2, 1).from(30, 1);
    trial
        .job
        .getTerrainBuilder()
        .setBuildings(
            Land.write(
                    folder.resolve("roofs.tif"),
                    plain.grid(),
                    (column, row) -> column < 3 ? 9 * column : 0)
                .path());
    assertThat(trial.run().notes())
        .contains("lift 2 observers", "up to 18 m for observer \"2\"", "add --stand-on ground");
    assertThat(trial.with(job -> job.getTerrainBuilder().setStandOn(StandOn.SURFACE)).run().notes())
        .contains("lift 2")
        .doesNotContain("add --stand-on");
  }

  @Test
  void anEyeThatItsCellsCentreLowersIsCounted() {
    Trial trial =
        new Trial(Kind.VIEWSHED, land((column, row) -> 45 * column), folder)
            .from("x,y", "945,-945", "985,-945");
    assertThat(trial.run().notes())
        .contains("raises or lowers 1 observer, by 20 m for observer \"2\"");
  }

  @Test
  void aTargetBehindItsSummitIsWarnedOfAndCanBeSnapped() {
    Land peak = land((column, row) -> Math.max(0, 600 - 60 * Math.hypot(column - 50, row - 10)));
    Trial trial =
        new Trial(Kind.LINKS, peak, folder).from(2, 10).sight(sight -> sight.setTargetHeight(2));
    trial.job.getLinksBuilder().addTargetPointsBuilder().setX(peak.x(51)).setY(peak.y(10));
    Result hidden = trial.run();
    assertThat(hidden.figure("visible_links")).isZero();
    assertThat(hidden.notes()).contains("rises above 1 target, by 58 m", "--target-snap");
    Result snapped = trial.with(job -> job.getLinksBuilder().setTargetSnap(200)).run();
    assertThat(snapped.figure("visible_links")).isEqualTo(1);
    assertThat(snapped.notes()).doesNotContain("summit");
  }

  @Test
  void linksHaveTheDistanceAndAzimuthOfProjsGeodesicBetweenThePlacesAsGiven() {
    Land plain =
        Land.write(
            folder.resolve("degrees.tif"),
            Globe.grid(10, 53, 600, 300, 1.0 / 1200, 1.0 / 1200),
            (column, row) -> 0);
    Random random = new Random(30);
    for (double spread : new double[] {0.0005, 0.003, 0.2}) {
      double[] from = {10.01 + spread * random.nextDouble(), 52.76 + spread * random.nextDouble()};
      double[] to = {10.01 + spread * random.nextDouble(), 52.76 + spread * random.nextDouble()};
      Result result =
          new Trial(Kind.LINKS, plain, folder)
              .from("x,y", from[0] + "," + from[1], to[0] + "," + to[1])
              .run();
      Coordinate way =
          Reprojection.between(
                  Crs.wgs84(),
                  Crs.of("+proj=aeqd +datum=WGS84 +lon_0=" + from[0] + " +lat_0=" + from[1]))
              .apply(to[0], to[1]);
      TableRow link = result.rows("links.csv").get(0);
      link.assertNear("given_distance", Math.hypot(way.x, way.y), 0.02);
      link.assertNear(
          "given_azimuth", (Math.toDegrees(Math.atan2(way.x, way.y)) + 360) % 360, 0.005);
      assertThat(result.notes().contains("The cells are coarse")).isEqualTo(spread < 0.1);
    }
  }

  @Test
  void heightsAboveTheEllipsoidAreConvertedIfTheDemDeclaresItsDatum() {
    Function<String, Result> over =
        crs ->
            new Trial(Kind.VIEWSHED, plainIn(crs, 500_000, 5_000_000), folder)
                .from("x,y,z", "15.005,45.15,120")
                .with(job -> job.getObserversBuilder().setCrs("EPSG:4979").setUseZ(UseZ.ELEVATION))
                .run();
    Result converted = over.apply("EPSG:32633+5773");
    // EGM96 is 45.9 m above the ellipsoid there.
    converted.rows("observers.csv").get(0).assertNear("elevation", 120 - 45.9, 0.1);
    assertThat(converted.notes()).contains("the ellipsoid", "EGM96", "converted to");
    Result undeclared = over.apply("EPSG:32633");
    undeclared.rows("observers.csv").get(0).assertNear("elevation", 120, 0);
    assertThat(undeclared.notes()).contains("names no vertical datum");
  }

  @Test
  void aTransformationThatTakesTwoDatumsForOneIsWarnedOf() {
    // PROJ knows the way to ED50 in Europe, and not in Africa.
    assertThat(
            new Trial(Kind.VIEWSHED, plainIn("EPSG:23033", 499_600, 1_105_800), folder)
                .from("lon,lat", "15,10")
                .run()
                .notes())
        .contains("has no accurate datum transformation");
    assertThat(
            new Trial(Kind.VIEWSHED, plainIn("EPSG:23032", 499_600, 5_539_200), folder)
                .from("lon,lat", "9,50")
                .run()
                .notes())
        .isEmpty();
  }

  @Test
  void aFarPlaceGetsItsLikelyCauseAndNoOptionThatWasGiven() {
    Land plain =
        Land.write(
            folder.resolve("degrees.tif"),
            Globe.grid(10, 53, 9, 9, 0.001, 0.001),
            (column, row) -> 0);
    Trial trial = new Trial(Kind.VIEWSHED, plain, folder).from("x,y", "466000,5820000");
    assertThat(trial.refusal()).contains("cannot be degrees", "give that as --observer-crs");
    assertThat(trial.with(job -> job.getObserversBuilder().setCrs("EPSG:32601")).refusal())
        .contains("EPSG:32601")
        .doesNotContain("--observer-crs");
  }

  @Test
  void observersThatShareAnIdAreNamedByTheirNumbers() {
    Result result =
        new Trial(Kind.VIEWSHED, land((column, row) -> 0), folder)
            .from("id,x,y", "7,45,-45", "7,135,-45")
            .layers("observer-sets")
            .run();
    assertThat(result.lines("observer-sets.csv")).contains("2,2,1 2");
    assertThat(result.notes()).contains("An id is repeated");
  }
}
