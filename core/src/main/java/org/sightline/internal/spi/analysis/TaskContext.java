package org.sightline.internal.spi.analysis;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.wire.Border;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TileKey;

/**
 * The inputs and outputs that an engine connects to a running task.
 *
 * @param borders the horizons at tile edges that all tasks of the previous wave (round) produced
 * @param next receives the horizons that the next wave needs
 * @param tallies receives the task's results for each tile
 * @param records receives records. Use it only if {@link Computation#emitsRecords} is true.
 * @param aggregates accumulates counts that belong to no tile, with the same restriction as {@code
 *     records}
 * @param progress receives each amount of {@link Task#getWork} as it is completed
 */
public record TaskContext(
    Iterable<Border> borders,
    Consumer<Border> next,
    BiConsumer<TileKey, Tally> tallies,
    RecordSink records,
    Aggregates aggregates,
    LongConsumer progress)
    implements Wavefront.Context {

  /** Emits the task's results for a tile. The caller must not use the tally afterwards. */
  public void emit(TileKey key, Tally tally) {
    tallies.accept(key, tally);
  }

  @Override
  public void advance(long work) {
    progress.accept(work);
  }
}
