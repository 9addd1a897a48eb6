package org.sightline.internal.spi.analysis;

import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.wire.PartialTile;

/** A tile with the merged results of all tasks, and its window on the analysis grid. */
public record MergedTile(Scene scene, Tile place, Window window, Tally tally) {
  /** Merges one or more partial results for the same tile, iterating over them only once. */
  public static MergedTile of(Scene scene, Iterable<PartialTile> partials) {
    Iterator<PartialTile> each = partials.iterator();
    PartialTile first = each.next();
    Tally tally = Tally.of(List.of(first));
    each.forEachRemaining(tally::merge);
    Tile place = Tile.of(first.getKey());
    return new MergedTile(scene, place, scene.tiling().window(place), tally);
  }

  public Aggregates aggregates() {
    return tally.aggregates();
  }

  /** Returns the area of the cells that have a value, in the unit of {@link Grid#areas}. */
  public long area(Column column) {
    return scene.grid().isInDegrees() ? area(column, value -> true) : column.count();
  }

  /** Like {@link #area(Column)}, for only the cells whose value passes a test. */
  public long area(Column column, LongPredicate test) {
    CellAreas areas = scene.grid().areas();
    long[] area = {0};
    column.forEachRun(
        (from, end, value) -> area[0] += test.test(value) ? areas.ofRun(window, from, end) : 0);
    return area[0];
  }
}
