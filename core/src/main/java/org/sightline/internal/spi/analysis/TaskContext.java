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
 * What a running task takes and gives.
 *
 * @param borders all that the wave before handed on, for this task and for others
 * @param next takes borders for the next wave
 * @param tallies takes what the task found in a tile
 * @param records only for a computation that {@linkplain Computation#givesRecords says so}
 * @param aggregates takes figures that belong to no tile, again only for such a computation
 * @param progress takes shares of {@link Task#getWork} as they are done
 */
public record TaskContext(
    Iterable<Border> borders,
    Consumer<Border> next,
    BiConsumer<TileKey, Tally> tallies,
    RecordSink records,
    Aggregates aggregates,
    LongConsumer progress)
    implements Wavefront.Context {

  /** Hands over a tally, which must not be used afterwards. */
  public void emit(TileKey key, Tally tally) {
    tallies.accept(key, tally);
  }

  @Override
  public void advance(long work) {
    progress.accept(work);
  }
}
