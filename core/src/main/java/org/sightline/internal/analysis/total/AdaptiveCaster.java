package org.sightline.internal.analysis.total;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.proto.Job;

/**
 * Casts the rays of {@code --sectors auto} from the observers in a tile, and adds what they see to
 * the tile's layers. For each block of rows it casts the evenly spaced rays, and then those that a
 * {@link RayRefiner} asks for.
 */
final class AdaptiveCaster {
  /** The progress reported for each cell: one unit for each even ray, and one for each gap. */
  static final int WORK_PER_CELL = 2 * RayRefiner.SECTORS;

  // A block keeps the results of all its even rays, so its size is limited. It is large because the
  // rays' paths are computed anew for each block.
  private static final int MAX_BLOCK_CELLS = 1 << 16;

  // Each cell has an area and a volume for each even ray, and about 120 bytes in the refiner.
  private static final int BYTES_PER_BLOCK_CELL = 2 * Float.BYTES * RayRefiner.SECTORS + 120;

  // The number of even rays that a patch casts in a row. Rays further apart share too few cells to
  // gain from the CPU cache.
  private static final int BUNDLE = 4;

  private final RayModel model;
  private final RayField field;
  private final PatchCaster caster;
  private final Window tile;
  private final BitSet observers;
  private final Tally tally;
  private final List<TotalLayer> afterEvenRay;
  private final List<TotalLayer> afterAddedRay;
  private final List<TotalLayer> afterAllRays;
  private long rays;

  /** Takes the same arguments as {@link TileCaster}. */
  AdaptiveCaster(
      RayModel model,
      RayField field,
      RayKernel kernel,
      Window tile,
      BitSet observers,
      Tally tally,
      Job job) {
    this.model = model;
    this.field = field;
    this.tile = tile;
    this.observers = observers;
    this.tally = tally;
    caster = new PatchCaster(model, field, kernel);
    List<TotalLayer> layers = TotalLayer.begun(job, field, model.grid(), tile);
    afterEvenRay = layers.stream().filter(TotalLayer::talliesEachRay).toList();
    afterAddedRay = layers.stream().filter(TotalLayer::talliesAddedRays).toList();
    afterAllRays = layers.stream().filter(layer -> !layer.talliesEachRay()).toList();
  }

  /** Returns a block's memory, in bytes for each cell of {@code tile}. */
  static int bytesPerCell(Window tile) {
    double share = Math.min(1, (double) blockRows(tile.width()) / tile.height());
    return (int) Math.ceil(BYTES_PER_BLOCK_CELL * share);
  }

  private static int blockRows(int columns) {
    return Math.max(1, MAX_BLOCK_CELLS / columns / RayField.BAND) * RayField.BAND;
  }

  /** Returns the number of rays so far, summed over the tile's observers. */
  long rays() {
    return rays;
  }

  /** See {@link PatchCaster#samples}. */
  long samples() {
    return caster.samples();
  }

  /** Casts all rays from a range of rows, which are counted from the tile's first row. */
  void cast(int firstRow, int endRow, ResultArrays pool, LongConsumer progress) {
    int height = blockRows(tile.width());
    for (int row = firstRow; row < endRow; row += height) {
      Window rows =
          new Window(tile.column(), tile.row() + row, tile.width(), Math.min(height, endRow - row));
      model.bandsOf(rows).forEach(block -> cast(block, pool, progress));
    }
  }

  private void cast(Window block, ResultArrays pool, LongConsumer progress) {
    int firstCell = tile.index(block.column(), block.row());
    BitSet own = observers.get(firstCell, firstCell + block.cells());
    if (own.isEmpty()) {
      progress.accept(block.area() * WORK_PER_CELL);
      return;
    }
    CellGroups groups = CellGroups.covering(block, model.grid());
    BitSet inGroups = new BitSet();
    block.forEach(own, (cell, column, row) -> inGroups.set(groups.cells().index(column, row)));
    GroupCaster groupCaster = new GroupCaster(caster, field, groups, inGroups);
    float[][] results = pool.take(groups.count() * CellGroups.SLOTS);
    for (int first = 0; first < model.sectors(); first += BUNDLE) {
      int count = Math.min(BUNDLE, model.sectors() - first);
      castBundle(groupCaster, groups.cells(), first, count, results);
      progress.accept(block.area() * count);
    }
    RayRefiner refiner =
        new RayRefiner(
            results,
            groups.count(),
            groupCaster.occupied(),
            (sector, chosen, added) -> {
              Offsets.Vector direction = toward(sector);
              groupCaster.cast(
                  caster.ray(sector, groups.cells()),
                  chosen,
                  added,
                  lanes -> tally(afterAddedRay, lanes, direction));
            });
    for (int sector = 0; sector < model.sectors(); sector++) {
      refiner.refine(sector);
      progress.accept(block.area());
    }
    pool.release(results);
    tallyTotals(groupCaster, refiner);
    block.forEach(own, (cell, column, row) -> rays += refiner.rays(groups.groupOf(column, row)));
  }

  /** Casts {@code count} even rays from each patch in turn, because they read similar cells. */
  private void castBundle(
      GroupCaster groupCaster, Window cells, int first, int count, float[][] results) {
    Ray[] bundle = new Ray[count];
    Arrays.setAll(bundle, i -> caster.ray(first + i, cells));
    Offsets.Vector[] directions = new Offsets.Vector[count];
    Arrays.setAll(directions, i -> toward(first + i));
    for (GroupCaster.Patch patch : groupCaster.patches()) {
      for (int i = 0; i < count; i++) {
        groupCaster.cast(bundle[i], patch.rows, results[first + i]);
        for (Lanes lanes : patch.rows) {
          tally(afterEvenRay, lanes, directions[i]);
        }
      }
    }
  }

  private void tallyTotals(GroupCaster groupCaster, RayRefiner refiner) {
    Offsets.Vector last = toward(model.sectors() - 1);
    for (GroupCaster.Patch patch : groupCaster.patches()) {
      for (Lanes lanes : patch.rows) {
        groupCaster.setTotals(lanes, refiner);
        tally(afterAllRays, lanes, last);
      }
    }
  }

  private Offsets.Vector toward(double sector) {
    return Sector.toward(360.0 * sector / model.sectors());
  }

  private void tally(List<TotalLayer> layers, Lanes lanes, Offsets.Vector direction) {
    if (!layers.isEmpty()) {
      // The rays' first wedges are already part of the totals.
      TotalLayer.Cast cast = TotalLayer.Cast.in(tile, lanes, 0, direction);
      layers.forEach(layer -> layer.tally(cast, tally));
    }
  }
}
