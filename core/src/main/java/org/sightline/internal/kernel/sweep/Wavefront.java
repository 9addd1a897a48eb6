package org.sightline.internal.kernel.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.wire.Border;
import org.sightline.internal.wire.Task;

/** Sweeps a task's tiles outward from its eyes, passing the horizon (border) from tile to tile. */
public final class Wavefront {
  private static final int TILES_PER_PREFETCH = 16;

  private final Task task;
  private final Tiling tiling;
  private final Grid grid;
  private final double curvature;
  private final Context context;
  private final Sweep sweep;
  private final BorderStore borders;
  // Collects the horizons that leave the outermost tiles. Null unless a skyline is being computed.
  private @Nullable List<double[]> outermost;
  // Caches the cells in range, which stay the same when an eye is swept again from another height
  // or over other vegetation.
  private @Nullable Reached lastReached;

  private Region region = Region.EVERYWHERE;
  private boolean usesFloor;
  private Consumer<List<Window>> prefetch = windows -> {};

  private record Reached(TileVisit visit, Reach reach, BitSet voids, BitSet cells) {}

  /** Connects a wavefront to the tasks that run before and after its own. */
  public interface Context {
    /** A context that ignores progress, for a self-contained task of whole quadrants. */
    Context ALONE = new Context() {};

    /** Returns all tile-edge horizons from the previous wave, even those for other tasks. */
    default Iterable<Border> borders() {
      return List.of();
    }

    /** Returns the consumer of the tile-edge horizons that the next wave of tasks needs. */
    default Consumer<Border> next() {
      return border -> {};
    }

    /** Reports that {@code work} more units of the task's work are done. */
    default void advance(long work) {}
  }

  /** Prepares to sweep a task. For {@code curvature}, see {@link Grid#curvature}. */
  public Wavefront(
      Task task, Tiling tiling, Grid grid, double curvature, Sweep sweep, Context context) {
    this.task = task;
    this.tiling = tiling;
    this.grid = grid;
    this.curvature = curvature;
    this.context = context;
    this.sweep = sweep;
    this.borders = new BorderStore(task, context.borders());
  }

  /** Tells {@code reader} of the next tiles' terrain before they are swept, and returns this. */
  public Wavefront prefetchingWith(Consumer<List<Window>> reader) {
    prefetch = reader;
    return this;
  }

  /**
   * Limits the cells that views reach to a region's, and returns this wavefront. All other cells
   * still block.
   *
   * @param skipsLowGround whether to skip the terrain that is too low to hide any of those cells,
   *     which only the exact sweeps can do
   */
  public Wavefront restrictedTo(Region wanted, boolean skipsLowGround) {
    region = wanted;
    usesFloor = skipsLowGround && wanted.isGiven();
    return this;
  }

  /** Visits the tiles from the eyes outward, then emits the horizons that later tasks need. */
  public void forEachTile(Consumer<TileVisit> visitor) {
    List<TileVisit> visits = TileVisit.allOf(task, tiling, grid, curvature);
    for (int i = 0; i < visits.size(); i++) {
      if (i % TILES_PER_PREFETCH == 0) {
        prefetch.accept(
            visits.subList(i, Math.min(visits.size(), i + TILES_PER_PREFETCH)).stream()
                .map(TileVisit::terrain)
                .toList());
      }
      TileVisit visit = visits.get(i);
      visitor.accept(visit);
      context.advance(visit.work() * EyeTasks.passes(task));
    }
    borders.emitRemaining(context.next());
  }

  /**
   * Returns what an eye sees of a tile. Call it once for each of the visit's eyes and each variant
   * of the surface. Otherwise the tiles further out are computed as if this tile hid nothing.
   */
  public View look(TileVisit visit, EyeGeometry eye, Surface surface, int variant) {
    return look(visit, eye, surface, variant, false);
  }

  /** Like {@link #look}, but slower, as it also measures each cell's depth below the horizon. */
  public View measure(TileVisit visit, EyeGeometry eye, Surface surface) {
    return look(visit, eye, surface, 0, true);
  }

  private View look(
      TileVisit visit, EyeGeometry eye, Surface surface, int variant, boolean depths) {
    Window tile = visit.window();
    BitSet reached = reached(visit, eye, surface);
    View view = new View(reached, tile.cells(), depths);
    for (Quadrant quadrant : Quadrant.values()) {
      Window part =
          quadrant.isIn(task.getQuadrants()) ? TileVisit.part(quadrant, eye, tile) : Window.EMPTY;
      if (!part.isEmpty()) {
        Borders inward =
            borders.peek(visit.tile(), BorderStore.sweepId(eye.eye(), variant, quadrant));
        BooleanSupplier bordersNeeded = () -> bordersNeeded(visit.tile(), quadrant, eye);
        Frame frame = new Frame(quadrant, eye, surface, tile, part, bordersNeeded);
        if (usesFloor && !depths && outermost == null) {
          frame.floor = Optional.of(new HorizonFloor(eye, quadrant, region));
        }
        view.inward.put(quadrant, inward);
        view.outward.put(quadrant, sweep.sweep(frame, inward, view));
      }
    }
    passOn(visit, eye, variant, view);
    view.visible.and(reached);
    surface.hideCovered(view, tile, eye.eye().getTargetHeight());
    if (eye.limitsRise()) {
      keepAdmitted(view.visible, tile, eye, surface.ground());
    }
    return view;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing contents would cost what the cache saves.
  private BitSet reached(TileVisit visit, EyeGeometry eye, Surface surface) {
    Reached last = lastReached;
    if (last == null
        || last.visit != visit
        || last.reach != eye.reach()
        || last.voids != surface.voids()) {
      Window tile = visit.window();
      BitSet cells =
          visit.yieldsResults() && region.touches(tile)
              ? eye.reach().cells(tile, TileVisit.part(task, eye, tile))
              : new BitSet();
      cells.andNot(surface.voids());
      region.restrict(cells, tile);
      last = new Reached(visit, eye.reach(), surface.voids(), cells);
      lastReached = last;
    }
    return last.cells;
  }

  /**
   * Reuses {@code earlier}, the result of sweeping identical elevations in this tile, for the
   * surface variant {@code variant}, if the horizons entering the tile are also identical. Returns
   * true if it did, in which case {@link #look} is not needed.
   */
  public boolean repeat(TileVisit visit, EyeGeometry eye, int variant, View earlier) {
    for (Map.Entry<Quadrant, Borders> before : earlier.inward.entrySet()) {
      int id = BorderStore.sweepId(eye.eye(), variant, before.getKey());
      if (!borders.peek(visit.tile(), id).hasSameValues(before.getValue())) {
        return false;
      }
    }
    passOn(visit, eye, variant, earlier);
    return true;
  }

  private void passOn(TileVisit visit, EyeGeometry eye, int variant, View view) {
    Tile tile = visit.tile();
    for (Map.Entry<Quadrant, Borders> leaving : view.outward.entrySet()) {
      Quadrant quadrant = leaving.getKey();
      int id = BorderStore.sweepId(eye.eye(), variant, quadrant);
      borders.remove(tile, id);
      for (boolean sideways : new boolean[] {true, false}) {
        double[] values = sideways ? leaving.getValue().sideways() : leaving.getValue().onward();
        Optional<Tile> next = nextTile(tile, quadrant, eye, sideways);
        if (next.isPresent()) {
          borders.put(next.get(), id, sideways, values);
        } else if (outermost != null) {
          outermost.add(values);
        }
      }
    }
  }

  private boolean bordersNeeded(Tile tile, Quadrant quadrant, EyeGeometry eye) {
    return outermost != null
        || nextTile(tile, quadrant, eye, true).isPresent()
        || nextTile(tile, quadrant, eye, false).isPresent();
  }

  /** Returns the next tile outward in the row ({@code sideways}) or column, if it is in range. */
  private Optional<Tile> nextTile(Tile tile, Quadrant quadrant, EyeGeometry eye, boolean sideways) {
    Tile next =
        sideways
            ? new Tile(tile.column() + quadrant.stepX, tile.row())
            : new Tile(tile.column(), tile.row() + quadrant.stepY);
    return TileVisit.part(quadrant, eye, tiling.window(next)).isEmpty()
        ? Optional.empty()
        : Optional.of(next);
  }

  /**
   * Sweeps the whole task, only to find the skyline. The task must be one whole quadrant of one
   * eye, and the sweep must be exact.
   */
  public Skyline skyline(Function<TileVisit, Surface> surfaces) {
    List<double[]> leaving = new ArrayList<>();
    outermost = leaving;
    forEachTile(visit -> look(visit, visit.eyes().get(0), surfaces.apply(visit), 0));
    Quadrant quadrant = Quadrant.onlyOneIn(task.getQuadrants()).orElseThrow();
    return new Skyline(EyeGeometry.of(task.getEyes(0), grid, curvature), quadrant, leaving);
  }

  private static void keepAdmitted(BitSet visible, Window tile, EyeGeometry eye, Field ground) {
    tile.forEach(
        visible,
        (cell, column, row) -> {
          double rise = eye.rise(ground, column, row) + eye.eye().getTargetHeight();
          if (eye.minAllowedRise(eye.squaredDistance(column, row), rise) != rise) {
            visible.clear(cell);
          }
        });
  }
}
