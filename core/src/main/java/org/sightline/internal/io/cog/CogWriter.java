package org.sightline.internal.io.cog;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.Fragment;
import org.sightline.internal.wire.Moments;
import org.sightline.internal.wire.Part;
import org.sightline.internal.wire.StripKey;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Layer;
import org.sightline.proto.Statistics;

/**
 * Writes one layer as a Cloud Optimized GeoTIFF in three idempotent steps: {@link #cut} compresses
 * tiles, {@link #store} writes each strip (a run of consecutive blocks) to a part file, and {@link
 * #join} concatenates the parts.
 *
 * <p>GDAL's COG driver is not used because it needs the whole raster in one process, whereas here
 * many workers each compress a part.
 */
public final class CogWriter {
  // The size of the leader before each TIFF block, and of the trailer after it. The leader gives
  // the block's size, and the trailer repeats the block's last bytes. Readers such as GDAL fetch
  // both along with the block.
  static final int FRAME_BYTES = 4;

  private final int layerIndex;
  private final Layer layer;
  private final Pyramid pyramid;
  private final Location partFolder;

  /**
   * Creates a writer for one layer of a result.
   *
   * @param layerIndex the layer's index among the result's layers
   * @param grid the cells that the file covers
   * @param partFolder the folder for part files until they are joined. All layers may share it.
   */
  public CogWriter(int layerIndex, Layer layer, GridDescription grid, Location partFolder) {
    this.layerIndex = layerIndex;
    this.layer = layer;
    this.pyramid = new Pyramid(layer, grid.getWidth(), grid.getHeight());
    this.partFolder = partFolder;
  }

  /**
   * Returns the keys of all strips (runs of consecutive TIFF blocks), in file order. {@link #store}
   * must be called for each strip, even if no computed tile overlaps it.
   */
  public List<StripKey> strips() {
    return pyramid.strips(layerIndex);
  }

  /**
   * Cuts a computed tile and its overviews into compressed patches, each a whole or partial TIFF
   * block. Returns one fragment for each strip (a run of consecutive blocks) that the tile
   * overlaps, holding the tile's patches in that strip.
   *
   * @param place the tile's window, relative to the file's north-west corner
   */
  public List<Fragment> cut(Raster tile, Window place) {
    List<Fragment> fragments = new ArrayList<>();
    boolean uniform = tile.endOfRun(0) == tile.cells();
    for (int overview = 0, overviews = pyramid.overviews(); overview < overviews; overview++) {
      int stride = 1 << overview;
      Map<Integer, Fragment.Builder> strips = new TreeMap<>();
      // Most tiles of a viewshed have a single value, so one compressed block can be reused for all
      // the tile's complete blocks.
      Fragment.Patch.Builder repeated = null;
      for (Window part : place.sampled(stride).split(Pyramid.BLOCK)) {
        Window source =
            new Window(
                part.column() * stride - place.column(),
                part.row() * stride - place.row(),
                part.width(),
                part.height());
        boolean repeats = uniform && part.area() == Pyramid.WHOLE_BLOCK.area();
        Fragment.Patch.Builder patch =
            repeats && repeated != null
                ? repeated
                : patch(tile.sample(source, uniform ? 1 : stride), part, overview);
        repeated = repeats ? patch : repeated;
        patch.setBlock(pyramid.blockAt(overview, part.column(), part.row()));
        strips
            .computeIfAbsent(
                patch.getBlock() / pyramid.blocksPerStrip(), i -> Fragment.newBuilder())
            .addPatches(patch);
      }
      for (Map.Entry<Integer, Fragment.Builder> strip : strips.entrySet()) {
        StripKey key = Pyramid.strip(layerIndex, overview, strip.getKey());
        fragments.add(strip.getValue().setStrip(key).build());
      }
    }
    return fragments;
  }

  private Fragment.Patch.Builder patch(Raster cells, Window part, int overview) {
    int column = part.column() % Pyramid.BLOCK;
    int row = part.row() % Pyramid.BLOCK;
    Window block = Pyramid.WHOLE_BLOCK.shifted(part.column() - column, part.row() - row);
    if (part.area() == block.area()) {
      return Blocks.finish(cells, overview);
    }
    if (part.area() == block.intersection(pyramid.bounds(overview)).area()) {
      Raster padded = Raster.blank(layer, block);
      padded.paste(cells, 0, 0);
      return Blocks.finish(padded, overview);
    }
    return Fragment.Patch.newBuilder()
        .setColumn(column)
        .setRow(row)
        .setWidth(part.width())
        .setHeight(part.height())
        .setDeflated(Blocks.deflate(cells));
  }

  /** Assembles a strip of TIFF blocks from {@link #cut}'s fragments, and writes its part file. */
  public Part store(StripKey strip, Iterable<Fragment> fragments) {
    Map<Integer, List<Fragment.Patch>> patches = new HashMap<>();
    for (Fragment fragment : fragments) {
      for (Fragment.Patch patch : fragment.getPatchesList()) {
        patches.computeIfAbsent(patch.getBlock(), block -> new ArrayList<>()).add(patch);
      }
    }
    int first = strip.getIndex() * pyramid.blocksPerStrip();
    int end = Math.min(pyramid.blocks(strip.getOverview()), first + pyramid.blocksPerStrip());
    Part.Builder part = Part.newBuilder().setStrip(strip);
    List<ByteString> blocks = new ArrayList<>();
    for (int index = first; index < end; index++) {
      Fragment.Patch block = complete(patches.getOrDefault(index, List.of()), strip.getOverview());
      blocks.add(block.getDeflated());
      part.addBlockSizes(block.getDeflated().size());
      part.setMoments(Blocks.add(part.getMoments(), block.getMoments()));
    }
    partFile(strip).write(out -> writeFramed(blocks, out));
    return part.build();
  }

  private Fragment.Patch complete(List<Fragment.Patch> patches, int overview) {
    if (!patches.isEmpty() && patches.get(0).hasMoments()) {
      return patches.get(0);
    }
    Raster block = Raster.blank(layer, Pyramid.WHOLE_BLOCK);
    for (Fragment.Patch patch : patches) {
      block.paste(Blocks.inflate(layer, patch), patch.getColumn(), patch.getRow());
    }
    return Blocks.finish(block, overview).build();
  }

  private static void writeFramed(List<ByteString> blocks, OutputStream out) throws IOException {
    ByteBuffer size = ByteBuffer.allocate(FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (ByteString block : blocks) {
      out.write(size.putInt(0, block.size()).array());
      block.writeTo(out);
      block.substring(block.size() - FRAME_BYTES).writeTo(out);
    }
  }

  /**
   * Writes the final file by concatenating a TIFF header and the part files that {@link #store}
   * wrote for this layer.
   *
   * @param allParts may include the parts of other layers, which are ignored
   * @param geoTags the georeferencing tags from {@link GeoTags#of}
   * @param colourTable is given the layer with its statistics. It returns the RGB colour of every
   *     value of the layer's cell type, or an empty list if the file is to have no colour table.
   * @return the layer with its statistics
   */
  public Layer join(
      Iterable<Part> allParts,
      List<TiffTag> geoTags,
      Function<Layer, List<Integer>> colourTable,
      Location file) {
    Map<List<Integer>, Part> stored = new HashMap<>();
    for (Part part : allParts) {
      if (part.getStrip().getLayer() == layerIndex) {
        stored.put(List.of(part.getStrip().getOverview(), part.getStrip().getIndex()), part);
      }
    }
    List<Part> parts = new ArrayList<>();
    Location header = partFolder.child(layerIndex + "-header");
    List<Location> pieces = new ArrayList<>(List.of(header));
    Moments moments = Moments.getDefaultInstance();
    for (StripKey strip : strips()) {
      Part part =
          requireNonNull(
              stored.get(List.of(strip.getOverview(), strip.getIndex())),
              "A strip of the GeoTIFF was never stored.");
      parts.add(part);
      pieces.add(partFile(strip));
      moments = Blocks.add(moments, part.getMoments());
    }
    Layer measured = layer.toBuilder().setStatistics(statistics(moments)).build();
    Pyramid described = new Pyramid(measured, pyramid.width(), pyramid.height());
    byte[] bytes = new TiffHeader(described, geoTags, colourTable.apply(measured), parts).bytes();
    header.write(out -> out.write(bytes));
    file.concatenate(pieces);
    return measured;
  }

  private static Statistics statistics(Moments moments) {
    if (moments.getCells() == 0) {
      return Statistics.getDefaultInstance();
    }
    double mean = moments.getSum() / (double) moments.getCells();
    double variance = moments.getSumOfSquares() / (double) moments.getCells() - mean * mean;
    return Statistics.newBuilder()
        .setCells(moments.getCells())
        .setMinimum(moments.getMinimum())
        .setMaximum(moments.getMaximum())
        .setMean(mean)
        .setStandardDeviation(Math.sqrt(Math.max(0, variance)))
        .build();
  }

  /** Returns the file that {@link #store} writes for a strip. */
  public Location partFile(StripKey strip) {
    return partFolder.child(layerIndex + "-" + strip.getOverview() + "-" + strip.getIndex());
  }
}
