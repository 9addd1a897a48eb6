package org.sightline.internal.output.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.AwkwardPlace;
import org.sightline.internal.testing.Json;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Figure;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;

class StacItemTest {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  @TempDir Path folder;

  private static Json itemOf(Result result) {
    return Json.read(result.file("item.json"));
  }

  private Trial trial(Kind kind, Land land) {
    return new Trial(kind, land, folder).with(job -> job.getOutputBuilder().addExports("stac"));
  }

  private Land mountains() {
    return Land.mountains(folder.resolve("dem.tif"), 90, 70);
  }

  @Test
  void eachLayerIsDescribedAsGdalReadsIt() {
    Result result =
        trial(Kind.VIEWSHED, mountains())
            .from(40, 30)
            .layers("height-needed")
            .sight(sight -> sight.setRadius(800))
            .run();
    Json item = itemOf(result);

    assertThat(item.text("properties", "proj:code")).isEqualTo("EPSG:32632");
    assertThat(item.text("properties", "proj:wkt2")).startsWith("PROJCRS[\"WGS 84 / UTM zone 32N");
    assertThat(result.manifest().getLayersList()).hasSize(2);
    for (Layer layer : result.manifest().getLayersList()) {
      Json asset = item.at("assets", layer.getName());
      Path file = result.file(asset.text("href"));
      // The stored statistics are removed from a copy, so that GDAL computes its own.
      Path copy = folder.resolve(layer.getName() + ".tif");
      Tools.run("gdal_translate -q -a_scale 1 {} {}", file, copy);
      Tools.run("gdal_edit.py -unsetstats {}", copy);
      Json measured = Json.parse(Tools.run("gdalinfo -json -stats {}", copy));
      Json gdal = Json.parse(Tools.run("gdalinfo -json {}", file));
      double[] at = gdal.numbers("geoTransform");
      double[] low = gdal.numbers("cornerCoordinates", "lowerLeft");
      double[] high = gdal.numbers("cornerCoordinates", "upperRight");
      assertThat(asset.text("type")).endsWith("application=geotiff; profile=cloud-optimized");
      assertThat(asset.numbers("proj:shape"))
          .containsExactly(gdal.number("size", 1), gdal.number("size", 0));
      assertThat(asset.numbers("proj:transform"))
          .containsExactly(at[1], at[2], at[0], at[4], at[5], at[3]);
      assertThat(asset.numbers("proj:bbox")).containsExactly(low[0], low[1], high[0], high[1]);
      assertBand(asset.at("bands", 0), gdal.at("bands", 0), measured.at("bands", 0));
    }
  }

  private static void assertBand(Json band, Json gdal, Json measured) {
    assertThat(band.text("data_type"))
        .isEqualTo(gdal.text("type").replace("Byte", "UInt8").toLowerCase(Locale.ROOT));
    assertThat(band.number("nodata")).isEqualTo(gdal.number("noDataValue"));
    assertThat(band.text("unit")).isEqualTo(gdal.text("unit"));
    for (String name : List.of("minimum", "maximum", "mean", "stddev", "valid_percent")) {
      double computed =
          measured.number("metadata", "", "STATISTICS_" + name.toUpperCase(Locale.ROOT));
      assertThat(band.number("statistics", name)).as(name).isCloseTo(computed, within(0.006));
    }
  }

  @Test
  void theItemLinksEveryOtherFileAndNamesNoInput() {
    Trial trial = trial(Kind.VIEWSHED, mountains());
    trial.job.getOutputBuilder().setPerObserver(true).addAllExports(List.of("geojson", "gpkg"));
    Result result = trial.from(40, 30).run();
    Json item = itemOf(result);

    List<String> files = new ArrayList<>(ResultFolder.filesOf(result.manifest()));
    files.removeAll(List.of("item.json", ResultFolder.REPORT_DATA));
    files.add("manifest.json");
    assertThat(item.keys("assets"))
        .map(key -> item.text("assets", key, "href"))
        .containsExactlyInAnyOrderElementsOf(files.stream().map("./"::concat).toList());
    assertThat(Stream.of("observers.csv", "visible.gpkg", "report.html", "manifest.json"))
        .map(key -> item.text("assets", key, "type") + " " + item.text("assets", key, "roles", 0))
        .containsExactly(
            "text/csv data",
            "application/geopackage+sqlite3 data",
            "text/html overview",
            "application/json metadata");
    assertThat(item.text("assets", "visible.geojson", "proj:code")).isEqualTo("EPSG:4326");
    assertThat(item.text("id")).isEqualTo(result.manifest().getTimings().getRun());
    assertThat(item.text("properties", "datetime"))
        .isEqualTo(result.manifest().getTimings().getStarted());
    assertThat(item.list("properties", "sightline:summary"))
        .map(figure -> tuple(figure.text("name"), figure.number("value"), figure.text("unit")))
        .isNotEmpty()
        .containsExactlyElementsOf(
            result.manifest().getSummaryList().stream()
                .filter(figure -> !figure.getTechnical())
                .map((Figure it) -> tuple(it.getName(), it.getValue(), it.getUnit()))
                .toList());
    assertThat(item.list("links")).isEmpty();
    assertThat(result.file("item.json")).content().doesNotContain(folder.toString(), "dem.tif");
  }

  @Test
  void theItemIsReplacedAndRemovedLikeAnyOtherFile() {
    Trial trial = trial(Kind.VIEWSHED, mountains()).from(40, 30);
    Location item = Location.of(folder + "/out/item.json");
    trial.job.getOutputBuilder().setFolder(item.parent().path()).setOverwrite(true);
    item.write("{}");
    assertThat(trial.refusal()).contains("item.json would be overwritten");
    item.delete();

    assertThat(trial.run().manifest().getOutputsList())
        .map(Fingerprint::getPath)
        .contains("item.json");
    Result second = trial.run();
    assertThat(itemOf(second).text("id")).isEqualTo(second.manifest().getTimings().getRun());
    trial.job.getOutputBuilder().clearExports();
    assertThat(trial.run().file("item.json")).doesNotExist();
  }

  private static Geometry footprintOf(Json item) {
    List<Json> polygons =
        item.text("geometry", "type").equals("Polygon")
            ? List.of(item.at("geometry", "coordinates"))
            : item.list("geometry", "coordinates");
    return SHAPES.buildGeometry(
        polygons.stream()
            .map(rings -> rings.list(0).stream().map(p -> new Coordinate(p.number(0), p.number(1))))
            .map(ring -> SHAPES.createPolygon(ring.toArray(Coordinate[]::new)))
            .toList());
  }

  private static boolean covers(Geometry footprint, Grid grid, double column, double row) {
    Coordinate place =
        Reprojection.between(GlobeExtent.crsOf(grid), Crs.wgs84())
            .apply(grid.x(column), grid.y(row));
    place.x = Math.IEEEremainder(place.x, 360);
    return footprint.covers(SHAPES.createPoint(place));
  }

  @ParameterizedTest
  @EnumSource
  void theFootprintHasTheLayersCellsAndNoOthers(AwkwardPlace place) {
    Result result = place.viewshed(folder, "stac").run();
    Grid grid = new Grid(result.manifest().getGrid());
    assertFootprint(result, grid, grid.bounds());
  }

  private static void assertFootprint(Result result, Grid grid, Window cells) {
    Geometry footprint = footprintOf(itemOf(result));
    assertThat(footprint.isValid()).isTrue();
    for (int row = -1; row <= grid.bounds().height(); row++) {
      for (int column = -1; column <= grid.bounds().width(); column++) {
        assertThat(covers(footprint, grid, column + 0.5, row + 0.5))
            .as("%d, %d", column, row)
            .isEqualTo(cells.contains(column, row));
      }
    }
  }

  @Test
  void theFootprintOfLinksIsTheBoxAroundTheirEnds() {
    Land land = mountains();
    Trial trial = trial(Kind.LINKS, land).from(20, 20).from(40, 35);
    trial.job.getLinksBuilder().addTargetPointsBuilder().setX(land.x(60)).setY(land.y(25));
    assertFootprint(trial.run(), land.grid(), new Window(20, 20, 41, 16));
  }

  @Test
  void theFootprintOfAHorizonIsTheBoxAroundItsReach() {
    Land land = mountains();
    // The radius is a little more than ten cells.
    Trial trial = trial(Kind.HORIZON, land).from(40, 35).sight(sight -> sight.setRadius(310));
    assertFootprint(trial.run(), land.grid(), new Window(30, 25, 21, 21));
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "HORIZON"})
  void aDemWithoutACrsIsRefusedBeforeTheWork(Kind kind) {
    Land land = Land.write(folder.resolve("dem.tif"), Land.grid(20, 20, 10, 10), (c, r) -> 0);
    Trial trial = trial(kind, land).from(5, 5);
    trial.job.getOutputBuilder().setFolder(folder + "/out");
    assertThat(trial.refusal()).contains("--export stac", "no CRS on the Earth");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theSizeLimitOfOtherExportsDoesNotApply() {
    Grid vast = Land.projectedGrid(20_000, 20_000, 10);
    Window all = vast.bounds();
    assertThatCode(() -> Exports.KMZ.checkCells(vast, all)).hasMessageContaining("at most");
    assertThatCode(() -> Exports.STAC.checkCells(vast, all)).doesNotThrowAnyException();
  }
}
