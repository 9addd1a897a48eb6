package org.sightline.internal.io.gdal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gdal.gdal.Band;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.remote.ByteRange;

/**
 * Finds the bytes of a tiled GeoTIFF that hold some windows, so that they can be fetched at once.
 */
final class TiffBlocks {
  // A COG has four bytes before and after each block, which GDAL reads with it.
  private static final int FRAME_BYTES = 4;

  private TiffBlocks() {}

  /**
   * Returns one range for each run of adjacent blocks. Returns none for a band that is not tiled,
   * since GDAL reads its rows in few requests.
   */
  static List<ByteRange> under(List<Window> windows, Band band) {
    int width = band.GetBlockXSize();
    int height = band.GetBlockYSize();
    if (width >= band.getXSize()) {
      return List.of();
    }
    Set<Cell> blocks = new HashSet<>();
    for (Window window : windows) {
      blocks.addAll(
          Cell.allIn(
              Window.between(
                  window.column() / width,
                  window.row() / height,
                  (window.endColumn() - 1) / width + 1,
                  (window.endRow() - 1) / height + 1)));
    }
    List<ByteRange> runs = new ArrayList<>();
    blocks.stream()
        .flatMap(block -> rangeOf(block, band).stream())
        .sorted(Comparator.comparingLong(ByteRange::start))
        .forEach(range -> append(range, runs));
    return runs;
  }

  /** Returns empty for another format than GeoTIFF, and for a block that a sparse file omits. */
  private static Optional<ByteRange> rangeOf(Cell block, Band band) {
    String offset =
        band.GetMetadataItem("BLOCK_OFFSET_" + block.column() + "_" + block.row(), "TIFF");
    String size = band.GetMetadataItem("BLOCK_SIZE_" + block.column() + "_" + block.row(), "TIFF");
    if (offset == null || size == null) {
      return Optional.empty();
    }
    long start = Long.parseLong(offset);
    return Optional.of(
        new ByteRange(start - FRAME_BYTES, start + Long.parseLong(size) + FRAME_BYTES));
  }

  private static void append(ByteRange block, List<ByteRange> runs) {
    int last = runs.size() - 1;
    if (last >= 0 && block.start() <= runs.get(last).end()) {
      runs.set(
          last, new ByteRange(runs.get(last).start(), Math.max(runs.get(last).end(), block.end())));
    } else {
      runs.add(block);
    }
  }
}
