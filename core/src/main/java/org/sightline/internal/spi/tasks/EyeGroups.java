package org.sightline.internal.spi.tasks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;

/** Groups nearby eyes, so that a task reads each tile and sums its results once per group. */
public final class EyeGroups {
  private EyeGroups() {}

  /**
   * Returns groups of at most {@code maxSize} eyes that lie in the same tile, so that a task can
   * visit the tiles in a single order, nearest first, for all eyes of a group.
   */
  static List<List<Eye>> byTile(List<Eye> eyes, Tiling tiling, long maxSize) {
    Map<Tile, List<Eye>> homes = new LinkedHashMap<>();
    for (Eye eye : eyes) {
      Tile home = tiling.tileAt(eye.getColumn(), eye.getRow());
      homes.computeIfAbsent(home, tile -> new ArrayList<>()).add(eye);
    }
    List<List<Eye>> groups = new ArrayList<>();
    for (List<Eye> neighbours : homes.values()) {
      int size = neighbours.size();
      long count = (size + maxSize - 1) / maxSize;
      for (long i = 0; i < count; i++) {
        groups.add(neighbours.subList((int) (i * size / count), (int) ((i + 1) * size / count)));
      }
    }
    return groups;
  }

  /**
   * Returns compact groups of similar size, with at most {@code maxSize} eyes each. A group may
   * span several tiles, so it must be swept one quadrant at a time.
   */
  static List<List<Eye>> byRegion(List<Eye> eyes, long maxSize) {
    List<List<Eye>> groups = new ArrayList<>();
    divide(new ArrayList<>(eyes), (eyes.size() + maxSize - 1) / maxSize, groups);
    return groups;
  }

  /** Returns the eyes ordered so that consecutive eyes are usually close together. */
  public static List<Eye> byNearness(List<Eye> eyes) {
    return eyes.isEmpty() ? eyes : byRegion(eyes, 1).stream().flatMap(List::stream).toList();
  }

  /** Makes {@code parts} groups by recursively cutting the longer side of the bounding box. */
  private static void divide(List<Eye> eyes, long parts, List<List<Eye>> groups) {
    if (parts <= 1) {
      groups.add(eyes);
      return;
    }
    Window box = Window.around(eyes, eye -> Window.ofCell(eye.getColumn(), eye.getRow()));
    eyes.sort(Comparator.comparingInt(box.width() >= box.height() ? Eye::getColumn : Eye::getRow));
    int cut = (int) (eyes.size() * (parts / 2) / parts);
    divide(eyes.subList(0, cut), parts / 2, groups);
    divide(eyes.subList(cut, eyes.size()), parts - parts / 2, groups);
  }
}
