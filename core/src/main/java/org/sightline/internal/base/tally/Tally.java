package org.sightline.internal.base.tally;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.TileKey;

/** One tile's mergeable results: named columns of an integer per cell, and summary statistics. */
public final class Tally {
  // The name of the column that marks the cells within some observer's range. The name contains a
  // space so that it cannot clash with a column named after an output layer.
  private static final String REACHED = "reached cells";

  private final int cells;
  private final Map<String, NavigableMap<Integer, Column>> columns = new HashMap<>();
  private final Aggregates aggregates = new Aggregates();

  /** Creates an empty tally for a tile that has {@code cells} cells. */
  public Tally(int cells) {
    this.cells = cells;
  }

  /** Decodes and merges one or more partial results for the same tile. */
  public static Tally of(Iterable<PartialTile> partials) {
    Iterator<PartialTile> each = partials.iterator();
    PartialTile first = each.next();
    Tally tally = new Tally(first.getCells());
    tally.merge(first);
    each.forEachRemaining(tally::merge);
    return tally;
  }

  /** Merges one or more partial results that have the same tile key, and encodes the result. */
  public static PartialTile merge(List<PartialTile> partials) {
    return of(partials).encode(partials.get(0).getKey());
  }

  public int cells() {
    return cells;
  }

  /** Returns the named column that merges values by addition, creating it if necessary. */
  public Column sum(String name) {
    return column(name, 0, true);
  }

  /** Returns one observer's column that merges values by addition, creating it if necessary. */
  public Column sum(String name, int eye) {
    return column(name, eye, true);
  }

  /** Returns the named column that keeps each cell's maximum, creating it if necessary. */
  public Column maximum(String name) {
    return column(name, 0, false);
  }

  /** Returns one observer's column that keeps each cell's maximum, creating it if necessary. */
  public Column maximum(String name, int eye) {
    return column(name, eye, false);
  }

  /**
   * Returns the column that has 1 for each cell within some observer's radius and azimuth limits.
   * Other cells are nodata in every output layer, unless the job has a region.
   */
  public Column reached() {
    return maximum(REACHED);
  }

  private Column column(String name, int index, boolean summed) {
    NavigableMap<Integer, Column> named = byEye(name);
    Column column = named.get(index);
    if (column == null) {
      column = new Column(cells, summed);
      named.put(index, column);
    } else if (column.isSummed() != summed) {
      throw new IllegalStateException(
          "The column " + name + " is used both as a sum and as a maximum.");
    }
    return column;
  }

  /** Returns a live, modifiable map from observer index to the columns called {@code name}. */
  public NavigableMap<Integer, Column> byEye(String name) {
    return columns.computeIfAbsent(name, key -> new TreeMap<>());
  }

  /** Sets {@code cells} to 1 in one observer's named column. An empty set creates no column. */
  public void mark(String name, int eye, BitSet cells) {
    if (!cells.isEmpty()) {
      maximum(name, eye).put(cells, 1);
    }
  }

  /** Maps the observer indexes of the columns called {@code name} through {@code newIndex}. */
  public void renumber(String name, IntUnaryOperator newIndex) {
    NavigableMap<Integer, Column> renumbered = new TreeMap<>();
    byEye(name).forEach((eye, column) -> renumbered.put(newIndex.applyAsInt(eye), column));
    columns.put(name, renumbered);
  }

  public Aggregates aggregates() {
    return aggregates;
  }

  public void merge(PartialTile partial) {
    for (PartialTile.Column other : partial.getColumnsList()) {
      column(other.getName(), other.getIndex(), other.getSummed()).merge(other);
    }
    aggregates.merge(partial.getAggregates());
  }

  public PartialTile encode(TileKey key) {
    PartialTile.Builder partial =
        PartialTile.newBuilder().setKey(key).setCells(cells).setAggregates(aggregates.encode());
    for (String name : new TreeSet<>(columns.keySet())) {
      byEye(name)
          .forEach(
              (index, column) -> partial.addColumns(column.encode().setName(name).setIndex(index)));
    }
    return partial.build();
  }
}
