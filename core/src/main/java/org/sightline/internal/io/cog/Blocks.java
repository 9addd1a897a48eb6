package org.sightline.internal.io.cog;

import com.google.protobuf.ByteString;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.DataFormatException;
import org.sightline.internal.wire.Fragment;
import org.sightline.internal.wire.Moments;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;

/** Compresses GeoTIFF blocks and partial blocks (patches), and computes their statistics. */
final class Blocks {
  private static final int MAX_UNIFORM_CACHED = 256;
  // A cache of compressed blocks in which all cells are equal. Most blocks of a viewshed are
  // entirely hidden, entirely visible or entirely nodata.
  private static final Map<String, ByteString> UNIFORM = new ConcurrentHashMap<>();

  private Blocks() {}

  static ByteString deflate(Raster raster) {
    if (raster.endOfRun(0) < raster.cells()) {
      return isNoise(raster)
          ? Deflate.huffmanOnly(raster.bytes())
          : Deflate.quickly(raster.bytes());
    }
    if (UNIFORM.size() > MAX_UNIFORM_CACHED) {
      UNIFORM.clear();
    }
    String key = raster.layer().getType() + " " + raster.cells() + " " + raster.get(0);
    return UNIFORM.computeIfAbsent(key, k -> Deflate.tightly(raster.bytes()));
  }

  /** Returns whether the raster is Float32 and most sampled cells differ from their neighbours. */
  private static boolean isNoise(Raster raster) {
    if (raster.layer().getType() != CellType.FLOAT32) {
      return false;
    }
    int balance = 0;
    for (int cell = 1; cell < raster.cells(); cell += 61) {
      balance += raster.get(cell) == raster.get(cell - 1) ? -1 : 1;
    }
    return balance > 0;
  }

  static Raster inflate(Layer layer, Fragment.Patch patch) {
    int cells = patch.getWidth() * patch.getHeight();
    try {
      byte[] bytes =
          Deflate.inflate(patch.getDeflated(), cells * Raster.cellBytes(layer.getType()));
      return new Raster(layer, patch.getWidth(), patch.getHeight(), bytes);
    } catch (DataFormatException e) {
      throw new IllegalStateException("A patch of " + layer.getName() + " is damaged", e);
    }
  }

  /** Compresses a complete TIFF block, and attaches statistics if it is at full resolution. */
  static Fragment.Patch.Builder finish(Raster block, int overview) {
    return Fragment.Patch.newBuilder()
        .setDeflated(deflate(block))
        .setMoments(overview == 0 ? measure(block) : Moments.getDefaultInstance());
  }

  private static Moments measure(Raster raster) {
    long cells = 0;
    double minimum = Double.POSITIVE_INFINITY;
    double maximum = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    for (int from = 0, end; from < raster.cells(); from = end) {
      end = raster.endOfRun(from);
      double value = raster.get(from);
      if (value != raster.layer().getNodata()) {
        cells += end - from;
        minimum = value < minimum ? value : minimum;
        maximum = value > maximum ? value : maximum;
        sum += value * (end - from);
        squares += value * value * (end - from);
      }
    }
    return Moments.newBuilder()
        .setCells(cells)
        .setMinimum(minimum)
        .setMaximum(maximum)
        .setSum(sum)
        .setSumOfSquares(squares)
        .build();
  }

  /** Combines the count, range and sums of two sets of cells. Either set may be empty. */
  static Moments add(Moments one, Moments other) {
    if (one.getCells() == 0 || other.getCells() == 0) {
      return one.getCells() == 0 ? other : one;
    }
    return Moments.newBuilder()
        .setCells(one.getCells() + other.getCells())
        .setMinimum(Math.min(one.getMinimum(), other.getMinimum()))
        .setMaximum(Math.max(one.getMaximum(), other.getMaximum()))
        .setSum(one.getSum() + other.getSum())
        .setSumOfSquares(one.getSumOfSquares() + other.getSumOfSquares())
        .build();
  }
}
