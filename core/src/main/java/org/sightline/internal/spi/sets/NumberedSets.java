package org.sightline.internal.spi.sets;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.KeyedRecord;

/**
 * A layer that says which of some members see each cell. A scan lists the distinct sets of each
 * tile, and a decision numbers those of all tiles from 1, the smallest sets first. 0 is the empty
 * set.
 */
public final class NumberedSets {
  private static final long MAXIMUM_BYTES = 1L << 30;
  private static final int BYTES_PER_SET = 100;
  private static final int MAX_NAMED = 256;
  // Eyes are counted by squares of this side, to tell how many may see one tile.
  private static final int COUNTING_SQUARE = 512;

  private final String name;
  private final String members;
  private final String remedy;
  private final Function<MergedTile, SortedMap<Integer, Column>> masks;
  private Map<ByteString, Integer> numbers = Map.of();

  /**
   * Describes the sets of one layer.
   *
   * @param members what its table and messages call them, in the plural
   * @param remedy the last way out that the user is given if the sets are too many
   * @param masks gives the cells of a tile that each member sees, by the members' indexes
   */
  public NumberedSets(
      String name,
      String members,
      String remedy,
      Function<MergedTile, SortedMap<Integer, Column>> masks) {
    this.name = name;
    this.members = members;
    this.remedy = remedy;
    this.masks = masks;
  }

  /** What a task may hold for each cell of a tile: a bit for each eye, and the cell's own set. */
  public static int bytesPerCell(List<Eye> eyes) {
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

  /** The stages that must follow those which tally the masks. */
  public List<Stage> stages() {
    return List.of(new Stage.ScanTiles(this::list), new Stage.Decide(this::number));
  }

  /** Gives a record for each set that a tile has, but the empty one. Its key is the set. */
  private void list(MergedTile tile, RecordSink records) {
    SortedMap<Integer, Column> own = masks.apply(tile);
    if (!own.isEmpty()) {
      CellSets sets = new CellSets(tile.tally().cells(), own);
      requireRoom(tile.scene(), sets.count(), sets.bytes());
      for (ByteString set : sets.encode().subList(1, sets.count())) {
        records.add(name, 0, set, ByteString.EMPTY);
      }
    }
  }

  private void requireRoom(Scene scene, int sets, long bytes) {
    if (bytes + (long) BYTES_PER_SET * sets
        > Math.min(MAXIMUM_BYTES, HeapShare.NUMBERED_SETS.bytes())) {
      throw new BadInputException(
          "The "
              + members
              + " form more than "
              + Numbers.readable(sets)
              + " different sets, which is too many to list. Give fewer "
              + members
              + " or a smaller --radius, "
              + Resources.of(scene.plan()).largerHeap()
              + ", or "
              + remedy
              + ".");
    }
  }

  /** Stores each distinct set once. They come sorted, so a set's position is its number. */
  private void number(Scene scene, Records records) {
    List<KeyedRecord> distinct = new ArrayList<>();
    long[] bytes = {0};
    records.forEach(
        name,
        set -> {
          if (distinct.isEmpty()
              || !distinct.get(distinct.size() - 1).getKey().equals(set.getKey())) {
            distinct.add(set);
            bytes[0] += set.getKey().size();
            requireRoom(scene, distinct.size(), bytes[0]);
          }
        });
    scene.decided(name).writeAll(distinct);
  }

  private void forEachNumbered(Scene scene, ObjIntConsumer<ByteString> visitor) {
    int[] number = {0};
    scene
        .decided(name)
        .readEach(KeyedRecord.parser(), set -> visitor.accept(set.getKey(), ++number[0]));
  }

  /**
   * Names each set by its members, from the empty one on, as in "A + B". Returns none if the sets
   * are too many for a legend.
   */
  public List<String> names(Scene scene, IntFunction<String> member) {
    List<String> names = new ArrayList<>(List.of("none"));
    forEachNumbered(
        scene,
        (set, number) -> {
          if (number <= MAX_NAMED) {
            names.add(IntStream.of(CellSets.decode(set)).mapToObj(member).collect(joining(" + ")));
          }
        });
    return names.size() > MAX_NAMED ? List.of() : names;
  }

  /**
   * The table that lists the members of each set, with blanks between them.
   *
   * @param word gives what the table calls the member with an index
   */
  public ResultFile table(IntFunction<String> word) {
    return new ResultFile(
        name + ".csv",
        (results, file) ->
            CsvOutput.write(
                file,
                List.of("set", "count", members),
                rows -> {
                  rows.accept(row(0, new int[0], word));
                  forEachNumbered(
                      results.scene(),
                      (set, number) -> rows.accept(row(number, CellSets.decode(set), word)));
                }));
  }

  private static List<String> row(int number, int[] indexes, IntFunction<String> word) {
    return List.of(
        Integer.toString(number),
        Integer.toString(indexes.length),
        IntStream.of(indexes).mapToObj(word).collect(joining(" ")));
  }

  /** Sets each cell of a tile that any member sees to the number of its set. */
  public Raster paint(MergedTile tile, Raster raster) {
    Map<ByteString, Integer> all = numbers(tile.scene());
    CellSets sets = new CellSets(tile.tally().cells(), masks.apply(tile));
    int[] own =
        sets.encode().stream().skip(1).mapToInt(set -> requireNonNull(all.get(set))).toArray();
    for (int cell = 0; cell < tile.tally().cells(); cell++) {
      if (sets.positionOf(cell) > 0) {
        raster.set(cell, own[sets.positionOf(cell) - 1]);
      }
    }
    return raster;
  }

  private synchronized Map<ByteString, Integer> numbers(Scene scene) {
    if (numbers.isEmpty()) {
      // Read apart, so that a read that fails halfway leaves nothing for the retry to trust.
      Map<ByteString, Integer> read = new HashMap<>();
      forEachNumbered(scene, read::put);
      numbers = read;
    }
    return numbers;
  }
}
