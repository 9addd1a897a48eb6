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

/** Two ways to put eyes together that share the tiles which they read and tally. */
public final class EyeGroups {
  private EyeGroups() {}

  /**
   * Groups whose eyes all stand in one tile, so that one order of the tiles leads outward for all.
   */
  static List<List<Eye>> byTile(List<Eye> eyes, Tiling tiling, long largest) {
    Map<Tile, List<Eye>> homes = new LinkedHashMap<>();
    for (Eye eye : eyes) {
      homes
          .computeIfAbsent(tiling.tileAt(eye.getColumn(), eye.getRow()), tile -> new ArrayList<>())
          .add(eye);
    }
    List<List<Eye>> groups = new ArrayList<>();
    for (List<Eye> neighbours : homes.values()) {
      long count = (neighbours.size() + largest - 1) / largest;
      for (long i = 0; i < count; i++) {
        groups.add(
            neighbours.subList(
                (int) (i * neighbours.size() / count),
                (int) ((i + 1) * neighbours.size() / count)));
      }
    }
    return groups;
  }

  /**
   * Compact groups of about one size, wherever their eyes stand. They must sweep a quadrant at a
   * time.
   */
  static List<List<Eye>> byRegion(List<Eye> eyes, long largest) {
    List<List<Eye>> groups = new ArrayList<>();
    divide(new ArrayList<>(eyes), (eyes.size() + largest - 1) / largest, groups);
    return groups;
  }

  /** The eyes in an order in which most stand near the one before. */
  public static List<Eye> byNearness(List<Eye> eyes) {
    return eyes.isEmpty() ? eyes : byRegion(eyes, 1).stream().flatMap(List::stream).toList();
  }

  /** Cuts the box around the eyes across its longer side, again and again. */
  private static void divide(List<Eye> eyes, long parts, List<List<Eye>> groups) {
    if (parts <= 1) {
      groups.add(eyes);
      return;
    }
    Window box = Window.EMPTY;
    for (Eye eye : eyes) {
      box = box.union(Window.ofCell(eye.getColumn(), eye.getRow()));
    }
    eyes.sort(Comparator.comparingInt(box.width() >= box.height() ? Eye::getColumn : Eye::getRow));
    int cut = (int) (eyes.size() * (parts / 2) / parts);
    divide(eyes.subList(0, cut), parts / 2, groups);
    divide(eyes.subList(cut, eyes.size()), parts - parts / 2, groups);
  }
}
