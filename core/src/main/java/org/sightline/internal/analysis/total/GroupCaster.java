package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Window;

/**
 * Casts single rays from chosen {@linkplain CellGroups groups} of cells, and stores each ray's
 * results apart. It maps groups to vectors, which may be narrower or wider than a group.
 */
final class GroupCaster {
  private static final int GROUP_LANES = (1 << CellGroups.WIDTH) - 1;

  /** Rows of observers that are cast together, and the range of their groups' numbers. */
  static final class Patch {
    final Lanes[] rows;
    private final int firstGroup;
    private final int lastGroup;

    private Patch(Lanes[] rows, int firstGroup, int lastGroup) {
      this.rows = rows;
      this.firstGroup = firstGroup;
      this.lastGroup = lastGroup;
    }
  }

  private final PatchCaster caster;
  private final RayField field;
  private final CellGroups groups;
  private final BitSet occupied = new BitSet();
  private final List<Patch> patches = new ArrayList<>();
  private final Lanes[] chosenRows = new Lanes[RayField.BAND];

  /**
   * Creates a caster for those of {@code groups} that hold an observer. Their other cells cast rays
   * too, but are not {@linkplain Lanes#tallied tallied}.
   *
   * @param groups cells that all lie in one {@linkplain RayModel#band band} of rows
   * @param observers the cells that have an observer, by their index in {@code groups.cells()}
   */
  GroupCaster(PatchCaster caster, RayField field, CellGroups groups, BitSet observers) {
    this.caster = caster;
    this.field = field;
    this.groups = groups;
    Window all = groups.cells();
    all.forEach(observers, (cell, column, row) -> occupied.set(groups.groupOf(column, row)));
    BitSet casting = field.footingIn(all).voids(all);
    casting.flip(0, all.cells());
    for (int cell = 0; cell < all.cells(); cell += CellGroups.WIDTH) {
      if (!occupied.get(groups.groupOf(all.columnOf(cell), all.rowOf(cell)))) {
        casting.clear(cell, cell + CellGroups.WIDTH);
      }
    }
    // A lane east of the grid would have a negative number of steps to the edge. Lanes west of the
    // grid stay, so that vectors line up with groups.
    int endColumn = Math.min(all.endColumn(), field.window.endColumn());
    Window cells = Window.between(all.column(), all.row(), endColumn, all.endRow());
    for (Lanes[] rows : caster.patchesOf(cells, casting, all)) {
      for (Lanes lanes : rows) {
        int first = all.index(lanes.cells.column(), lanes.cells.row());
        lanes.tallied = Lanes.maskOf(observers.get(first, first + lanes.cells.width()));
      }
      Window top = rows[0].cells;
      Window bottom = rows[rows.length - 1].cells;
      patches.add(
          new Patch(
              rows,
              groups.groupOf(top.column(), top.row()),
              groups.groupOf(bottom.endColumn() - 1, bottom.row())));
    }
  }

  /** Returns the numbers of the groups that hold an observer. */
  BitSet occupied() {
    return occupied;
  }

  List<Patch> patches() {
    return patches;
  }

  /**
   * Casts {@code ray} from the {@code chosen} groups into {@code results}, and passes each row of
   * observers that cast it to {@code afterRay}.
   */
  void cast(Ray ray, BitSet chosen, float[] results, Consumer<Lanes> afterRay) {
    for (Patch patch : patches) {
      int next = chosen.nextSetBit(patch.firstGroup);
      if (next >= 0 && next <= patch.lastGroup) {
        Lanes[] rows = select(patch, chosen);
        cast(ray, rows, results);
        for (Lanes lanes : rows) {
          afterRay.accept(lanes);
        }
      }
    }
  }

  /**
   * Casts {@code ray} from one patch, and stores the area and the volume that each cell sees in its
   * {@linkplain CellGroups#slotOf slots} of {@code results}.
   */
  void cast(Ray ray, Lanes[] rows, float[] results) {
    caster.cast(ray, rows);
    float wedge = (float) caster.firstWedge(ray);
    for (Lanes lanes : rows) {
      Window cells = lanes.cells;
      for (int first = 0; first < cells.width(); first += CellGroups.WIDTH) {
        int slot = groups.slotOf(cells.column() + first, cells.row());
        int end = Math.min(cells.width(), first + CellGroups.WIDTH);
        for (int lane = first; lane < end; lane++, slot++) {
          if (lanes.observes(lane)) {
            results[slot] = lanes.area[lane];
            results[slot + CellGroups.WIDTH] = lanes.volume[lane] + wedge;
          }
          lanes.area[lane] = 0;
          lanes.volume[lane] = 0;
        }
      }
    }
  }

  /** Returns the rows of a patch that have a chosen group, with all other lanes turned off. */
  private Lanes[] select(Patch patch, BitSet chosen) {
    int count = 0;
    for (Lanes lanes : patch.rows) {
      Window cells = lanes.cells;
      int mask = 0;
      for (int lane = 0; lane < cells.width(); lane += CellGroups.WIDTH) {
        if (chosen.get(groups.groupOf(cells.column() + lane, cells.row()))) {
          mask |= GROUP_LANES << lane;
        }
      }
      if (mask != 0) {
        lanes.limitTo(field, mask);
        chosenRows[count++] = lanes;
      }
    }
    return Arrays.copyOf(chosenRows, count);
  }

  /** Turns all of a row's lanes on again, and puts their totals where the layers read them. */
  void setTotals(Lanes lanes, RayRefiner refiner) {
    lanes.limitTo(field, Lanes.ALL);
    for (int lane = 0; lane < lanes.cells.width(); lane++) {
      int slot = groups.slotOf(lanes.cells.column() + lane, lanes.cells.row());
      lanes.area[lane] = (float) refiner.total(slot);
      lanes.volume[lane] = (float) refiner.total(slot + CellGroups.WIDTH);
    }
  }
}
