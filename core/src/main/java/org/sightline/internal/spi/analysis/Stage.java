package org.sightline.internal.spi.analysis;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.tally.Tally;

/**
 * A part of an analysis that follows its tasks, and begins when the stage before it is complete.
 * The tiles that are left after the last stage are painted into the layers, and the records of all
 * stages are available to the result's files.
 *
 * <p>An engine may repeat any call, so the same arguments must always give the same output.
 */
public sealed interface Stage {
  /**
   * Merges tiles a second time, where the tasks kept several groups of each tile apart.
   *
   * @param share turns the merged tally of one group into its contribution to the whole tile
   */
  record MergeAgain(UnaryOperator<Tally> share) implements Stage {}

  /** Derives records from each merged tile, and leaves the tiles unchanged. */
  record ScanTiles(BiConsumer<MergedTile, RecordSink> scan) implements Stage {}

  /**
   * Runs on one worker, and reads all earlier records. It may store files at {@link Scene#decided}
   * for later stages and for the result's files.
   */
  record Decide(BiConsumer<Scene, Records> decision) implements Stage {}
}
