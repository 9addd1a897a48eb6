package org.sightline.internal.io.cog;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.sightline.internal.base.grid.Window;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;

/** A rectangle of a layer's cells, encoded in the data type and byte order of the output file. */
public final class Raster {
  private final Layer layer;
  private final int width;
  private final int height;
  private final int size;
  private final ByteBuffer buffer;

  Raster(Layer layer, int width, int height, byte[] bytes) {
    this.layer = layer;
    this.width = width;
    this.height = height;
    this.size = cellBytes(layer.getType());
    this.buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a raster of the window's size in which every cell is 0. */
  public static Raster zeros(Layer layer, Window window) {
    byte[] bytes = new byte[window.cells() * cellBytes(layer.getType())];
    return new Raster(layer, window.width(), window.height(), bytes);
  }

  /** Returns a raster of the window's size in which every cell is nodata. */
  public static Raster blank(Layer layer, Window window) {
    Raster raster = zeros(layer, window);
    raster.fill(0, window.cells(), layer.getNodata());
    return raster;
  }

  public static int cellBytes(CellType type) {
    return switch (type) {
      case UINT8 -> 1;
      case UINT16, INT16 -> 2;
      case FLOAT64 -> 8;
      default -> 4;
    };
  }

  public Layer layer() {
    return layer;
  }

  byte[] bytes() {
    return buffer.array();
  }

  public void set(int cell, double value) {
    switch (layer.getType()) {
      case UINT8 -> buffer.put(cell, (byte) value);
      case UINT16, INT16 -> buffer.putShort(2 * cell, (short) value);
      case FLOAT32 -> buffer.putFloat(4 * cell, (float) value);
      case FLOAT64 -> buffer.putDouble(8 * cell, value);
      default -> buffer.putInt(4 * cell, (int) (long) value);
    }
  }

  public double get(int cell) {
    return switch (layer.getType()) {
      case UINT8 -> Byte.toUnsignedInt(buffer.get(cell));
      case UINT16 -> Short.toUnsignedInt(buffer.getShort(2 * cell));
      case INT16 -> buffer.getShort(2 * cell);
      case UINT32 -> Integer.toUnsignedLong(buffer.getInt(4 * cell));
      case FLOAT32 -> buffer.getFloat(4 * cell);
      case FLOAT64 -> buffer.getDouble(8 * cell);
      default -> buffer.getInt(4 * cell);
    };
  }

  /** Returns the cells as floats, with NaN for nodata. */
  public float[] toFloats() {
    float[] values = new float[cells()];
    double nodata = layer.getNodata();
    for (int cell = 0; cell < values.length; cell++) {
      double value = get(cell);
      values[cell] = value == nodata ? Float.NaN : (float) value;
    }
    return values;
  }

  /** Sets each of the {@code cells} to {@code value}, and returns this raster. */
  public Raster fill(BitSet cells, double value) {
    for (int from = cells.nextSetBit(0), end; from >= 0; from = cells.nextSetBit(end)) {
      end = cells.nextClearBit(from);
      fill(from, end, value);
    }
    return this;
  }

  /**
   * Returns the part of this raster in {@code part}, given that the whole lies at {@code place}.
   */
  public Raster cropped(Window place, Window part) {
    return part.area() == place.area()
        ? this
        : sample(part.shifted(-place.column(), -place.row()), 1);
  }

  /** Sets the cells from {@code from} to just before {@code end}. The range must not be empty. */
  public void fill(int from, int end, double value) {
    set(from, value);
    byte[] bytes = bytes();
    for (int done = 1; done < end - from; done *= 2) {
      int more = Math.min(done, end - from - done);
      System.arraycopy(bytes, from * size, bytes, (from + done) * size, more * size);
    }
  }

  /** Receives the cells from {@code from} to just before {@code end}, which all have one value. */
  public interface RunVisitor {
    void visit(int from, int end, double value);
  }

  public void forEachRun(RunVisitor visitor) {
    for (int from = 0, end; from < cells(); from = end) {
      end = endOfRun(from);
      visitor.visit(from, end, get(from));
    }
  }

  /** Returns the next index after {@code cell} with a different value, or else the cell count. */
  int endOfRun(int cell) {
    byte[] bytes = bytes();
    int start = cell * size;
    if (start + size == bytes.length || bytes[start] != bytes[start + size]) {
      return cell + 1;
    }
    int same =
        Arrays.mismatch(bytes, start, bytes.length - size, bytes, start + size, bytes.length);
    return same < 0 ? cells() : cell + 1 + same / size;
  }

  int cells() {
    return width * height;
  }

  /**
   * Returns a raster of every {@code stride}-th cell of every {@code stride}-th row.
   *
   * @param window its top-left corner is the first cell sampled, and its size is the result's size
   */
  Raster sample(Window window, int stride) {
    Raster sample = zeros(layer, window);
    byte[] from = bytes();
    byte[] to = sample.bytes();
    int length = window.width() * size;
    for (int row = 0; row < window.height(); row++) {
      int start = ((window.row() + row * stride) * width + window.column()) * size;
      if (stride == 1) {
        System.arraycopy(from, start, to, row * length, length);
      } else {
        for (int b = 0; b < size; b++) {
          gather(from, start + b, stride * size, to, row * length + b, window.width());
        }
      }
    }
    return sample;
  }

  private void gather(byte[] from, int start, int step, byte[] to, int target, int count) {
    for (int i = 0; i < count; i++) {
      to[target + i * size] = from[start + i * step];
    }
  }

  /** Copies {@code patch} into this raster, with its top-left cell at the given column and row. */
  void paste(Raster patch, int column, int row) {
    int length = patch.width * size;
    for (int i = 0; i < patch.height; i++) {
      System.arraycopy(
          patch.bytes(), i * length, bytes(), ((row + i) * width + column) * size, length);
    }
  }
}
