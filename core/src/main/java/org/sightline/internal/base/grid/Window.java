package org.sightline.internal.base.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.sightline.internal.wire.Rectangle;

/** A rectangle of cells. It may be empty, and may lie partly or wholly off the grid. */
public record Window(int column, int row, int width, int height) {
  public static final Window EMPTY = new Window(0, 0, 0, 0);
  public static final Window EVERYWHERE =
      new Window(-1_000_000_000, -1_000_000_000, 2_000_000_000, 2_000_000_000);

  /**
   * Returns the window from a column and row up to, but without, the end column and row, or {@link
   * #EMPTY} if that holds no cell.
   */
  public static Window between(int column, int row, int endColumn, int endRow) {
    return endColumn <= column || endRow <= row
        ? EMPTY
        : new Window(column, row, endColumn - column, endRow - row);
  }

  public static Window ofCell(int column, int row) {
    return new Window(column, row, 1, 1);
  }

  /**
   * Returns the cells that a box of fractional columns and rows touches. Coordinates are limited to
   * a billion either way, which is far beyond any grid.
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

  /** Returns the number of cells as the length of an array, and throws if that overflows an int. */
  public int cells() {
    return Math.toIntExact(area());
  }

  /**
   * Returns the index of a grid's cell in a row-major array over this window, without a range
   * check.
   */
  public int index(int cellColumn, int cellRow) {
    return (cellRow - row) * width + (cellColumn - column);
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

  /** The smallest window that holds both. */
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
   * Divides the grid into squares of {@code side} cells, starting at cell 0, 0, and returns those
   * that this window touches, as a window that counts squares.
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
   * Returns this window's cells whose column and row are multiples of the stride, with both divided
   * by the stride.
   */
  public Window sampled(int stride) {
    return between(
        -Math.floorDiv(-column, stride),
        -Math.floorDiv(-row, stride),
        -Math.floorDiv(-endColumn(), stride),
        -Math.floorDiv(-endRow(), stride));
  }

  /** Returns the cells of a window that counts squares of {@code side} cells. */
  public Window scaled(int side) {
    return new Window(column * side, row * side, width * side, height * side);
  }

  /** This window cut along the squares of {@link #inSquaresOf}, row by row. */
  public List<Window> split(int side) {
    List<Window> pieces = new ArrayList<>();
    for (Tile square : Tile.allIn(inSquaresOf(side))) {
      pieces.add(intersection(ofCell(square.column(), square.row()).scaled(side)));
    }
    return pieces;
  }

  /** Receives so many neighbouring cells of one row, with the index and the place of the first. */
  @FunctionalInterface
  public interface RunVisitor {
    void visit(int cell, int column, int row, int count);
  }

  /** Visits the cells whose indexes are in a set, in runs that each stay in one row. */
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
