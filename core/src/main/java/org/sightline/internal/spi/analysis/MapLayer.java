package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToDoubleFunction;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/**
 * One raster of a result. On each worker it tallies what the tasks observe, in columns that are
 * named after it. Once a tile's tallies are merged, it paints the tile from those columns.
 *
 * @param <O> what the analysis's tasks observe
 */
public abstract class MapLayer<O> {
  /** When a layer is written. */
  public enum Written {
    ALWAYS,
    /** If {@code --layers} names it. */
    ON_REQUEST,
    /** Not for this job, whose other options leave it no meaning. */
    NEVER
  }

  private final Layer description;
  private final Written written;

  protected MapLayer(Layer description, Written written) {
    this.description = description;
    this.written = written;
  }

  /** Those of an analysis's layers that a job writes, in their order. */
  public static <L extends MapLayer<?>> List<L> writtenBy(Job job, List<L> layers) {
    return layers.stream().filter(layer -> layer.isWrittenBy(job)).toList();
  }

  public final boolean isWrittenBy(Job job) {
    return written == Written.ALWAYS
        || (written == Written.ON_REQUEST && job.getOutput().getLayersList().contains(name()));
  }

  public final String name() {
    return description.getName();
  }

  /** The layer as the manifest describes it. */
  public final Layer description() {
    return description;
  }

  /** Merges an observation into a tile's tally. */
  public abstract void tally(O observed, Tally tally);

  /** The layer's cells in a tile. It may add to the tile's aggregates. */
  public abstract Raster paint(MergedTile tile);

  /** What a legend calls each value from 0 on, if that is only known once the work is done. */
  public List<String> valueNames(Scene scene) {
    return List.of();
  }

  /**
   * Mends a tally that a series takes over, if the layer keeps the indexes of eyes in it.
   *
   * @param newIndex from an eye's index in the earlier run to its index in this one
   */
  public void renumber(Tally tally, IntUnaryOperator newIndex) {}

  /** A tile of this layer that is all nodata. */
  protected final Raster blank(MergedTile tile) {
    return Raster.blank(description, tile.window());
  }

  /** A tile of this layer that is 0 within reach, and nodata elsewhere. */
  protected final Raster zeros(MergedTile tile) {
    Column reached = tile.tally().reached();
    return reached.count() == tile.window().area()
        ? Raster.zeros(description, tile.window())
        : fill(blank(tile), reached, one -> 0);
  }

  /** Sets each cell for which the column has a value to what that value means. */
  protected static Raster fill(Raster raster, Column column, LongToDoubleFunction meaning) {
    column.forEachRun((from, end, value) -> raster.fill(from, end, meaning.applyAsDouble(value)));
    return raster;
  }
}
