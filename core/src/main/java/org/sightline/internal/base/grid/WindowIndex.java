package org.sightline.internal.base.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds which of many windows touch another. Thread-safe. */
public final class WindowIndex {
  // Testing up to this many windows one by one is quicker than loading the tree's classes.
  private static final int FEW = 16;

  private final List<Window> windows;
  private final @Nullable STRtree tree;

  public WindowIndex(List<Window> windows) {
    this.windows = windows;
    tree = windows.size() <= FEW ? null : treeOf(windows);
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

  /**
   * Returns the positions in the list, in rising order, of the windows that share a cell with the
   * one given.
   */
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
