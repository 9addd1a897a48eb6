package org.sightline.internal.trace;

import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.Grid;

/**
 * Lists all crossings between two centres of a projected grid. It takes the column lines and then
 * the row lines, and works out each crossing's place in the order. That is twice as fast as a
 * {@link StraightTrace}, which must decide at every step which kind comes next.
 */
final class StraightProfile {
  private final Blocks blocks;
  private final Grid grid;
  private final double curvature;

  StraightProfile(Blocks blocks, Grid grid, double curvature) {
    this.blocks = blocks;
    this.grid = grid;
    this.curvature = curvature;
  }

  void fill(Cell from, Cell to, Profile profile) {
    int columns = to.column() - from.column();
    int rows = to.row() - from.row();
    profile.resize(Math.max(0, Math.abs(columns) - 1) + Math.max(0, Math.abs(rows) - 1));
    addLines(from, columns, rows, true, profile);
    addLines(from, rows, columns, false, profile);
  }

  /**
   * Adds the crossings of one kind of line, of which the path passes so many, and so many others.
   */
  private void addLines(Cell from, int lines, int others, boolean columnLines, Profile profile) {
    int count = Math.abs(lines);
    int across = Math.abs(others);
    int firstLine = columnLines ? from.column() : from.row();
    int firstOther = columnLines ? from.row() : from.column();
    int lineStep = Integer.signum(lines);
    int otherStep = Integer.signum(others);
    int next = columnLines ? Block.STRIDE : 1;
    double length = columnLines ? grid.cellHeight(0) : grid.cellWidth(0);
    double fullSag = curvature * length * length;
    double perLine = 1.0 / count;
    int wholeStep = across / Math.max(1, count);
    int partStep = across % Math.max(1, count);
    // The lines of the other kind that have been passed, and how far beyond, in parts of the count.
    int passed = wholeStep;
    int parts = partStep;
    for (int line = 1; line < count; line++) {
      boolean backward = otherStep < 0 && parts > 0;
      int own = firstLine + lineStep * line;
      int other = firstOther + otherStep * passed - (backward ? 1 : 0);
      int column = columnLines ? own : other;
      int row = columnLines ? other : own;
      Block block = blocks.holding(column, row);
      double share = (backward ? count - parts : parts) * perLine;
      double sag = fullSag * share * (1 - share);
      int first = Block.index(column, row);
      double ground = Lines.between(block.ground, first, first + next, share) - sag;
      // Over a centre, the row line comes first.
      int before = columnLines || parts > 0 || passed == 0 ? passed : passed - 1;
      profile.set(
          line - 1 + before,
          line * perLine,
          columnLines ? column : column + share,
          columnLines ? row + share : row,
          ground,
          block.surface == block.ground
              ? ground
              : Lines.between(block.surface, first, first + next, share) - sag);
      parts += partStep;
      // -1 if the parts make a whole. A branch here would often be guessed wrong.
      int carry = (count - 1 - parts) >> 31;
      parts -= count & carry;
      passed += wholeStep - carry;
    }
  }
}
