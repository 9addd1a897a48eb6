package org.sightline.internal.analysis.permeability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * Builds the surface of each vegetation variant in a window. A variant is the ground and its opaque
 * obstacles, plus a subset of the plants: the more permeable a plant, the fewer variants have it.
 */
final class Variants {
  static final int NONE = 0;
  static final int ALL = 101;
  static final int COUNT = 102;

  private final Field ground;
  private final Field opaque;
  private final Window grid;
  private final List<Presence> presences = new ArrayList<>();
  private int[] cells = new int[256];
  private float[] tops = new float[256];
  private Presence changes = new Presence(0, 0);
  private boolean hasPlantsOnVoids;

  Variants(Field ground, Field opaque, Window grid) {
    this.grid = grid;
    this.ground = ground;
    this.opaque = opaque;
  }

  /** Adds a plant over one cell, by index in the window. Its height is in metres above ground. */
  void add(int cell, float height, Presence presence) {
    float top = ground.values()[cell] + height;
    if (Float.isNaN(top)) {
      Window window = ground.window();
      hasPlantsOnVoids |= grid.contains(window.columnOf(cell), window.rowOf(cell));
    }
    if (top > opaque.values()[cell]) {
      int count = presences.size();
      if (count == cells.length) {
        cells = Arrays.copyOf(cells, 2 * count);
        tops = Arrays.copyOf(tops, 2 * count);
      }
      cells[count] = cell;
      tops[count] = top;
      presences.add(presence);
      changes = changes.or(presence.changes());
    }
  }

  /** Returns whether any plant was ignored because the DEM has no value under it. */
  boolean hasPlantsOnVoids() {
    return hasPlantsOnVoids;
  }

  /** Returns whether any plant appears or disappears between this variant and the one before. */
  boolean changesAt(int variant) {
    return changes.includes(variant);
  }

  Field elevations(int variant) {
    Field field = opaque.copy();
    float[] values = field.values();
    for (int i = 0; i < presences.size(); i++) {
      if (presences.get(i).includes(variant)) {
        values[cells[i]] = Math.max(values[cells[i]], tops[i]);
      }
    }
    return field;
  }
}
