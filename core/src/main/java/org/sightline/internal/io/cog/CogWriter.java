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
 * Writes one layer's file in three steps, each of which is safe to repeat: {@link #cut}, {@link
 * #store} and {@link #join}.
 *
 * <p>GDAL's COG driver is not used because it needs the whole raster in one process, whereas here
 * many workers each compress a part.
 */
public final class CogWriter {
  // Each block is framed by its size before it and a repeat of its last bytes after it, which
  // readers such as GDAL fetch along with it.
  private static final int FRAME_BYTES = 4;

  private final int layerIndex;
  private final Layer layer;
  private final GridDescription grid;
  private final Pyramid pyramid;
  private final Location partFolder;

  /**
   * Prepares to write one layer of a result.
   *
   * @param layerIndex the layer's position among those of the result
   * @param grid the cells that the file covers
   * @param partFolder where parts are kept until they are joined, which all the layers may share
   */
  public CogWriter(int layerIndex, Layer layer, GridDescription grid, Location partFolder) {
    this.layerIndex = layerIndex;
    this.layer = layer;
    this.grid = grid;
    this.pyramid = new Pyramid(layer, grid.getWidth(), grid.getHeight());
    this.partFolder = partFolder;
  }

  /**
   * Returns all strips in the order of the file. Each must be stored, even if no tile touches it.
   */
  public List<StripKey> strips() {
    return pyramid.strips(layerIndex);
  }

  /**
   * Cuts a tile and its overviews into compressed patches, and returns a fragment for each strip
   * that they fall in.
   *
   * @param place the tile's cells, counted from the file's corner
   */
  public List<Fragment> cut(Raster tile, Window place) {
    List<Fragment> fragments = new ArrayList<>();
    boolean uniform = tile.endOfRun(0) == tile.cells();
    for (int overview = 0, overviews = pyramid.overviews(); overview < overviews; overview++) {
      int stride = 1 << overview;
      Map<Integer, Fragment.Builder> strips = new TreeMap<>();
      // Most tiles of a viewshed have one value, and then all their whole blocks are the same.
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
    Fragment.Patch.Builder patch;
    if (part.area() == block.area()) {
      patch = Blocks.finish(cells, overview);
    } else if (part.area() == block.intersection(pyramid.bounds(overview)).area()) {
      Raster padded = Raster.blank(layer, block);
      padded.paste(cells, 0, 0);
      patch = Blocks.finish(padded, overview);
    } else {
      patch =
          Fragment.Patch.newBuilder()
              .setColumn(column)
              .setRow(row)
              .setWidth(part.width())
              .setHeight(part.height())
              .setDeflated(Blocks.deflate(cells));
    }
    return patch;
  }

  /** Completes a strip's blocks from all its fragments, and stores them as one part. */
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
   * Joins this layer's stored parts into a file, behind a header.
   *
   * @param allParts may include the parts of other layers, which are ignored
   * @param geoTags see {@link GeoTags#of}
   * @return the layer with its statistics
   */
  public Layer join(Iterable<Part> allParts, List<TiffTag> geoTags, Location file) {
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
          requireNonNull(stored.get(List.of(strip.getOverview(), strip.getIndex())), "a lost part");
      parts.add(part);
      pieces.add(partFile(strip));
      moments = Blocks.add(moments, part.getMoments());
    }
    Layer measured = layer.toBuilder().setStatistics(statistics(moments)).build();
    Pyramid described = new Pyramid(measured, grid.getWidth(), grid.getHeight());
    byte[] bytes = new TiffHeader(described, geoTags, parts, FRAME_BYTES).bytes();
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

  private Location partFile(StripKey strip) {
    return partFolder.child(layerIndex + "-" + strip.getOverview() + "-" + strip.getIndex());
  }
}
