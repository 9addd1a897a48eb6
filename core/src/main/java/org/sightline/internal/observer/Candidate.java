package org.sightline.internal.observer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Tile;
import org.sightline.internal.grid.Window;
import org.sightline.internal.wire.Eye;

/** An observer that has a cell, but has not been checked against the ground there. */
record Candidate(Site site, Eye.Builder eye) {
  private static final int READING_BLOCK = 256;

  Window cell() {
    return Window.ofCell(eye.getColumn(), eye.getRow());
  }

  /** The positions in the list of those that are close enough to share one read of the ground. */
  static Collection<List<Integer>> neighbourhoods(List<Candidate> all) {
    Map<Tile, List<Integer>> blocks = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Window block = all.get(i).cell().inSquaresOf(READING_BLOCK);
      blocks
          .computeIfAbsent(new Tile(block.column(), block.row()), key -> new ArrayList<>())
          .add(i);
    }
    return blocks.values();
  }

  static Window boxAround(List<Candidate> all, List<Integer> members) {
    return members.stream().map(i -> all.get(i).cell()).reduce(Window.EMPTY, Window::union);
  }

  /** The elevation under each, and NaN over a void or off the grid. */
  static float[] groundUnder(List<Candidate> all, Grid grid, Function<Window, Field> ground) {
    float[] elevations = new float[all.size()];
    Arrays.fill(elevations, Float.NaN);
    for (List<Integer> members : neighbourhoods(all)) {
      Window box = boxAround(all, members).intersection(grid.bounds());
      if (!box.isEmpty()) {
        Field field = ground.apply(box);
        members.forEach(
            i -> elevations[i] = field.at(all.get(i).eye.getColumn(), all.get(i).eye.getRow()));
      }
    }
    return elevations;
  }
}
