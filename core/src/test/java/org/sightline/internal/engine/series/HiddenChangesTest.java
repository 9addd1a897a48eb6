package org.sightline.internal.engine.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** A series never says "unchanged" wrongly. */
class HiddenChangesTest {
  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void makeLand() {
    land = Land.mountains(folder.resolve("tile.tif"), 60, 50);
  }

  private void shell(String script) {
    Tools.shell(folder, script);
  }

  private Trial full(String dem) {
    return new Trial(Kind.VIEWSHED, land, folder)
        .dem(folder.resolve(dem))
        .from(20, 20)
        .sight(sight -> sight.setObserverHeight(80));
  }

  private Trial series(Trial trial) {
    return trial.with(
        job -> job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "gdalbuildvrt a.vrt tile.tif; gdalwarp -of VRT a.vrt b.vrt; gdal_translate -of VRT b.vrt dem.vrt|cp other.tif tile.tif",
        "gdal_translate -of EHdr tile.tif t.bil; gdalbuildvrt dem.vrt t.bil|sed -i 's/^BYTEORDER.*/BYTEORDER M/' t.hdr",
        "gzip -k tile.tif; gdalbuildvrt dem.vrt /vsigzip/$PWD/tile.tif.gz|gzip <other.tif >tile.tif.gz",
        "tar czf t.tgz tile.tif; gdalbuildvrt dem.vrt /vsitar/$PWD/t.tgz/tile.tif|cp other.tif tile.tif; touch -d tomorrow tile.tif; tar czf t.tgz tile.tif",
        "gdal_translate tile.tif t.gpkg; gdal_translate -of VRT GPKG:$PWD/t.gpkg:t dem.vrt|rm t.gpkg; gdal_translate other.tif t.gpkg",
        "gdal_translate tile.tif t.nc; gdal_translate -of VRT NETCDF:t.nc:Band1 dem.vrt|gdal_translate other.tif t.nc",
        "gdal_translate -of Zarr tile.tif t.zarr; gdalbuildvrt dem.vrt t.zarr|gdal_translate -of Zarr other.tif u/t.zarr; cp u/t.zarr/t/0.0 t.zarr/t/",
        "gdal_translate -of AAIGrid tile.tif t.asc; gzip t.asc; ln -s t.asc.gz dem.vrt|gdal_translate -of AAIGrid other.tif t.asc; gzip -f t.asc",
      })
  void aChangeBehindAVirtualFileOrAnArchiveIsSeen(String make, String change) {
    Land.write(
        folder.resolve("other.tif"), land.grid(), (column, row) -> land.at(59 - column, row));
    shell("mkdir u; " + make);
    Result first = series(full("dem.vrt")).run();
    assertThat(first.notes()).doesNotContain("cannot see changes");
    assertThat(series(full("dem.vrt")).run().folder()).isEqualTo(first.folder());
    shell(change);
    Result second = series(full("dem.vrt")).run();
    second.assertSameAs(full("dem.vrt").run());
    assertThat(second.figure("visible_area")).isNotEqualTo(first.figure("visible_area"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "tile.tif|true|printf '<PAMDataset><PAMRasterBand band=\"1\"><Scale>3</Scale></PAMRasterBand></PAMDataset>' >tile.tif.aux.xml",
        "d|mv west.tif d/|mv east.tif d/",
        "d|mv west.tif east.tif d/|rm d/east.tif",
        "d|mkdir d/a d/b; mv west.tif d/a/|mv east.tif d/b/",
        "d/**/*.tif|mkdir d/a; mv west.tif d/a/|mkdir d/b; mv east.tif d/b/",
        "d|mv west.tif d/; echo soon >d/east.dat|mv east.tif d/east.dat",
        "link.tif|ln -s west.tif link.tif|ln -sf tile.tif link.tif"
      })
  void aFileThatComesOrGoesIsSeenThoughNoRecordedOneHasChanged(
      String dem, String make, String change) {
    shell(
        "mkdir d; gdal_translate -srcwin 0 0 30 50 tile.tif west.tif; gdal_translate -srcwin 30 0 30 50 tile.tif east.tif; "
            + make);
    Result first = series(full(dem)).run();
    assertThat(series(full(dem)).run().folder()).isEqualTo(first.folder());
    shell(change);
    Result second = series(full(dem)).run();
    second.assertSameAs(full(dem).run());
    assertThat(second.figure("visible_area")).isNotEqualTo(first.figure("visible_area"));
  }

  @Test
  void aChangeThatIsOnlyInAWriteAheadLogIsSeen() throws IOException, InterruptedException {
    shell(
        "printf 'wkt,height\\nPOINT(499715 5199415),5\\n' >masts.csv; ogr2ogr -oo AUTODETECT_TYPE=YES -lco SPATIAL_INDEX=NO masts.gpkg masts.csv");
    String editor =
        """
        import sqlite3, sys
        database = sqlite3.connect(sys.argv[1], isolation_level=None)
        database.execute('pragma journal_mode=wal')
        for height in sys.stdin:
            database.execute('update masts set height=?', (int(height),))
            print(flush=True)
        """;
    Process open =
        new ProcessBuilder("/usr/bin/python3", "-c", editor, folder + "/masts.gpkg").start();
    try (Writer heights = open.outputWriter(UTF_8)) {
      Trial trial =
          series(full("tile.tif"))
              .with(
                  job -> job.getObserversBuilder().clearPoints().addFiles(folder + "/masts.gpkg"));
      for (int height : new int[] {30, 90}) {
        heights.write(height + "\n");
        heights.flush();
        assertThat(open.getInputStream().read()).isEqualTo('\n');
        Result result = trial.run();
        assertThat(Double.parseDouble(result.lines("observers.csv").get(1).split(",", -1)[3]))
            .isEqualTo(land.at(20, 19) + height);
        assertThat(trial.run().folder()).isEqualTo(result.folder());
      }
    }
    assertThat(open.waitFor()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.gpkg", "dem.vrt"})
  void aLogThatAnEditorLeftBehindIsReadAndFailsNoRun(String dem) {
    shell("gdal_translate tile.tif t.gpkg; gdal_translate -of VRT t.gpkg dem.vrt");
    String crash =
        "import os, sqlite3; d = sqlite3.connect('t.gpkg', isolation_level=None); d.execute('pragma journal_mode=wal');"
            + " d.execute('update gpkg_contents set description=random()'); os._exit(0)";
    for (Trial trial : List.of(full(dem), series(full(dem)))) {
      shell("/usr/bin/python3 -c \"" + crash + "\"; test -s t.gpkg-wal");
      trial.run().assertSameAs(full("tile.tif").run());
    }
  }

  @Test
  void whatCannotBeFingerprintedIsComputedEveryTime() {
    // The second source lies beyond the mosaic's edge, so GDAL never asks for it.
    Location.of(folder + "/dem.vrt")
        .write(
            """
            <VRTDataset rasterXSize="60" rasterYSize="50"><SRS>EPSG:32632</SRS>
            <GeoTransform>499100,30,0,5200000,0,-30</GeoTransform>
            <VRTRasterBand dataType="Float32" band="1">
            <SimpleSource><SourceFilename relativeToVRT="1">tile.tif</SourceFilename></SimpleSource>
            <SimpleSource><SourceFilename>/vsimem/elsewhere.tif</SourceFilename>
            <SrcRect xOff="0" yOff="0" xSize="60" ySize="50"/>
            <DstRect xOff="60" yOff="0" xSize="60" ySize="50"/></SimpleSource>
            </VRTRasterBand></VRTDataset>
            """);
    Result first = series(full("dem.vrt")).run();
    Result second = series(full("dem.vrt")).run();
    assertThat(second.folder()).isNotEqualTo(first.folder());
    assertThat(second.notes()).contains("dem.vrt reads", "every run computes everything");
    assertThat(second.figure("tiles_reused")).isZero();
  }

  @Test
  void shapesInTheDemsOwnArchiveCountForEveryTile() {
    land = Land.mountains(folder.resolve("tile.tif"), 192, 64);
    land.crop(folder.resolve("west.tif"), new Window(0, 0, 128, 64));
    land.crop(folder.resolve("east.tif"), new Window(128, 0, 64, 64));
    String box =
        "POLYGON ((497900 5199000,497960 5199000,497960 5199900,497900 5199900,497900 5199000))";
    String pack =
        "echo 'wkt,height' >houses.csv; echo '\""
            + box
            + "\",%d' >>houses.csv; tar cf site.tar east.tif houses.csv";
    Supplier<Trial> job =
        () ->
            full("west.tif")
                .split(64, 1)
                .with(
                    own ->
                        own.getTerrainBuilder()
                            .addDem(folder + "/site.tar")
                            .setBuildings(folder + "/site.tar#houses"));
    shell(pack.formatted(1));
    Result first = series(job.get()).run();
    shell(pack.formatted(500));
    Result second = series(job.get()).run();
    second.assertSameAs(job.get().run());
    assertThat(second.figure("visible_area")).isLessThan(first.figure("visible_area"));
  }

  @Test
  void anInputThatChangesDuringARunFailsIt() {
    Listener writer =
        new Listener() {
          @Override
          public void planned(Plan plan) {
            Land.write(folder.resolve("tile.tif"), land.grid(), (column, row) -> 5);
          }
        };
    Job job = series(full("tile.tif")).job.build();
    assertThatThrownBy(() -> JobRun.of(job, execution -> new LocalEngine(), writer))
        .hasMessageContaining("tile.tif changed while the job ran");
    assertThat(folder.resolve("series")).doesNotExist();
  }

  @Test
  void aResultThatHasLostAFileDoesNotStand() throws IOException {
    Result first = series(full("tile.tif")).run();
    Files.delete(first.file("observers.csv"));
    Location.of(first.folder() + "/.state/tiles").delete();
    series(full("tile.tif")).run().assertSameAs(full("tile.tif").run());
  }

  @Test
  void anotherBuildOfTheSameVersionTakesNothingOver() throws IOException {
    Path manifest = series(full("tile.tif")).run().file("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace(Build.digest(), "other"));
    Result second = series(full("tile.tif")).run();
    assertThat(second.file("manifest.json")).isNotEqualTo(manifest);
    assertThat(second.figure("tiles_reused")).isZero();
  }

  @Test
  void aBuildIsToldByItsClassesAndNotByItsTime() throws IOException {
    List<String> digests = new ArrayList<>();
    for (String code : List.of("one", "one", "two")) {
      Path jar = folder.resolve(digests.size() + ".jar");
      try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
        ZipEntry entry = new ZipEntry("A.class");
        entry.setTime(1_000_000_000_000L + 60_000L * digests.size());
        out.putNextEntry(entry);
        out.write(code.getBytes(UTF_8));
      }
      digests.add(Build.digestOf(List.of(jar), "3.6.2"));
    }
    assertThat(digests.get(0)).isEqualTo(digests.get(1)).isNotEqualTo(digests.get(2));
    assertThat(Build.digestOf(List.of(folder.resolve("0.jar")), "3.10.3"))
        .isNotEqualTo(digests.get(0));
  }
}
