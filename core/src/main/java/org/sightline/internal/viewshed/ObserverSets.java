package org.sightline.internal.viewshed;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.sightline.BadInputException;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.cog.Raster;
import org.sightline.internal.grid.Tile;
import org.sightline.internal.grid.Window;
import org.sightline.internal.storage.Location;
import org.sightline.internal.table.CsvOutput;
import org.sightline.internal.tally.Column;
import org.sightline.internal.tally.Tally;
import org.sightline.internal.text.Numbers;
import org.sightline.internal.wire.Census;
import org.sightline.internal.wire.Eye;

/**
 * Which observers see each cell. A tally has a mask for each eye. The distinct sets of all tiles
 * are numbered from 1, the smallest sets first, and 0 is the empty one.
 */
final class ObserverSets {
  private static final int FIRST_COLUMN = 16;
  private static final long MAXIMUM_BYTES = 1L << 30;
  private static final int BYTES_PER_SET = 100;
  // Observers are counted by squares of this side, to tell how many may see one tile.
  private static final int COUNTING_SQUARE = 512;

  private final Scene scene;
  private final Map<ByteString, Integer> numbers = new HashMap<>();

  ObserverSets(Scene scene) {
    this.scene = scene;
  }

  /** What a task may hold for each cell of a tile: a bit for each eye, and the cell's own set. */
  static int bytesPerCell(List<Eye> eyes) {
    Map<Tile, Integer> counts = new HashMap<>();
    int wide = 0;
    for (Eye eye : eyes) {
      Window squares = Window.of(eye.getExtent()).inSquaresOf(COUNTING_SQUARE);
      if (squares.area() > 64) {
        wide++;
      } else {
        Tile.allIn(squares).forEach(square -> counts.merge(square, 1, Integer::sum));
      }
    }
    int most = wide + counts.values().stream().max(Comparator.naturalOrder()).orElse(0);
    return Math.min(most, 4096) / 8 + Math.min(most, BYTES_PER_SET) + 32;
  }

  static void tally(BitSet visible, Eye eye, Tally tally) {
    if (!visible.isEmpty()) {
      tally.greatest(FIRST_COLUMN + eye.getIndex()).put(visible, 1);
    }
  }

  static void renumber(Tally tally, IntUnaryOperator newIndex) {
    Map<Integer, Column> masks = tally.columnsFrom(FIRST_COLUMN);
    Map<Integer, Column> before = new HashMap<>(masks);
    masks.clear();
    before.forEach(
        (id, mask) -> masks.put(FIRST_COLUMN + newIndex.applyAsInt(id - FIRST_COLUMN), mask));
  }

  Census census(Tally tally) {
    CellSets sets = setsOf(tally);
    requireRoom(sets.count(), sets.bytes());
    return Census.newBuilder().addAllEntries(sets.encode().subList(1, sets.count())).build();
  }

  private static CellSets setsOf(Tally tally) {
    SortedMap<Integer, Column> masks = new TreeMap<>();
    tally.columnsFrom(FIRST_COLUMN).forEach((id, mask) -> masks.put(id - FIRST_COLUMN, mask));
    return new CellSets(tally.cells(), masks);
  }

  private static void requireRoom(int sets, long bytes) {
    if (bytes + (long) BYTES_PER_SET * sets
        > Math.min(MAXIMUM_BYTES, Runtime.getRuntime().maxMemory() / 4)) {
      throw new BadInputException(
          "The observers form more than "
              + Numbers.readable(sets)
              + " different sets, which is too many to list. Give fewer observers or a smaller"
              + " --radius, raise -Xmx in SIGHTLINE_JAVA_OPTS, or take observer-sets out of --layers.");
    }
  }

  /** Stores the numbering for {@link #paint}, and the table for the user. */
  void number(Iterable<Census> census) {
    Set<ByteString> distinct = new TreeSet<>(ByteString.unsignedLexicographicalComparator());
    long bytes = 0;
    for (Census tile : census) {
      for (ByteString set : tile.getEntriesList()) {
        bytes += distinct.add(set) ? set.size() : 0;
      }
      requireRoom(distinct.size(), bytes);
    }
    Census all = Census.newBuilder().addAllEntries(distinct).build();
    numbering().write(all::writeTo);
    CsvOutput.write(
        table(),
        List.of("set", "count", "observers"),
        all.getEntriesCount() + 1,
        number ->
            row(number, number == 0 ? new int[0] : CellSets.decode(all.getEntries(number - 1))));
  }

  private List<String> row(int number, int[] eyes) {
    StringJoiner members = new StringJoiner(" ");
    for (int eye : eyes) {
      members.add(Long.toString(scene.plan().getIdentifiers(eye)));
    }
    return List.of(Integer.toString(number), Integer.toString(eyes.length), members.toString());
  }

  Raster paint(Raster raster, Tally tally) {
    Map<ByteString, Integer> all = numbers();
    CellSets sets = setsOf(tally);
    int[] own =
        sets.encode().stream().skip(1).mapToInt(set -> requireNonNull(all.get(set))).toArray();
    for (int cell = 0; cell < tally.cells(); cell++) {
      if (sets.positionOf(cell) > 0) {
        raster.set(cell, own[sets.positionOf(cell) - 1]);
      }
    }
    return raster;
  }

  private synchronized Map<ByteString, Integer> numbers() {
    if (numbers.isEmpty()) {
      for (ByteString set : numbering().read(Census::parseFrom).getEntriesList()) {
        numbers.put(set, numbers.size() + 1);
      }
    }
    return numbers;
  }

  Location table() {
    return scene.workFolder().child(ViewshedPlanner.OBSERVER_SETS + ".csv");
  }

  private Location numbering() {
    return scene.workFolder().child("sets");
  }
}
