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

/** What is known about the cells of one tile: named columns, and aggregates for the summary. */
public final class Tally {
  // No layer's name has a space, so this cannot be a layer's column.
  private static final String REACHED = "reached cells";

  private final int cells;
  private final Map<String, NavigableMap<Integer, Column>> columns = new HashMap<>();
  private final Aggregates aggregates = new Aggregates();

  /** An empty tally for a tile of so many cells. */
  public Tally(int cells) {
    this.cells = cells;
  }

  /** The merge of one or more partials of a tile. */
  public static Tally of(Iterable<PartialTile> partials) {
    Iterator<PartialTile> each = partials.iterator();
    PartialTile first = each.next();
    Tally tally = new Tally(first.getCells());
    tally.merge(first);
    each.forEachRemaining(tally::merge);
    return tally;
  }

  /** The merge of one or more partials with the same key, as a partial again. */
  public static PartialTile merge(List<PartialTile> partials) {
    return of(partials).encode(partials.get(0).getKey());
  }

  public int cells() {
    return cells;
  }

  /** The column of this name, whose values add up. It starts empty. */
  public Column sum(String name) {
    return column(name, 0, true);
  }

  /** Like {@link #sum(String)}, where each eye has a column of its own. */
  public Column sum(String name, int eye) {
    return column(name, eye, true);
  }

  /** The column of this name, which keeps each cell's greatest value. It starts empty. */
  public Column greatest(String name) {
    return column(name, 0, false);
  }

  /** Like {@link #greatest(String)}, where each eye has a column of its own. */
  public Column greatest(String name, int eye) {
    return column(name, eye, false);
  }

  /**
   * The column that has 1 for each cell within reach. All other cells are nodata in every layer.
   */
  public Column reached() {
    return greatest(REACHED);
  }

  private Column column(String name, int index, boolean summed) {
    NavigableMap<Integer, Column> named = byEye(name);
    Column column = named.get(index);
    if (column == null) {
      column = new Column(cells, summed);
      named.put(index, column);
    } else if (column.isSummed() != summed) {
      throw new IllegalStateException("The column " + name + " is merged in two different ways.");
    }
    return column;
  }

  /** The columns of one name by the indexes of their eyes. Changing the map changes the tally. */
  public NavigableMap<Integer, Column> byEye(String name) {
    return columns.computeIfAbsent(name, key -> new TreeMap<>());
  }

  /**
   * Marks the cells that an eye sees in a column of its own, which it gets only if there are any.
   */
  public void mark(String name, int eye, BitSet cells) {
    if (!cells.isEmpty()) {
      greatest(name, eye).put(cells, 1);
    }
  }

  /** Moves the columns of one name from their eyes' old indexes to the new ones. */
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
