package org.sightline.internal.output.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** The table of zones, against sums that GDAL makes from the layers. */
class ZonesTest {
  @TempDir Path folder;

  private Land mountainsWithALake() {
    Land whole = Land.mountains(folder.resolve("whole.tif"), 620, 150);
    return Land.write(
        folder.resolve("dem.tif"),
        whole.grid(),
        (column, row) ->
            Math.hypot(column - 420, row - 70) < 12 ? Double.NaN : whole.at(column, row));
  }

  private static Geometry[] awkwardZones(Grid grid) {
    Shapes shapes = new Shapes(grid);
    Random random = new Random(5);
    List<Geometry> zones = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      double column = 300 + random.nextInt(320);
      double row = random.nextInt(150);
      zones.add(
          shapes
              .star(random, column, row, 70)
              .difference(shapes.star(random, column + 3, row, 20)));
      zones.add(
          shapes.line(
              column + 0.3,
              row + 0.1,
              620 * random.nextDouble(),
              160 * random.nextDouble(),
              500.7,
              40.2));
      zones.add(shapes.point(column + 0.4, row + 0.7));
      zones.add(shapes.box(column + 0.1, row + 0.6, column + 0.4, row + 0.9));
    }
    zones.add(shapes.line(400.2, 30.3, 470.9, 90.1).buffer(4));
    zones.add(shapes.star(random, 60, 60, 50).union(shapes.star(random, 510, 100, 20)));
    zones.add(shapes.box(-10, -10, 700, 200));
    return zones.toArray(Geometry[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:32632", "EPSG:4326"})
  void zonesEqualTheSumsThatGdalMakes(String crs) {
    Land land = mountainsWithALake();
    Land people =
        Land.write(
            folder.resolve("people.tif"),
            land.grid(),
            (column, row) -> (column * 7 + row * 3) % 5 / 4.0);
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(450, 40)
            .from(480, 100)
            .from(500, 60)
            .layers("height-needed", "observer-sets")
            .sight(sight -> sight.setRadius(2400).setObserverHeight(60));
    Path zones = folder.resolve("zones.gpkg");
    Tools.run(
        "ogr2ogr -s_srs EPSG:32632 -t_srs {} -select id {} {}",
        crs,
        zones,
        trial.file("zones.csv", Shapes.csv(List.of(awkwardZones(land.grid())))));
    trial.job.getZonesBuilder().addFiles(zones.toString()).addWeights(people.path());
    Result result = trial.run();
    assertThat(result.lines("zones.csv").get(0))
        .isEqualTo(
            "id,number,size,visible,visible_share,visibility_mean,visibility_max,height_needed_mean,height_needed_max,weight,visible_weight");
    List<TableRow> rows = result.rows("zones.csv");
    for (String layer : List.of("visibility", "height-needed")) {
      String csv =
          Tools.run(
              "/usr/bin/python3 core/src/test/resources/zones_by_gdal.py {} {} {} {}",
              land.path(),
              result.file(layer + ".tif"),
              people.path(),
              zones);
      List<TableRow> expected = TableRow.allIn(Path.of(trial.file("gdal.csv", csv.strip())));
      assertThat(rows).hasSize(51).hasSameSizeAs(expected);
      for (int i = 0; i < rows.size(); i++) {
        assertMatches(rows.get(i), expected.get(i), layer);
      }
    }
    assertThat(rows)
        .filteredOn(row -> row.number("visible_share") > 1 && row.number("visible_share") < 99)
        .hasSizeGreaterThan(15);
    trial.split(64, 3).run().assertSameAs(result);
  }

  private static void assertMatches(TableRow row, TableRow gdal, String layer) {
    for (String statistic : List.of("mean", "max")) {
      row.assertNear(
          layer.replace('-', '_') + "_" + statistic,
          gdal.number(statistic),
          2e-6 * gdal.number(statistic));
    }
    if (layer.equals("visibility")) {
      Stream.of("size", "visible", "weight", "visible_weight")
          .forEach(column -> row.assertNear(column, gdal.number(column), 2e-3));
      row.assertNear("visible_share", 100 * gdal.number("visible") / gdal.number("size"), 1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"VIEWSHED", "SURVEY", "PERMEABILITY", "TOTAL", "ZTV", "SITE"})
  void districtsAddUpToTheirRegionInDegreesForEveryAnalysis(Kind kind) {
    // The shared edges pass exactly through the centres of cells, which must count only once.
    Land land =
        Globe.mountains(
            folder.resolve("dem.tif"), Globe.grid(8, 60, 150, 100, 1 / 512.0, 1 / 1024.0));
    Shapes shapes = new Shapes(land.grid());
    Trial trial =
        Globe.trial(kind, land, folder)
            .sight(sight -> sight.setRadius(kind == Kind.TOTAL ? 400 : 5000));
    switch (kind) {
      case ZTV ->
          trial
              .job
              .getZtvBuilder()
              .addTurbines(
                  trial.file(
                      "turbines.csv",
                      "x,y,tip_height",
                      Places.of(land, new Cell(60, 50)) + ",150"));
      case TOTAL -> trial.job.getTotalBuilder().setSectors(16);
      default -> trial.from(60, 50).from(5, 5).sight(sight -> sight.setObserverHeight(90));
    }
    if (kind == Kind.SITE) {
      trial.job.getSiteBuilder().setCount(1);
    } else if (kind == Kind.PERMEABILITY) {
      trial.job.getPermeabilityBuilder().setDemSd(2).setRealizations(2);
    }
    trial
        .region(shapes.box(10.5, 10.5, 140.5, 90.5))
        .zones(
            shapes.box(0, 0, 70.5, 40.5),
            shapes.box(70.5, 0, 150, 40.5),
            shapes.box(0, 40.5, 150, 100),
            shapes.box(0, 0, 5, 5),
            shapes.line(20.5, 0, 20.5, 100));
    Result result = trial.run();
    List<TableRow> rows = result.rows("zones.csv");
    double area =
        IntStream.range(10, 90).mapToDouble(row -> 130 * Globe.cellArea(land.grid(), row)).sum();
    assertThat(result.figure("region_area")).isCloseTo(area, within(1e-5 * area));
    assertThat(rows.stream().limit(4).mapToDouble(row -> row.number("size")).sum())
        .isCloseTo(result.figure("region_area"), within(0.01));
    Field main = result.layer(result.manifest().getLayers(0).getName());
    double visible =
        land.cells().stream()
            .filter(cell -> main.at(cell.column(), cell.row()) > 0)
            .mapToDouble(
                cell ->
                    Globe.measured(land.grid()).cellWidth(cell.row())
                        * Globe.measured(land.grid()).cellHeight(cell.row()))
            .sum();
    assertThat(rows.stream().limit(4).mapToDouble(row -> row.number("visible")).sum())
        .isPositive()
        .isCloseTo(visible, within(1e-5 * area));
    rows.get(3).assertNear("visible_share", Double.NaN, 0);
    assertThat(result.notes()).contains("holds no part of 1 zone");
    double meridian = -Globe.seenFrom(8, land.grid().y(10)).apply(8, land.grid().y(90)).y;
    rows.get(4).assertNear("size", meridian, 0.01);
    trial.split(64, 3).run().assertSameAs(result);
  }

  @Test
  void aSeriesGivesEachZoneItsGainAndLossAndNewZonesRecomputeNothing() {
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(700, 60, 10), (column, row) -> 0);
    Shapes shapes = new Shapes(plain.grid());
    Trial trial =
        new Trial(Kind.VIEWSHED, plain, folder)
            .flat()
            .from(50, 30)
            .from(650, 30)
            .sight(sight -> sight.setRadius(10))
            .series(folder.resolve("series"))
            .zones(shapes.box(0, 0, 100, 60), shapes.line(600, 30.5, 700, 30.5));
    trial.run().rows("zones.csv").get(0).assertNear("gained", Double.NaN, 0);
    trial.job.clearObservers();
    List<TableRow> rows = trial.from(51, 30).run().rows("zones.csv");
    assertThat(rows)
        .map(row -> row.text("size") + " " + row.text("gained") + " " + row.text("lost"))
        .containsExactly("600000 300 300", "1000 0 30");
    Result third = trial.zones(shapes.point(51.5, 30.5)).run();
    assertThat(third.figure("tiles_computed")).isZero();
    assertThat(third.lines("zones.csv")).endsWith("z1,3,1,1,100,1,1,0,0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-tr 100 100",
        "-tr 37 23",
        "-tr 4 4",
        "-t_srs EPSG:4326 -ts 31 17",
        "-t_srs EPSG:3035 -tr 7 7"
      })
  void amountsKeepTheirSumOnAnotherGrid(String grid) {
    Land plain =
        Land.write(
            folder.resolve("dem.tif"), new Landscape(1, 10).grid(300, 200), (column, row) -> 0);
    Land patch =
        Land.write(
            folder.resolve("patch.tif"),
            plain.grid().clipped(new Window(53, 41, 170, 110)),
            (column, row) -> (column / 9 * 7 + row / 5) % 11);
    Path people = folder.resolve("people.tif");
    Tools.run("gdalwarp -q " + grid + " {} {}", patch.path(), people);
    double sum = 0;
    for (float amount : Land.read(people.toString()).elevations().values()) {
      sum += amount;
    }
    Trial trial =
        new Trial(Kind.VIEWSHED, plain, folder)
            .flat()
            .from(5, 5)
            .zones(new Shapes(plain.grid()).box(0, 0, 300, 200));
    trial.job.getZonesBuilder().addWeights(people.toString());
    Result result = trial.run();
    result.rows("zones.csv").get(0).assertNear("visible_weight", sum, 1e-6 * sum);
    trial.split(64, 2).run().assertSameAs(result);
    Trial site =
        new Trial(Kind.SITE, plain, folder)
            .flat()
            .from(5, 5)
            .with(job -> job.getSiteBuilder().setCount(1).addDemand(people.toString()));
    assertThat(site.run().figure("covered")).isCloseTo(sum, within(1e-6 * sum));
  }

  @Test
  void aCoarseCellIsSharedOutByArea() {
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(40, 40, 10), (column, row) -> 0);
    Land people =
        Land.write(
            folder.resolve("people.tif"), Land.projectedGrid(4, 4, 100), (column, row) -> 100);
    Shapes shapes = new Shapes(plain.grid());
    Trial trial =
        new Trial(Kind.VIEWSHED, plain, folder)
            .from(5, 5)
            .zones(shapes.box(0, 0, 40, 40), shapes.box(5, 5, 12, 8))
            .with(job -> job.getZonesBuilder().addWeights(people.path()));
    assertThat(trial.run().rows("zones.csv"))
        .map(row -> row.text("weight"))
        .containsExactly("1600", "21");
    Land.write(Path.of(people.path()), people.grid(), (column, row) -> -200);
    assertThat(trial.refusal())
        .contains("people.tif", "Weights must be from 0", "--overlay-nodata");
  }

  @Test
  void theGeoPackageHasTheTableAndKeptColumnsStayText() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 40, 30);
    Shapes shapes = new Shapes(land.grid());
    Trial trial = new Trial(Kind.TOTAL, land, folder);
    trial.job.getObserversBuilder().setSkipInvalid(true);
    trial
        .job
        .getZonesBuilder()
        .addFiles(
            trial.file(
                "zones.csv",
                "name,Size,wkt,fid",
                "=1+1,\"big, old\",\"" + shapes.box(0, 0, 10, 10) + "\",007",
                "bad,,POLYGON,",
                "Ås,,\"" + shapes.point(3, 3) + "\",@x"));
    trial.job.getOutputBuilder().setKeepColumns(true).addExports("gpkg");
    Result result = trial.run();
    assertThat(result.lines("zones.csv").get(0)).endsWith("volume_max,name,input_Size,fid");
    assertThat(result.lines("zones.csv").get(1))
        .startsWith("'=1+1,1,90000,90000,100,")
        .endsWith(",'=1+1,\"big, old\",007");
    assertThat(result.lines("zones.csv").get(2)).startsWith("Ås,3,1,1,100,").endsWith(",Ås,,'@x");
    assertThat(result.notes()).contains("writes only zones.gpkg", "Skipped");
    assertThat(Tools.run("ogrinfo -al {}", result.file("zones.gpkg")))
        .contains(
            "Feature Count: 2",
            "size (Real) = 90000",
            "input_fid (String) = 007",
            "MULTIPOLYGON",
            "MULTIPOINT",
            "32632");
  }

  @Test
  void zonesThatCannotBeUsedAreRefused() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 40, 30);
    Shapes shapes = new Shapes(land.grid());
    assertThat(new Trial(Kind.TOTAL, land, folder).zones(shapes.box(50, 50, 60, 60)).refusal())
        .contains("zones.csv lies wholly off the DEM");
    assertThat(
            new Trial(Kind.TOTAL, land, folder)
                .zones(shapes.box(5, 5, 9, 9).union(shapes.point(20, 20)))
                .refusal())
        .contains("line 2", "mixes points, lines or polygons");
    assertThat(
            new Trial(Kind.TOTAL, land, folder)
                .with(job -> job.getZonesBuilder().addWeights(land.path()))
                .refusal())
        .contains("Give --zones too");
  }
}
