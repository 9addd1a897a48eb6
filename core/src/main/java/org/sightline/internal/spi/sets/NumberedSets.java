package org.sightline.internal.spi.sets;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.CellAreas;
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
 * Builds a layer whose values identify the set of members (observers or wind farms) that see each
 * cell. Sets are numbered over all tiles from 1, smallest first. 0 is the empty set.
 */
public final class NumberedSets {
  private static final long MAX_BYTES = 1L << 30;
  private static final int BYTES_PER_SET = 100;
  private static final int MAX_NAMED = 256;
  // The side, in cells, of the squares used to estimate how many eyes can reach one tile.
  private static final int COUNTING_SQUARE = 512;

  private final String name;
  private final String members;
  private final String remedy;
  private final Function<MergedTile, SortedMap<Integer, Column>> masks;
  private Map<ByteString, Integer> numbers = Map.of();

  /**
   * Describes one layer of numbered sets of members (observers or wind farms).
   *
   * @param members the plural noun for the members, for use in the table and in messages
   * @param remedy the final suggestion in the error message if there are too many sets
   * @param masks returns, for a tile, the cells that each member sees, by member index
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

  /** Estimates a task's bytes per tile cell: a bit per eye, plus the list of eyes that see it. */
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
    int maxEyes = wide + counts.values().stream().max(Comparator.naturalOrder()).orElse(0);
    return Math.min(maxEyes, 4096) / 8 + Math.min(maxEyes, BYTES_PER_SET) + 32;
  }

  /** Returns the stages that list each tile's sets of observers, and then number all the sets. */
  public List<Stage> stages() {
    return List.of(
        new Stage.ScanTiles(this::list),
        new Stage.Decide("numbering the sets of " + members, this::number));
  }

  /** Emits a record for each non-empty set of observers in a tile, keyed by the encoded set. */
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
        > Math.min(MAX_BYTES, HeapShare.NUMBERED_SETS.bytes())) {
      throw new BadInputException(
          "The "
              + members
              + " form more than "
              + Numbers.readable(sets)
              + " different sets, which is too many to list. Give fewer "
              + members
              + " or a smaller --radius, "
              + Resources.of(scene.plan()).largerHeapAdvice()
              + ", or "
              + remedy
              + ".");
    }
  }

  /** Stores each distinct set once, in sorted order. A set's position in the file is its number. */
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
    scene.decisionFile(name).writeAll(distinct);
  }

  private void forEachNumbered(Scene scene, ObjIntConsumer<ByteString> visitor) {
    int[] number = {0};
    scene
        .decisionFile(name)
        .readEach(KeyedRecord.parser(), set -> visitor.accept(set.getKey(), ++number[0]));
  }

  /** Returns a legend label for each set, such as "A + B", or none if there are too many sets. */
  public List<String> names(Scene scene, IntFunction<String> memberName) {
    List<String> names = new ArrayList<>(List.of("none"));
    forEachNumbered(
        scene,
        (set, number) -> {
          if (number <= MAX_NAMED) {
            names.add(
                IntStream.of(CellSets.decode(set)).mapToObj(memberName).collect(joining(" + ")));
          }
        });
    return names.size() > MAX_NAMED ? List.of() : names;
  }

  /**
   * Returns the CSV table of each set's members, whose names {@code memberName} supplies.
   *
   * @param areaPrefix adds the column "area", from the counters that {@link #countAreas} made
   */
  public ResultFile table(IntFunction<String> memberName, Optional<String> areaPrefix) {
    List<String> header = new ArrayList<>(List.of("set", "count", members));
    areaPrefix.ifPresent(prefix -> header.add("area"));
    return new ResultFile(
        name + ".csv",
        (results, file) ->
            CsvOutput.write(
                file,
                header,
                rows -> {
                  double unit = results.scene().grid().areas().unit();
                  ObjIntConsumer<int[]> addRow =
                      (indexes, number) -> {
                        List<String> row = row(number, indexes, memberName);
                        areaPrefix.ifPresent(
                            prefix ->
                                row.add(
                                    CsvOutput.number(
                                        unit * (double) results.count(prefix + number), 2)));
                        rows.accept(row);
                      };
                  addRow.accept(new int[0], 0);
                  forEachNumbered(
                      results.scene(),
                      (set, number) -> addRow.accept(CellSets.decode(set), number));
                }));
  }

  private static List<String> row(int number, int[] indexes, IntFunction<String> memberName) {
    return new ArrayList<>(
        List.of(
            Integer.toString(number),
            Integer.toString(indexes.length),
            IntStream.of(indexes).mapToObj(memberName).collect(joining(" "))));
  }

  /**
   * Adds the area of each value among a raster's {@code cells} to the counter {@code prefix +
   * value}.
   */
  public static void countAreas(MergedTile tile, Raster raster, BitSet cells, String prefix) {
    CellAreas areas = tile.scene().grid().areas();
    Map<Long, Long> byValue = new HashMap<>();
    tile.window()
        .forEachRun(
            cells,
            (first, column, row, count) -> {
              long each = areas.ofCellIn(row);
              for (int from = first, end; from < first + count; from = end) {
                double value = raster.get(from);
                end = from + 1;
                while (end < first + count && raster.get(end) == value) {
                  end++;
                }
                byValue.merge((long) value, each * (end - from), Long::sum);
              }
            });
    byValue.forEach((value, area) -> tile.aggregates().count(prefix + value, area));
  }

  /** Writes to each visible cell the number of the set of observers or wind farms that see it. */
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
      // Fill a separate map first, so that a failed read cannot leave a partial cache for a retry.
      Map<ByteString, Integer> read = new HashMap<>();
      forEachNumbered(scene, read::put);
      numbers = read;
    }
    return numbers;
  }
}
