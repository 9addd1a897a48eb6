package org.sightline.internal.spi.analysis;

import java.util.BitSet;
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
  private static final String LAND_IN_REGION = "land in region";

  /** Merges one or more partial results for the same tile, iterating over them only once. */
  public static MergedTile of(Scene scene, Iterable<PartialTile> partials) {
    Iterator<PartialTile> each = partials.iterator();
    PartialTile first = each.next();
    Tally tally = Tally.of(List.of(first));
    each.forEachRemaining(tally::merge);
    Tile place = Tile.of(first.getKey());
    return new MergedTile(scene, place, scene.tiling().window(place), tally);
  }

  /**
   * Returns the cells that have a value in layers of counts: those within an observer's reach or,
   * with a region, all of its cells that have terrain. The caller must not modify the set.
   */
  public BitSet counted() {
    if (!scene.region().isGiven()) {
      return tally.reached().filled();
    }
    Column inRegion = tally.maximum(LAND_IN_REGION);
    if (inRegion.count() == 0) {
      BitSet cells = (BitSet) scene.region().cells(window).clone();
      keepLand(cells);
      inRegion.put(cells, 1);
    }
    return inRegion.filled();
  }

  /**
   * Returns the cells that have terrain, and lie in any region. The caller must not modify the set.
   */
  public BitSet land() {
    if (scene.region().isGiven()) {
      return counted();
    }
    BitSet cells = new BitSet();
    cells.set(0, window.cells());
    keepLand(cells);
    return cells;
  }

  /**
   * Clears the voids among {@code cells}. Terrain is read only if some of them were not reached.
   */
  private void keepLand(BitSet cells) {
    BitSet unknown = (BitSet) cells.clone();
    unknown.andNot(tally.reached().filled());
    if (!unknown.isEmpty()) {
      unknown.andNot(scene.terrain().land(window));
      cells.andNot(unknown);
    }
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
