package org.sightline.internal.base.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** A spatial index that finds which windows of a list overlap a query window. Thread-safe. */
public final class WindowIndex {
  // Up to this number of windows, a linear scan is faster than loading the R-tree's classes.
  private static final int MAX_LINEAR_SCAN = 16;

  private final List<Window> windows;
  private final @Nullable STRtree tree;

  public WindowIndex(List<Window> windows) {
    this.windows = windows;
    tree = windows.size() <= MAX_LINEAR_SCAN ? null : treeOf(windows);
  }

  private static STRtree treeOf(List<Window> windows) {
    STRtree tree = new STRtree();
    for (int i = 0; i < windows.size(); i++) {
      tree.insert(boxOf(windows.get(i)), i);
    }
    tree.build();
    return tree;
  }

  private static Envelope boxOf(Window window) {
    return new Envelope(window.column(), window.endColumn(), window.row(), window.endRow());
  }

  /** Returns the list indexes, in ascending order, of the windows that overlap {@code window}. */
  public List<Integer> touching(Window window) {
    List<Integer> found = new ArrayList<>();
    if (tree == null) {
      for (int i = 0; i < windows.size(); i++) {
        found.add(i);
      }
    } else {
      tree.query(boxOf(window), position -> found.add((Integer) position));
      Collections.sort(found);
    }
    found.removeIf(position -> !windows.get(position).intersects(window));
    return found;
  }
}
