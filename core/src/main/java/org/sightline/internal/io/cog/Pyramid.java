package org.sightline.internal.io.cog;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.StripKey;
import org.sightline.proto.Layer;

/**
 * How one layer's cells are divided into overviews, square blocks, and strips of consecutive
 * blocks. Overview n keeps every 2^n-th cell, so overview 0 is the full resolution.
 */
public record Pyramid(Layer layer, int width, int height) {
  static final int BLOCK = 256;
  static final Window WHOLE_BLOCK = new Window(0, 0, BLOCK, BLOCK);

  /** Returns the number of levels, from full resolution to the first that fits one TIFF block. */
  public int overviews() {
    int overviews = 1;
    while (blocks(overviews - 1) > 1) {
      overviews++;
    }
    return overviews;
  }

  /** Returns all cells of an overview, in its own columns and rows. */
  Window bounds(int overview) {
    return new Window(0, 0, width, height).sampled(1 << overview);
  }

  int blocks(int overview) {
    return bounds(overview).inSquaresOf(BLOCK).cells();
  }

  /** Returns the index, row by row, of the block that holds a cell of an overview. */
  int blockAt(int overview, int column, int row) {
    return bounds(overview).inSquaresOf(BLOCK).index(column / BLOCK, row / BLOCK);
  }

  /**
   * Returns the number of TIFF blocks in a strip, a run of blocks that one worker stores. A strip
   * is 16 MB uncompressed, to limit the worker's memory.
   */
  int blocksPerStrip() {
    return 256 / Raster.cellBytes(layer.getType());
  }

  /** Returns the keys of the strips (runs of blocks) in file order, coarsest overview first. */
  public List<StripKey> strips(int layerIndex) {
    List<StripKey> strips = new ArrayList<>();
    for (int overview = overviews() - 1; overview >= 0; overview--) {
      for (int index = 0; index * blocksPerStrip() < blocks(overview); index++) {
        strips.add(strip(layerIndex, overview, index));
      }
    }
    return strips;
  }

  static StripKey strip(int layerIndex, int overview, int index) {
    return StripKey.newBuilder().setLayer(layerIndex).setOverview(overview).setIndex(index).build();
  }
}
