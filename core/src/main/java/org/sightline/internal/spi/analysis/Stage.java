package org.sightline.internal.spi.analysis;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.tally.Tally;

/**
 * A processing step that runs after an analysis's tasks, once the previous stage is complete. The
 * tiles that remain after the last stage become the output rasters, and the records of all stages
 * are available to the result's tables and vector files.
 *
 * <p>An engine may repeat any call, so the same arguments must always give the same output.
 */
public sealed interface Stage {
  /**
   * Combines groups of a tile's results that were merged separately, such as one group for each
   * Monte Carlo realization.
   *
   * @param share converts one group's merged results into its contribution to the tile's final
   *     result
   */
  record MergeAgain(UnaryOperator<Tally> share) implements Stage {}

  /** Derives records from each merged tile, and leaves the tiles unchanged. */
  record ScanTiles(BiConsumer<MergedTile, RecordSink> scan) implements Stage {}

  /**
   * Runs on one worker, and reads all earlier records. It may store files at {@link
   * Scene#decisionFile} for later stages and for the result's files.
   *
   * @param activity what the stage does, in words for the progress line
   */
  record Decide(String activity, BiConsumer<Scene, Records> decision) implements Stage {}
}
