package org.sightline.internal.model.observer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.North;

class TrueNorthTest {
  @TempDir Path folder;

  private Land level(String crs, double x, double y) {
    GridDescription.Builder grid = Land.grid(61, 61, 50, 50).description().toBuilder();
    return Land.write(
        folder.resolve("dem.tif"),
        new Grid(grid.setWest(x).setNorth(y).setCrs(Crs.of(crs).wkt()).build()),
        (column, row) -> 10);
  }

  /**
   * In UTM far from its meridian, in Antarctica, with axes to the west and south, and in equal
   * areas.
   */
  @ParameterizedTest
  @CsvSource({
    "EPSG:32633, 300000, 7700000, 20, 100",
    "EPSG:32633, 300000, 7700000, 300, 290",
    "EPSG:3031, -1780000, -1070000, 350, 40",
    "EPSG:2053, 90000, 2900000, 10, 130",
    "EPSG:3035, 5200000, 4300000, 45, 135"
  })
  void azimuthsAreThoseOfTheGeodesics(String crs, double x, double y, double from, double to) {
    Land land = level(crs, x, y);
    Reprojection toDegrees = Reprojection.between(Crs.of(crs), Crs.wgs84());
    Coordinate eye = toDegrees.apply(land.x(30), land.y(30));
    Reprojection toMap = Globe.seenFrom(eye.x, eye.y);
    Result result =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(30, 30)
            .sight(sight -> sight.setAzimuthFrom(from).setAzimuthTo(to).setNorth(North.TRUE))
            .run();
    Field seen = result.layer("visibility");
    result.assertLayer(
        "visibility",
        0,
        (column, row) -> {
          Coordinate place = toDegrees.apply(land.x(column), land.y(row));
          Coordinate way = toMap.apply(place.x, place.y);
          double past = (Math.toDegrees(Math.atan2(way.x, way.y)) - from + 720) % 360;
          double span = (to - from + 360) % 360;
          if (Math.min(Math.abs(past - span), Math.min(past, 360 - past)) < 0.005) {
            return seen.at(column, row);
          }
          return past < span || (column == 30 && row == 30) ? 1 : Double.NaN;
        });
  }

  @Test
  void onTheCentralMeridianAndOnCellsInDegreesItIsGridNorth() {
    Land utm = level("EPSG:32633", 500000 - 30.5 * 50, 5000000);
    Land degrees =
        Land.write(folder.resolve("degrees.tif"), Globe.around(9, 60, 30, 30, 1e-3), (c, r) -> 1);
    for (Land land : List.of(utm, degrees)) {
      Trial trial = Globe.trial(Kind.VIEWSHED, land, folder).from(30, 30);
      Result grid = trial.sight(sight -> sight.setAzimuthFrom(0).setAzimuthTo(180)).run();
      trial.sight(sight -> sight.setNorth(North.TRUE)).run().assertSameAs(grid);
    }
  }

  @Test
  void aDemWithoutACrsAndAPoleHaveNone() {
    Land bare = Land.write(folder.resolve("bare.tif"), Land.grid(9, 9, 10, 10), (c, r) -> 1);
    Consumer<SightOptions.Builder> east =
        sight -> sight.setAzimuthFrom(80).setAzimuthTo(100).setNorth(North.TRUE);
    assertThat(new Trial(Kind.VIEWSHED, bare, folder).from(4, 4).sight(east).refusal())
        .contains("--north true needs a DEM with a projected");
    Land pole = level("EPSG:5482", 5_000_000 - 30.5 * 50, 1_000_000 + 30.5 * 50);
    Trial onPole = new Trial(Kind.VIEWSHED, pole, folder).from(30, 30).sight(east);
    assertThat(onPole.refusal()).contains("no true north");
  }
}
