package org.sightline.internal.io.cog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.output.report.ColourTable;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.wire.Fragment;
import org.sightline.internal.wire.Part;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Layer.Scale;

class CogTest {
  @TempDir Path folder;

  private static double value(int column, int row) {
    return (column / 7 + row / 3) % 5 == 0 ? Double.NaN : (column * 31 + row * 17) % 200;
  }

  private Path write(Layer layer, Window all, int tileSize) {
    GridDescription grid = new Landscape(1, 30).grid(all.width(), all.height()).description();
    CogWriter writer = new CogWriter(0, layer, grid, Location.of(folder + "/parts" + tileSize));
    List<Fragment> fragments = new ArrayList<>();
    for (Window tile : all.split(tileSize)) {
      Raster raster = Raster.blank(layer, tile);
      for (Cell cell : Cell.allIn(tile)) {
        if (!Double.isNaN(value(cell.column(), cell.row()))) {
          raster.set(tile.index(cell.column(), cell.row()), value(cell.column(), cell.row()));
        }
      }
      fragments.addAll(writer.cut(raster, tile));
    }
    List<Part> parts =
        writer.strips().stream()
            .map(
                strip ->
                    writer.store(
                        strip, fragments.stream().filter(f -> f.getStrip().equals(strip)).toList()))
            .toList();
    Path file = folder.resolve(tileSize + ".tif");
    writer.join(
        parts, GeoTags.of(GeoTiffs.sample(grid)), ColourTable::of, Location.of(file.toString()));
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "UINT8,1,1",
    "UINT8,1301,517",
    "UINT16,257,256",
    "INT16,3,1100",
    "UINT32,600,300",
    "INT32,513,513",
    "FLOAT32,2100,2100",
    "FLOAT64,700,70"
  })
  void gdalValidatesEveryTypeAndReadsEveryLevelBack(CellType type, int width, int height) {
    Layer layer = Layers.named("test", "A test", "m").setType(type).setNodata(250).build();
    Window all = new Window(0, 0, width, height);
    Path file = write(layer, all, 512);
    Tools.validateCog(file);
    assertThat(write(layer, all, 192)).hasSameBinaryContentAs(file);
    try (RasterFile raster = RasterFile.open(Location.of(file.toString()))) {
      for (int overview = 0; overview < new Pyramid(layer, width, height).overviews(); overview++) {
        int stride = 1 << overview;
        Field expected =
            Land.field(
                all.sampled(stride),
                (c, r) ->
                    Double.isNaN(value(c * stride, r * stride))
                        ? 250
                        : value(c * stride, r * stride));
        assertThat(Arrays.equals(raster.readOverview(overview).values(), expected.values()))
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {199, 5000})
  void aColourTableIsOnEveryLevelOfAValidFileAndChangesNoValue(int observers) {
    Layer counts = Layers.counts("test", "A test", "n", observers);
    Window all = new Window(0, 0, 700, 300);
    Path coloured = write(counts, all, 512);
    Path grey = write(counts.toBuilder().setScale(Scale.LINEAR).build(), all, 256);

    Tools.validateCog(coloured);
    assertThat(write(counts, all, 192)).hasSameBinaryContentAs(coloured);
    assertThat(Tools.run("gdalinfo {}", grey)).contains("ColorInterp=Gray");
    try (RasterFile with = RasterFile.open(Location.of(coloured.toString()));
        RasterFile without = RasterFile.open(Location.of(grey.toString()))) {
      for (int overview = 0; overview < 3; overview++) {
        assertThat(with.readOverview(overview).values())
            .isEqualTo(without.readOverview(overview).values());
        assertThat(Tools.run("gdalinfo {}", "GTIFF_DIR:" + (overview + 1) + ":" + coloured))
            .contains("ColorInterp=Palette", "199: 110,20,128,255");
      }
    }
  }

  @Test
  void aLayerCarriesItsCrsUnitDescriptionAndTheStatisticsThatGdalFinds() {
    Path file =
        write(
            Layers.measures("test", "A test", "m", Scale.LINEAR), new Window(0, 0, 600, 400), 256);
    String stored = Tools.run("gdalinfo {}", file);
    assertThat(stored)
        .contains(
            "UTM zone 32N",
            "Unit Type: m",
            "Description = A test",
            "NoData Value=-9999",
            "LAYOUT=COG",
            "Overviews: 300x200, 150x100");
    Tools.run(
        "gdal_translate -q -stats -mo A=B -a_scale 1 -ot Float64 {} {}",
        file,
        folder.resolve("copy.tif"));
    assertThat(Tools.run("gdalinfo {}", folder.resolve("copy.tif")))
        .contains(
            stored.lines().filter(line -> line.contains("Minimum=")).findFirst().orElseThrow());
  }

  @Test
  void aFilePastFourGibibytesIsABigTiff() throws IOException {
    Layer layer = Layers.counts("test", "A test", "n", 9);
    Pyramid pyramid = new Pyramid(layer, 300, 200);
    Raster sevens = Raster.blank(layer, Pyramid.WHOLE_BLOCK);
    sevens.fill(0, 256 * 256, 7);
    byte[] block = Blocks.deflate(sevens).toByteArray();
    // Two vast blocks, which are holes in the file, and a real one beyond them.
    int vast = Integer.MAX_VALUE;
    List<Part> parts =
        List.of(
            Part.newBuilder().setStrip(Pyramid.strip(0, 1, 0)).addBlockSizes(vast).build(),
            Part.newBuilder()
                .setStrip(Pyramid.strip(0, 0, 0))
                .addBlockSizes(vast)
                .addBlockSizes(block.length)
                .build());
    byte[] header = new TiffHeader(pyramid, List.of(), ColourTable.of(layer), parts).bytes();
    Path file = folder.resolve("big.tif");
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.write(ByteBuffer.wrap(header));
      out.write(
          ByteBuffer.wrap(Arrays.copyOf(block, block.length + 4)),
          header.length + 2L * (vast + 8L) + 4);
    }
    assertThat(header[2]).isEqualTo((byte) 43);
    assertThat(Tools.run("gdallocationinfo -valonly {} 299 199", file)).isEqualTo("7\n");
  }
}
