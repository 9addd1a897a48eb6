package org.sightline.internal.spi.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToDoubleFunction;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/**
 * One output raster. Workers accumulate observations in a {@link Tally} for each tile, in columns
 * named after the layer. After a tile's tallies are merged, the layer derives its cells from them.
 *
 * @param <O> the type of observation that the analysis's tasks produce
 */
public abstract class MapLayer<O> {
  /** When a layer is written. */
  public enum Written {
    ALWAYS,
    /** Written only if {@code --layers} names the layer. */
    ON_REQUEST,
    /** Not written, because the job's other options make the layer meaningless. */
    NEVER
  }

  private final Layer description;
  private final Written written;

  protected MapLayer(Layer description, Written written) {
    this.description = description;
    this.written = written;
  }

  /** Returns the layers that the job writes, in their original order. */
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

  /** Returns the layer's metadata for the manifest. */
  public final Layer description() {
    return description;
  }

  /** Adds one result that a task computed for a tile to the tile's accumulated results. */
  public abstract void tally(O observed, Tally tally);

  /** Computes the layer's cell values for a tile. It may also update the tile's aggregates. */
  public abstract Raster paint(MergedTile tile);

  /** Returns legend labels for the values 0, 1, 2..., if they depend on the computed result. */
  public List<String> valueNames(Scene scene) {
    return List.of();
  }

  /** Converts observer indexes that an earlier run stored in {@code tally} to those of this run. */
  public void renumber(Tally tally, IntUnaryOperator newIndex) {}

  /** Returns a raster for the tile in which every cell is nodata. */
  protected final Raster blank(MergedTile tile) {
    return Raster.blank(description, tile.window());
  }

  /**
   * Returns a raster that is 0 in the {@linkplain MergedTile#counted counted} cells, else nodata.
   */
  protected final Raster zeros(MergedTile tile) {
    return zerosIn(tile.counted(), tile);
  }

  /** Like {@link #zeros}, for measurements, which have no value beyond the observers' reach. */
  protected final Raster zerosInReach(MergedTile tile) {
    return zerosIn(tile.tally().reached().filled(), tile);
  }

  /** Returns a raster for the tile that is 0 in {@code cells}, and nodata elsewhere. */
  protected final Raster zerosIn(BitSet cells, MergedTile tile) {
    return cells.cardinality() == tile.window().area()
        ? Raster.zeros(description, tile.window())
        : blank(tile).fill(cells, 0);
  }

  /** Writes each value in {@code column}, converted by {@code convert}, to its raster cell. */
  protected static Raster fill(Raster raster, Column column, LongToDoubleFunction convert) {
    column.forEachRun((from, end, value) -> raster.fill(from, end, convert.applyAsDouble(value)));
    return raster;
  }
}
