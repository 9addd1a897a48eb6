package org.sightline.internal.base.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sightline.internal.wire.Rectangle;

/** A rectangle of cells. It may be empty, and may lie partly or wholly off the grid. */
public record Window(int column, int row, int width, int height) {
  public static final Window EMPTY = new Window(0, 0, 0, 0);
  public static final Window EVERYWHERE =
      new Window(-1_000_000_000, -1_000_000_000, 2_000_000_000, 2_000_000_000);

  /** Returns the window within these bounds (ends exclusive), or {@link #EMPTY} for no cells. */
  public static Window between(int column, int row, int endColumn, int endRow) {
    return endColumn <= column || endRow <= row
        ? EMPTY
        : new Window(column, row, endColumn - column, endRow - row);
  }

  public static Window ofCell(int column, int row) {
    return new Window(column, row, 1, 1);
  }

  /**
   * Returns the cells touched by a box given in fractional columns and rows. Coordinates are
   * clamped to plus or minus one billion, which is far beyond any grid.
   */
  public static Window covering(double left, double top, double right, double bottom) {
    return between(cellOf(left), cellOf(top), cellOf(right) + 1, cellOf(bottom) + 1);
  }

  private static int cellOf(double position) {
    return (int) Math.floor(Math.max(-1e9, Math.min(1e9, position)));
  }

  public static Window of(Rectangle message) {
    return new Window(
        message.getColumn(), message.getRow(), message.getWidth(), message.getHeight());
  }

  public Rectangle toMessage() {
    return Rectangle.newBuilder()
        .setColumn(column)
        .setRow(row)
        .setWidth(width)
        .setHeight(height)
        .build();
  }

  public int endColumn() {
    return column + width;
  }

  public int endRow() {
    return row + height;
  }

  public boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  public long area() {
    return (long) width * height;
  }

  /** Returns the number of cells, for use as an array length. Throws if it overflows an int. */
  public int cells() {
    return Math.toIntExact(area());
  }

  /** Returns a grid cell's index in a row-major array over this window, with no range check. */
  public int index(int cellColumn, int cellRow) {
    return (cellRow - row) * width + (cellColumn - column);
  }

  /** Returns the grid column of the cell that has this {@link #index}. */
  public int columnOf(int index) {
    return column + index % width;
  }

  /** Returns the grid row of the cell that has this {@link #index}. */
  public int rowOf(int index) {
    return row + index / width;
  }

  /** Receives a cell's index in a window, and its column and row on the grid. */
  @FunctionalInterface
  public interface CellVisitor {
    void visit(int index, int column, int row);
  }

  /** Applies a function to each cell's column and row, and returns the results row by row. */
  <T> List<T> map(BiFunction<Integer, Integer, T> function) {
    List<T> all = new ArrayList<>();
    for (int y = row; y < endRow(); y++) {
      for (int x = column; x < endColumn(); x++) {
        all.add(function.apply(x, y));
      }
    }
    return all;
  }

  /** Visits the cells whose indexes are in the set. */
  public void forEach(BitSet cells, CellVisitor visitor) {
    for (int index = cells.nextSetBit(0); index >= 0; index = cells.nextSetBit(index + 1)) {
      visitor.visit(index, column + index % width, row + index / width);
    }
  }

  public boolean contains(int cellColumn, int cellRow) {
    return cellColumn >= column && cellColumn < endColumn() && cellRow >= row && cellRow < endRow();
  }

  public boolean intersects(Window other) {
    return !intersection(other).isEmpty();
  }

  public Window intersection(Window other) {
    return between(
        Math.max(column, other.column),
        Math.max(row, other.row),
        Math.min(endColumn(), other.endColumn()),
        Math.min(endRow(), other.endRow()));
  }

  /** Returns the smallest window that contains both this window and {@code other}. */
  public Window union(Window other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return between(
        Math.min(column, other.column),
        Math.min(row, other.row),
        Math.max(endColumn(), other.endColumn()),
        Math.max(endRow(), other.endRow()));
  }

  /** Returns the smallest window that contains the window of every item. */
  public static <T> Window around(List<T> items, Function<T, Window> windowOf) {
    Window all = EMPTY;
    for (T item : items) {
      all = all.union(windowOf.apply(item));
    }
    return all;
  }

  /** Returns the parts of this window that lie outside {@code hole}, which must not be empty. */
  public List<Window> without(Window hole) {
    Window both = union(hole);
    return Stream.of(
            between(both.column, both.row, both.endColumn(), hole.row),
            between(both.column, hole.row, hole.column, hole.endRow()),
            between(hole.endColumn(), hole.row, both.endColumn(), hole.endRow()),
            between(both.column, hole.endRow(), both.endColumn(), both.endRow()))
        .map(this::intersection)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  public Window grown(int margin) {
    return grown(margin, margin);
  }

  public Window grown(int columns, int rows) {
    return between(column - columns, row - rows, endColumn() + columns, endRow() + rows);
  }

  public Window shifted(int columns, int rows) {
    return new Window(column + columns, row + rows, width, height);
  }

  /**
   * Converts this window from cells to squares of {@code side} by {@code side} cells, aligned to
   * cell (0, 0). The result includes every square that this window touches.
   */
  public Window inSquaresOf(int side) {
    return isEmpty()
        ? EMPTY
        : between(
            Math.floorDiv(column, side),
            Math.floorDiv(row, side),
            Math.floorDiv(endColumn() - 1, side) + 1,
            Math.floorDiv(endRow() - 1, side) + 1);
  }

  /**
   * Returns this window subsampled: its cells whose column and row are multiples of {@code stride},
   * with their coordinates divided by {@code stride}.
   */
  public Window sampled(int stride) {
    return between(
        -Math.floorDiv(-column, stride),
        -Math.floorDiv(-row, stride),
        -Math.floorDiv(-endColumn(), stride),
        -Math.floorDiv(-endRow(), stride));
  }

  /** Converts this window from units of {@code side} by {@code side} squares to cells. */
  public Window scaled(int side) {
    return new Window(column * side, row * side, width * side, height * side);
  }

  /** Splits this window at every multiple of {@code side} cells, into pieces listed row by row. */
  public List<Window> split(int side) {
    return inSquaresOf(side).map((x, y) -> intersection(ofCell(x, y).scaled(side)));
  }

  /**
   * Receives {@code count} adjacent cells of a row. The other arguments locate the first cell: its
   * index in the window, and its column and row on the grid.
   */
  @FunctionalInterface
  public interface RunVisitor {
    void visit(int cell, int column, int row, int count);
  }

  /** Visits the cells whose indexes are in the set, as runs of adjacent cells in a row. */
  public void forEachRun(BitSet cells, RunVisitor visitor) {
    for (int from = cells.nextSetBit(0); from >= 0; ) {
      int end = cells.nextClearBit(from);
      for (int down = from / width; from < end; down++) {
        int count = Math.min(end, (down + 1) * width) - from;
        visitor.visit(from, column + from - down * width, row + down, count);
        from += count;
      }
      from = cells.nextSetBit(end);
    }
  }
}
