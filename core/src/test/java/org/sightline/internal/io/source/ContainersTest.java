package org.sightline.internal.io.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job.Kind;

/** A container gives what its unpacked folder gives, and only terrain becomes terrain. */
class ContainersTest {
  @TempDir Path folder;
  private Land land;
  private Result reference;

  @BeforeEach
  void makeFiles() {
    land = Land.mountains(folder.resolve("whole.tif"), 70, 50);
    land.crop(folder.resolve("t/west.tif"), new Window(0, 0, 40, 50));
    land.crop(folder.resolve("t/east.tif"), new Window(40, 0, 30, 50));
    Land.write(folder.resolve("fours.tif"), land.grid(), (column, row) -> 4);
    Location.of(folder + "/a.csv").write("id,x,y,height\n1,499565,5199385,80\n");
    Location.of(folder + "/b.csv").write("id,x,y,height\n2,500465,5199085,60.5\n");
    reference = observers("a.csv", "b.csv").run();
  }

  private Trial observers(String... paths) {
    Trial trial = new Trial(Kind.VIEWSHED, land, folder);
    Stream.of(paths).forEach(path -> trial.job.getObserversBuilder().addFiles(folder + "/" + path));
    return trial;
  }

  private Trial dem(String paths) {
    return observers("a.csv", "b.csv")
        .dem(
            Stream.of(paths.split(" "))
                .map(
                    path ->
                        path.contains("@") ? path.replace("@", folder + "/") : folder + "/" + path)
                .toArray());
  }

  private void shell(String script) {
    Tools.shell(
        folder,
        "to() { gdal_translate -q \"$@\"; }; "
            + "points() { ogr2ogr -a_srs EPSG:32632 -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo AUTODETECT_TYPE=YES \"$@\"; }; "
            + script);
  }

  private void assertTheSame(Result result) {
    result.assertLayer("visibility", 0, reference.layer("visibility")::at);
    assertThat(result.lines("observers.csv")).isEqualTo(reference.lines("observers.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "pack d.zip t|d.zip",
        "pack d.zip t; mv d.zip download|download",
        "tar cf d.tar ./t|d.tar",
        "tar czf d.tgz t|d.tgz",
        "gzip t/*|t",
        "pack w.zip t/west.tif; tar czf e.tar.gz t/east.tif; mkdir in; mv w.zip e.tar.gz in; pack d.zip in|d.zip",
        "pack d.zip t; gzip d.zip|d.zip.gz",
        "to -of AAIGrid whole.tif d.asc; gzip d.asc|d.asc.gz",
        "to -of EHdr whole.tif d.bil; pack d.zip d.bil d.hdr d.prj|d.zip",
        "mkdir d; to -of ENVI whole.tif d/grid; echo notes >d/grid.txt; cp a.csv d/points.txt|d",
        "mv t/west.tif t/tile.001; mv t/east.tif t/tile.002|t",
        "mkdir -p d/1/x d/2; mv t/west.tif d/1/x; mv t/east.tif d/2; echo hello >d/readme.txt|d",
        "pack t/both.zip t/west.tif t/east.tif|t",
        "to -of PNG -ot Byte -scale -co WORLDFILE=NO --config GDAL_PAM_ENABLED NO whole.tif preview.png; pack d.zip preview.png t|d.zip",
        "mkdir -p __MACOSX/t; echo junk >__MACOSX/t/._west.tif; pack d.zip __MACOSX t|d.zip",
        "to -of Zarr whole.tif d.zarr|d.zarr",
        "to -of Zarr whole.tif d.zarr; pack d.zip d.zarr|d.zip",
        "to -co RASTER_TABLE=a fours.tif d.gpkg; to -co RASTER_TABLE=b -co APPEND_SUBDATASET=YES whole.tif d.gpkg|d.gpkg#b",
        "to -co RASTER_TABLE=a fours.tif d.gpkg; to -co RASTER_TABLE=b -co APPEND_SUBDATASET=YES whole.tif d.gpkg|GPKG:@d.gpkg:b",
        "to -co RASTER_TABLE=a fours.tif d.gpkg; to -co RASTER_TABLE=b -co APPEND_SUBDATASET=YES whole.tif d.gpkg; pack d.zip d.gpkg|d.zip#d.gpkg#b",
        "gdalbuildvrt -separate s.vrt fours.tif whole.tif; to s.vrt d.nc|d.nc#Band2",
        "gdalbuildvrt -separate s.vrt fours.tif whole.tif; to s.vrt d.nc|NETCDF:\"@d.nc\":Band2",
        "pack d.zip fours.tif whole.tif|d.zip#whole.tif",
        "pack d.zip fours.tif whole.tif|/vsizip/@d.zip/whole.tif",
        "mkdir 'no#1'; cp whole.tif 'no#1/a#b.tif'|no#1/a#b.tif",
        "ln -s t link|t link/west.tif",
      })
  void terrainIsReadFromAnyContainerWithNoWarning(String make, String path) {
    shell(make);
    List<Location> before = Location.of(folder.toString()).children();
    Result result = dem(path).run();
    assertTheSame(result);
    assertThat(result.notes()).isEmpty();
    assertThat(Location.of(folder.toString()).children()).hasSize(before.size() + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "cp fours.tif t/N46E009_num.tif|t|N46E009_num.tif",
        "cp fours.tif N46E009_MSK.tif|whole.tif N46E009_MSK.tif|N46E009_MSK.tif",
        "cp out*/visibility.tif t/z.tif|t/east.tif t/west.tif t/z.tif|a result of Sightline's",
        "pack d.zip t out*/visibility.tif|d.zip|a result of Sightline's",
        "to -b 1 -b 1 -b 1 -ot Byte -scale whole.tif t/z.tif|t|is a picture",
        "gdaldem hillshade whole.tif s.tif; gdalwarp -t_srs EPSG:3035 -tr 10 10 s.tif t/shade.tif|t|shade.tif",
        "cp whole.tif dem.tif; to --config GDAL_PAM_ENABLED NO -co PROFILE=BASELINE -co TFW=YES fours.tif z.tif|dem.tif z.tif|z.tif",
        "cp whole.tif dtm.tif; to -scale 0 1 5 6 whole.tif x_dsm.tif|dtm.tif x_dsm.tif|x_dsm.tif",
        "cp whole.tif dem.tif; to -srcwin 10 10 30 30 fours.tif z.tif|dem.tif z.tif|z.tif",
        "echo x >t/west.tfw; echo x >readme.txt|t/east.tif t/west.tif readme.txt|readme.txt",
        "mkdir t/old; cp fours.tif t/old|t|/t/**'",
        "mkdir d; to -of ENVI whole.tif d/grid; cp fours.tif d/canopy.tif|d|canopy.tif",
      })
  void whatIsNotTerrainIsLeftOutWithAWord(String make, String paths, String warning) {
    shell(make);
    Result result = dem(paths).run();
    assertTheSame(result);
    assertThat(result.notes()).contains("left out", warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "true|whole.tif fours.tif|cover the same ground and differ by",
        "cp out*/visibility.tif v.tif|v.tif|is a result of Sightline's",
        "to -co RASTER_TABLE=a fours.tif d.gpkg; to -co RASTER_TABLE=b -co APPEND_SUBDATASET=YES whole.tif d.gpkg|d.gpkg|d.gpkg#a",
        "to -co RASTER_TABLE=a fours.tif d.gpkg|d.gpkg#c|give one of \"a\"",
        "pack d.zip a.csv|d.zip|holds no raster",
        "pack d.zip t; truncate -s -50 d.zip|d.zip|cut short or damaged",
        "tar czf d.tgz t; truncate -s -4 d.tgz|d.tgz|cut short or damaged",
        "echo x >x; tar cf d.tar x t; truncate -s 1024 d.tar|d.tar|cut short or damaged",
        "echo 7z >d.7z|d.7z|Unpack it",
        ": >t/north.tif|t|north.tif cannot be read",
        "ln -s gone t/north.tif|t|north.tif is a broken link",
      })
  void whatCannotBeSettledIsRefused(String make, String paths, String message) {
    shell(make);
    assertThat(dem(paths).refusal()).contains(message);
  }

  @Test
  void noMemberIsWrittenOutsideTheWorkFolder() {
    shell("tar cPf d.tar --transform 's#^#../../../../#' t");
    assertTheSame(
        dem("d.tar").with(job -> job.getOutputBuilder().setFolder(folder + "/far/out")).run());
    assertThat(folder.resolve("far").toFile().list()).containsExactly("out");
  }

  @Test
  void everyLayerOfEveryAnalysisIsKnownAsAResult() {
    for (Kind kind : EnumSet.complementOf(EnumSet.of(Kind.KIND_UNSPECIFIED, Kind.UNRECOGNIZED))) {
      Trial trial =
          new Trial(kind, land, folder)
              .with(
                  job -> job.getOutputBuilder().setFolder(folder + "/" + kind).getSeriesBuilder());
      switch (kind) {
        case TOTAL -> trial.job.getTotalBuilder().setSectors(8);
        case PERMEABILITY ->
            trial.from(9, 9).job.getPermeabilityBuilder().setDemSd(1).setRealizations(2);
        case SITE ->
            trial
                .from(9, 9)
                .job
                .getSiteBuilder()
                .setCount(1)
                .addDemand(trial.file("homes.csv", "x,y", Places.of(land, new Cell(3, 3))));
        case ZTV -> {
          trial
              .job
              .getZtvBuilder()
              .addTurbines(
                  trial.file(
                      "farm.csv",
                      "x,y,hub_height,tip_height,farm",
                      Places.of(land, new Cell(9, 9)) + ",50,80,a"));
          trial.job.getTerrainBuilder().addSurface(land.path());
        }
        default -> trial.from(9, 9);
      }
      List<MapLayer<?>> layers =
          Analyses.of(trial.job.build()).computation().layers(Plan.getDefaultInstance());
      if (layers.isEmpty()) {
        continue;
      }
      layers.forEach(layer -> trial.layers(layer.name()));
      trial.run();
      Result result = trial.sight(sight -> sight.setRefraction(0.1)).run();
      assertThat(result.manifest().getLayersList())
          .hasSizeGreaterThan(2)
          .allSatisfy(
              layer ->
                  assertThat(
                          dem(folder.relativize(result.file(layer.getName() + ".tif")).toString())
                              .refusal())
                      .contains("is a result"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "pack o.zip a.csv b.csv|o.zip",
        "cat a.csv b.csv >o.csv; gzip o.csv|o.csv.gz",
        "cat a.csv b.csv >o.lst|o.lst",
        "mkdir -p o/1 o/2; points o/1/a.shp a.csv; points o/2/b.shp b.csv; echo hello >o/readme.txt; tar czf o.tgz o|o.tgz",
        "mkdir o; points o/a.gpkg a.csv; points -f GeoJSON o/b.data b.csv; cp whole.tif o|o",
        "points a.shp a.csv; pack a.zip a.shp a.shx a.dbf a.prj; pack o.zip a.zip b.csv|o.zip",
        "points -f GeoJSON a.txt a.csv|a.txt b.csv",
        "points a.xlsx a.csv; points b.ods b.csv|a.xlsx b.ods",
        "points o.xlsx a.csv; points -update o.xlsx b.csv; pack o.zip o.xlsx|o.zip",
        "points o.xlsx b.csv; points -update o.xlsx a.csv|o.xlsx#a o.xlsx#b",
        "points o.gpkg b.csv; points -update o.gpkg a.csv|o.gpkg#A o.gpkg#b",
        "ogr2ogr o.gpkg a.csv; ogr2ogr -update o.gpkg b.csv|o.gpkg",
        "points -f OpenFileGDB o.gdb a.csv; pack o.zip o.gdb|o.zip b.csv",
        "true|[ab].csv",
      })
  void observersAreReadFromAnyContainerWithNoWarning(String make, String paths) {
    shell(make);
    Result result = observers(paths.split(" ")).run();
    assertTheSame(result);
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void aSheetMayHaveATitleAndASheetOfNotesIsNamed() {
    shell(
        "(echo 'Masts of 2026,a,b,c'; cat a.csv b.csv) >masts.csv; printf 'remark,by\\nnone,me\\n' >notes.csv;"
            + " ogr2ogr o.xlsx masts.csv; ogr2ogr -update o.xlsx notes.csv");
    Result result = observers("o.xlsx").run();
    assertTheSame(result);
    assertThat(result.notes()).contains("sheet \"notes\"", "left out");
    assertThat(observers("o.xlsx#notes").refusal()).contains("\"remark\", \"by\"");
    assertThat(observers("o.xlsx#absent").refusal()).contains("\"masts\", \"notes\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "ogr2ogr -f 'MapInfo File' -a_srs EPSG:32632 h.tab h.csv|h.tab",
        "ogr2ogr h.shp h.csv; tar czf h.tgz h.shp h.shx h.dbf|h.tgz",
        "to whole.tif h.gpkg; ogr2ogr -update -nln houses h.gpkg h.csv|h.gpkg#houses",
        "to -scale 0 1 0 0 fours.tif r.tif; gdal_rasterize -burn 90 h.csv r.tif; to -of AAIGrid r.tif h.txt|h.txt",
      })
  void buildingsAreRastersOrShapesByWhatTheyAre(String make, String path) {
    Location.of(folder + "/h.csv")
        .write(
            "height,wkt\n90,\"POLYGON ((499700 5199000,499790 5199000,499790 5199900,499700 5199900,499700 5199000))\"\n");
    Result plain =
        dem("whole.tif").with(job -> job.getTerrainBuilder().setBuildings(folder + "/h.csv")).run();
    assertThat(plain.figure("visible_area")).isNotEqualTo(reference.figure("visible_area"));
    shell(make);
    dem("whole.tif")
        .with(job -> job.getTerrainBuilder().setBuildings(folder + "/" + path))
        .run()
        .assertSameAs(plain);
  }

  @Test
  void aBandCanBeChosen() {
    shell("gdalbuildvrt -separate s.vrt fours.tif whole.tif; to s.vrt d.tif");
    assertThat(dem("d.tif").run().notes()).contains("2 bands", "--band");
    Result second = dem("d.tif").with(job -> job.getTerrainBuilder().setBand(2)).run();
    assertTheSame(second);
    assertThat(second.notes()).isEmpty();
    assertThat(dem("d.tif").with(job -> job.getTerrainBuilder().setBand(3)).refusal())
        .contains("no band 3");
  }
}
