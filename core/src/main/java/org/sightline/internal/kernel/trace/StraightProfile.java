package org.sightline.internal.kernel.trace;

import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;

/**
 * Fills a profile with all crossings between two cell centres of a projected grid. It handles all
 * column lines and then all row lines, and computes each crossing's index in the profile. This
 * avoids the branch with which {@link StraightTrace} chooses between a column line and a row line
 * at every step.
 */
final class StraightProfile {
  private static final int MASK = Block.SIDE - 1;

  private final BlockCache blocks;
  private final Cell from;
  private final Profile profile;
  private final boolean columnLines;
  private final double fullSag;
  // An instance handles either column lines or row lines. The path spans count lines of that kind,
  // in the direction lineStep (1 or -1). The fields others and otherStep give the same for the
  // perpendicular lines.
  private final int count;
  private final int others;
  private final int lineStep;
  private final int otherStep;
  // The next grid line to cross, counted from 1 at the start of the path.
  private int line = 1;

  private StraightProfile(
      BlockCache blocks, Cell from, Cell to, boolean columnLines, double fullSag, Profile profile) {
    this.blocks = blocks;
    this.from = from;
    this.columnLines = columnLines;
    this.fullSag = fullSag;
    this.profile = profile;
    int columns = to.column() - from.column();
    int rows = to.row() - from.row();
    count = Math.abs(columnLines ? columns : rows);
    others = Math.abs(columnLines ? rows : columns);
    lineStep = (columnLines ? columns : rows) < 0 ? -1 : 1;
    otherStep = (columnLines ? rows : columns) < 0 ? -1 : 1;
  }

  static void fill(
      BlockCache blocks, Grid grid, double curvature, Cell from, Cell to, Profile profile) {
    profile.beginStraight(from, to);
    for (boolean columnLines : new boolean[] {true, false}) {
      double length = columnLines ? grid.cellHeight(0) : grid.cellWidth(0);
      StraightProfile lines =
          new StraightProfile(blocks, from, to, columnLines, curvature * length * length, profile);
      while (lines.line < lines.count) {
        lines.crossBlock();
      }
    }
  }

  /** Adds the crossings from the next grid line on, until the path leaves the current block. */
  private void crossBlock() {
    // Between its start and this grid line, the path has moved (passed + parts / count) cells
    // parallel to the line.
    int passed = (int) ((long) line * others / count);
    int parts = (int) ((long) line * others % count);
    int own = (columnLines ? from.column() : from.row()) + lineStep * line;
    int other = (columnLines ? from.row() : from.column()) + (otherStep < 0 ? -passed - 1 : passed);
    int lastLine = Math.min(count - 1, line + ((lineStep < 0 ? own : ~own) & MASK));
    int lastPassed = passed + ((otherStep < 0 ? other : ~other) & MASK);
    Block block = columnLines ? blocks.containing(own, other) : blocks.containing(other, own);
    int onward = lineStep * (columnLines ? 1 : Block.STRIDE);
    int sideways = otherStep * (columnLines ? Block.STRIDE : 1);
    // The array index of the crossed grid line's end that is nearer to the start of the path.
    int near =
        (columnLines ? Block.index(own, other) : Block.index(other, own)) - Math.min(0, sideways);
    int wholeStep = others / count;
    int partStep = others % count;
    double perLine = 1.0 / count;
    // Where the path crosses a row line and a column line at the same cell centre, the row line's
    // crossing is listed first.
    int tie = columnLines || others == 0 ? 0 : 1;
    int at = line;
    for (; at <= lastLine && passed <= lastPassed; at++) {
      // This loop uses masks of 0 or -1 in place of branches that the CPU could mispredict.
      int overCentre = (parts - 1) >> 31;
      int far = near + (sideways & ~overCentre);
      double share = parts * perLine;
      double sag = fullSag * share * (1 - share);
      double ground = Lines.interpolated(block.ground, near, far, share) - sag;
      profile.set(
          at - 1 + passed - (tie & overCentre),
          at * perLine,
          ground,
          block.surface == block.ground
              ? ground
              : Lines.interpolated(block.surface, near, far, share) - sag);
      int carry = (count - 1 - parts - partStep) >> 31;
      parts += partStep - (count & carry);
      passed += wholeStep - carry;
      near += onward + (wholeStep - carry) * sideways;
    }
    line = at;
  }
}
