package org.sightline.internal.io.gcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gdal.gdal.gdal;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.internal.app.demo.Demo;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Processes;
import org.sightline.internal.io.gdal.GdalAccess;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.raster.RasterSearch;

class GdalRelayTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path inputs;
  @TempDir Path converted;

  private static Location dem;
  private static Location canopy;

  private final Location bucket = Location.of(CLOUD.storage.newBucket());

  @BeforeAll
  static void makeRasters() {
    new Demo(inputs, 3, 768).prepare();
    dem = Location.of(inputs.resolve("inputs/dem.tif").toString());
    canopy = dem.parent().child("canopy.tif");
  }

  private Location upload(Location file, String name) {
    CLOUD.storage.put(bucket.child(name).path(), file.read());
    return bucket.child(name);
  }

  /** Uploads the DEM in another format, with its sidecars. */
  private Location uploadAs(String name, String options) {
    List<String> command = new ArrayList<>(List.of("gdal_translate", "-q"));
    command.addAll(List.of(options.split(" ", -1)));
    command.addAll(List.of(dem.path(), converted.resolve(name).toString()));
    Processes.run(Processes.of(command.toArray(String[]::new))).assertDone();
    Location.of(converted.toString()).children().forEach(file -> upload(file, file.name()));
    return bucket.child(name);
  }

  private static float[] cells(Location file) {
    try (RasterFile raster = RasterFile.open(file)) {
      return raster.readOverview(0).values();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "strips.tif, -of GTiff",
    "cog.tif, -of COG -co BLOCKSIZE=128",
    "two words+é.tif, -co COMPRESS=LZW",
    "world.tif, -co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO",
    "masked.tif, -mask 1 --config GDAL_TIFF_INTERNAL_MASK NO",
    "raw.bil, -of EHdr",
    "envi.img, -of ENVI",
    "pack.gpkg, -of GPKG"
  })
  void formatsReadAsOnTheDisk(String name, String options) {
    Location file = uploadAs(name, options);
    assertThat(cells(file)).isEqualTo(cells(dem));
    try (RasterFile raster = RasterFile.open(file);
        RasterFile local = RasterFile.open(Location.of(converted.resolve(name).toString()))) {
      assertThat(raster.header().transform()).isEqualTo(local.header().transform());
      assertThat(raster.header().gdalFiles()).hasSameSizeAs(local.header().gdalFiles());
      assertThat(raster.header().band()).isEqualTo(local.header().band());
    }
  }

  @Test
  void zippedRasterAndVrtAreReadInPlace() throws IOException {
    Location tile = upload(dem, "dem.tif");
    Path zip = converted.resolve("dem.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("dem.tif"));
      out.write(dem.read());
    }
    bucket.child("mosaic.vrt").write(vrtOf(tile));
    // These inputs have no folder to unpack into.
    RasterSearch search = new RasterSearch(Inputs.withoutScratch(note -> {}));
    Source member =
        search
            .overlay(upload(Location.of(zip.toString()), "dem.zip").path())
            .get(0)
            .header()
            .source();
    try (RasterFile raster = RasterFile.open(member, 1)) {
      assertThat(raster.readOverview(0).values()).isEqualTo(cells(dem));
    }
    assertThat(cells(bucket.child("mosaic.vrt"))).isEqualTo(cells(dem));
  }

  private static String vrtOf(Location tile) {
    return """
        <VRTDataset rasterXSize="768" rasterYSize="512">
          <VRTRasterBand dataType="Float32" band="1"><SimpleSource>
            <SourceFilename relativeToVRT="1">%s</SourceFilename><SourceBand>1</SourceBand>
          </SimpleSource></VRTRasterBand>
        </VRTDataset>
        """
        .formatted(tile.name());
  }

  @Test
  void windowCostsItsOwnBlockAndFewRequests() {
    Location file = upload(dem, "dem.tif");
    try (RasterFile raster = RasterFile.open(file)) {
      raster.header();
      raster.read(new Window(300, 300, 100, 100), (column, row, values, count) -> {});
    }
    int block = 256 * 256 * 4;
    assertThat(CLOUD.downloaded()).isBetween((long) block, block + 65_536L);
    assertThat(CLOUD.requests()).hasSizeLessThan(10);
  }

  @Test
  void replacedObjectIsReadAfreshAlsoThroughAVrt() {
    Location file = upload(dem, "dem.tif");
    Location mosaic = bucket.child("mosaic.vrt");
    mosaic.write(vrtOf(file));
    assertThat(cells(file)).isEqualTo(cells(mosaic)).isEqualTo(cells(dem));
    upload(canopy, "dem.tif");
    assertThat(cells(file)).isEqualTo(cells(mosaic)).isEqualTo(cells(canopy));
  }

  @Test
  void objectIsFoundInAFolderThatGdalListedBeforeItCame() {
    Location folder = upload(dem, "tiles/dem.tif").parent();
    assertThat(GdalAccess.to(folder, () -> gdal.ReadDir(folder.gdalPath()).size())).isEqualTo(1);
    assertThat(cells(upload(canopy, "tiles/canopy.tif"))).isEqualTo(cells(canopy));
  }

  @Test
  void openingAFileWithASidecarDoesNotListItsFolder() {
    Location file = upload(dem, "tiles/dem.tif");
    bucket
        .child("tiles/dem.tif.aux.xml")
        .write("<PAMDataset><PAMRasterBand band='1'><Scale>2</Scale></PAMRasterBand></PAMDataset>");
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.header().band().scale()).isEqualTo(2);
    }
    assertThat(CLOUD.requests())
        .noneMatch(request -> "tiles/".equals(request.query().get("prefix")));
  }

  @Test
  void objectReplacedWhileOpenFailsInsteadOfMixingTheTwo() {
    try (RasterFile raster = RasterFile.open(upload(dem, "dem.tif"))) {
      upload(canopy, "dem.tif");
      assertThatThrownBy(() -> raster.readOverview(0))
          .hasMessageContaining("was replaced or removed");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THROTTLED", "UNAVAILABLE", "CUT_BEFORE", "CUT_AFTER"})
  void passingFaultsChangeNoCell(Fault fault) {
    Location file = upload(dem, "dem.tif");
    CLOUD.injectAtEachFirstTry(fault);
    assertThat(cells(file)).isEqualTo(cells(dem));
  }

  // ENVI's driver fills a short read with zeros, and raises no error.
  @ParameterizedTest
  @CsvSource({"dem.tif, -of GTiff", "raw.bil, -of EHdr", "envi.img, -of ENVI"})
  void failedReadIsAnErrorAndIsNotRemembered(String name, String options) {
    Location file = uploadAs(name, options);
    try (RasterFile raster = RasterFile.open(file)) {
      CLOUD.inject(Fault.REJECTED, request -> request.downloads(name));
      assertThatThrownBy(() -> raster.readOverview(0))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll(file.path(), "Cloud Storage answered 400");
    }
    CLOUD.inject(request -> Fault.NONE);
    assertThat(cells(file)).isEqualTo(cells(dem));
  }

  @Test
  void sidecarThatCannotBeReadIsNotTakenForAbsent() {
    Location file = upload(dem, "dem.tif");
    bucket
        .child("dem.tif.aux.xml")
        .write("<PAMDataset><PAMRasterBand band='1'><Scale>2</Scale></PAMRasterBand></PAMDataset>");
    try (RasterFile raster = RasterFile.open(file)) {
      assertThat(raster.header().band().scale()).isEqualTo(2);
    }
    CLOUD.inject(Fault.REJECTED, request -> request.downloads(".aux.xml"));
    assertThatThrownBy(
            () -> {
              try (RasterFile raster = RasterFile.open(file)) {
                raster.header();
              }
            })
        .hasMessageContaining("Cloud Storage answered 400");
  }

  /** Where GDAL finds a file during one visit, and the header that it sends there. */
  private record Handle(URI object, String header) {
    static Handle openNow(Location file) {
      return new Handle(
          URI.create(
              gdal.GetConfigOption("CPL_GS_ENDPOINT") + file.path().substring("gs://".length())),
          gdal.GetConfigOption("GDAL_HTTP_HEADERS").split(": ", 2)[1]);
    }

    int read() {
      try {
        HttpURLConnection connection = (HttpURLConnection) object.toURL().openConnection();
        connection.setRequestProperty("Range", "bytes=0-9");
        if (header != null) {
          connection.setRequestProperty("Sightline-Visit", header);
        }
        return connection.getResponseCode();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Test
  void relayServesNoOneButGdal() {
    Location file = upload(dem, "dem.tif");
    Handle earlier = GdalAccess.to(file, () -> Handle.openNow(file));
    // GDAL's messages may show an address, but never the header.
    Handle withoutHeader = new Handle(earlier.object(), null);
    Handle wrongSecret =
        new Handle(
            earlier.object(), earlier.header().replaceFirst("^\\S+", UUID.randomUUID().toString()));

    assertThat(List.of(earlier.read(), withoutHeader.read())).containsOnly(403);
    assertThat(GdalAccess.to(file, () -> List.of(withoutHeader.read(), wrongSecret.read())))
        .containsOnly(403);
    assertThat(CLOUD.requests()).isEmpty();
  }

  // As GDAL does from 3.7 on.
  @ParameterizedTest
  @CsvSource({"dem.tif, dem.tif", "one.vrt, other.vrt"})
  void handleThatKeepsItsFirstHeadersIsServedAndItsFailureReachesItsReader(
      String opener, String reader) {
    Location file = upload(dem, "dem.tif");
    Handle handle = GdalAccess.to(bucket.child(opener), () -> Handle.openNow(file));
    assertThat(GdalAccess.to(bucket.child(reader), handle::read)).isEqualTo(206);

    CLOUD.inject(Fault.REJECTED, request -> request.downloads("dem.tif"));
    assertThatThrownBy(() -> GdalAccess.to(bucket.child(reader), handle::read))
        .hasMessageContaining("Cloud Storage answered 400");
  }

  @Test
  void failedReadDoesNotFailTheReadersOfOtherFiles() {
    Location other = upload(canopy, "canopy.tif");
    try (RasterFile raster = RasterFile.open(upload(dem, "dem.tif"))) {
      CLOUD.inject(Fault.REJECTED, request -> request.downloads("dem.tif"));
      boolean failed =
          GdalAccess.to(
              other,
              () ->
                  CompletableFuture.runAsync(() -> raster.readOverview(0))
                      .handle((done, failure) -> failure != null)
                      .join());
      assertThat(failed).isTrue();
    }
  }
}
