package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the groups of observers that links connect. */
final class LinkGroups {
  // A union-find forest: each connected group's root is its observer with the lowest index.
  private final int[] parents;

  LinkGroups(int observers) {
    parents = IntStream.range(0, observers).toArray();
  }

  void join(int from, int to) {
    int one = rootOf(from);
    int other = rootOf(to);
    parents[Math.max(one, other)] = Math.min(one, other);
  }

  /** Returns, for each observer, the number of its group from 1. */
  List<Integer> numbers() {
    List<Integer> groups = new ArrayList<>();
    for (int i = 0, count = 0; i < parents.length; i++) {
      int first = rootOf(i);
      groups.add(first == i ? ++count : groups.get(first));
    }
    return groups;
  }

  private int rootOf(int observer) {
    int at = observer;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
