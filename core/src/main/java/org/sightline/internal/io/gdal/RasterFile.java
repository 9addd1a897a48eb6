package org.sightline.internal.io.gdal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.gdal.gdal.Band;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconst;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.remote.ReadScope;

/** One band of an open raster. One thread at a time may use it. */
public final class RasterFile implements AutoCloseable {
  // The read buffer's size in cells. It holds one row of the file's storage blocks, over the width
  // of a large analysis tile including the extra cells that are read around that tile.
  private static final int BUFFER_CELLS = 1 << 19;
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(BUFFER_CELLS * 4).order(ByteOrder.nativeOrder()));

  private final Source source;
  private final ReadScope scope;
  private final Dataset dataset;
  private final Band band;

  private RasterFile(Source source, ReadScope scope, Dataset dataset, int number) {
    this.source = source;
    this.scope = scope;
    this.dataset = dataset;
    this.band = dataset.GetRasterBand(number);
  }

  /** Opens the first band of a raster file that is not inside an archive or other container. */
  public static RasterFile open(Location file) {
    return open(Source.of(file), 1);
  }

  /** Opens one band of a raster. Bands count from 1. */
  public static RasterFile open(Source source, int band) {
    return open(source, band, ReadScope.LIVE);
  }

  static RasterFile open(Source source, int band, ReadScope scope) {
    return GdalAccess.to(source.file(), scope, () -> openBand(source, band, scope));
  }

  private static RasterFile openBand(Source source, int band, ReadScope scope) {
    Dataset dataset = Gdal.open(source, true);
    int bands = dataset.getRasterCount();
    if (band > bands) {
      dataset.delete();
      throw new BadInputException(
          "%s has %s, so there is no band %s. Check --band."
              .formatted(source, Numbers.counted(bands, "band"), band));
    }
    return new RasterFile(source, scope, dataset, band);
  }

  private <T> T withGdal(Supplier<T> calls) {
    return GdalAccess.to(source.file(), scope, calls);
  }

  boolean is(Source other, int number) {
    return source.gdalName().equals(other.gdalName()) && band.GetBand() == number;
  }

  public RasterHeader header() {
    return withGdal(() -> RasterHeader.of(source, dataset, band.GetBand()));
  }

  /** Returns the error text for a damaged file. The caller puts the file's name in front of it. */
  public static String damageMessage(String reason) {
    return "is cut short or damaged (" + reason + "). Download or create the file again.";
  }

  /** Receives the values of a window as they are read, one row or part of a row at a time. */
  @FunctionalInterface
  public interface RowSink {
    /** Receives {@code count} cells of a row, from {@code column} on, at the buffer's position. */
    void accept(int column, int row, FloatBuffer values, int count);
  }

  /** Reads a window's raw values, without applying scale, offset or nodata. */
  public void read(Window window, RowSink sink) {
    read(band, window, sink);
  }

  /** Fetches the blocks under some windows of a remote GeoTIFF at once, for the reads to come. */
  public void prefetch(List<Window> windows) {
    Location file = source.file();
    if (!file.isOnDisk() && source.gdalName().equals(file.gdalPath())) {
      scope.prefetch(file, withGdal(() -> TiffBlocks.under(windows, band)));
    }
  }

  /** Reads a window of the mask band, in which 0 marks a cell that has no data. */
  public void readMask(Window window, RowSink sink) {
    read(withGdal(band::GetMaskBand), window, sink);
  }

  /**
   * Reads a whole overview's raw values, without applying scale, offset or nodata.
   *
   * @param overview 0 for the full resolution, 1 for the first overview, and so on
   */
  public Field readOverview(int overview) {
    Band source = overviewBand(overview);
    return readOverview(overview, new Window(0, 0, source.getXSize(), source.getYSize()));
  }

  /** Reads the raw values of a window that is given in the overview's own columns and rows. */
  public Field readOverview(int overview, Window window) {
    float[] values = new float[window.cells()];
    read(
        overviewBand(overview),
        window,
        (column, row, buffer, count) -> buffer.get(values, window.index(column, row), count));
    return new Field(window, values);
  }

  private Band overviewBand(int overview) {
    return overview == 0 ? band : withGdal(() -> band.GetOverview(overview - 1));
  }

  /** Returns the number of overviews, not counting the full resolution. */
  public int overviews() {
    return withGdal(band::GetOverviewCount);
  }

  /** Returns one cell's raw value as a double, for values that a float would round. */
  public double valueAt(Cell cell) {
    return withGdal(
        () -> {
          double[] value = new double[1];
          gdal.ErrorReset();
          if (band.ReadRaster(cell.column(), cell.row(), 1, 1, value) != gdalconst.CE_None) {
            throw new BadInputException(source + " " + damageMessage(Gdal.lastError()));
          }
          return value[0];
        });
  }

  private void read(Band source, Window window, RowSink sink) {
    withGdal(
        () -> {
          if (source.equals(band)) {
            prefetch(List.of(window));
          }
          readInPieces(source, window, sink);
          return true;
        });
  }

  private void readInPieces(Band source, Window window, RowSink sink) {
    ByteBuffer bytes = BUFFER.get();
    FloatBuffer floats = bytes.asFloatBuffer();
    for (int column = window.column(); column < window.endColumn(); column += BUFFER_CELLS) {
      int width = Math.min(BUFFER_CELLS, window.endColumn() - column);
      int fitting = BUFFER_CELLS / width;
      // Align reads with the file's storage blocks, because GDAL fetches a whole block for each
      // read that touches it.
      int blockRows = source.GetBlockYSize();
      int pieceRows =
          blockRows > fitting ? fitting : Math.max(1, fitting / 2 / blockRows) * blockRows;
      for (int row = window.row(), rows; row < window.endRow(); row += rows) {
        rows = Math.min(pieceRows - row % pieceRows, window.endRow() - row);
        gdal.ErrorReset();
        int status =
            source.ReadRaster_Direct(
                column, row, width, rows, width, rows, gdalconst.GDT_Float32, bytes);
        if (status != gdalconst.CE_None || Gdal.failed()) {
          throw new BadInputException(this.source + " " + damageMessage(Gdal.lastError()));
        }
        for (int i = 0; i < rows; i++) {
          sink.accept(column, row + i, floats.position(i * width), width);
        }
      }
    }
  }

  @Override
  public void close() {
    dataset.delete();
  }
}
