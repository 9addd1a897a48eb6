package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.terrain.Mask;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TotalPlan;
import org.sightline.internal.wire.TotalTask;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.TotalOptions;

/** Casts rays from every cell. Each task covers one tile, or a part of its rays or its rows. */
final class TotalComputation implements Computation {
  static final String OBSERVERS = "observers";

  private static final int TASKS_PER_WORKER = 8;
  private static final int BYTES_PER_CELL = 80;
  private static final int PREFERRED_TILE = 256;

  // With --sectors auto a cell's rays depend on each other, so tasks share a tile by strips of this
  // number of rows. In thinner strips, computing the rays' paths would take much time.
  private static final int STRIP = 32;

  // With fewer bundles or strips, reading the terrain would hide the time that each one takes.
  private static final int MIN_SAMPLED_PARTS = 3;

  // The number of fixed sectors that take as long as --sectors auto does on real terrain.
  private static final int AUTO_COST_IN_SECTORS = 160;

  /** Chooses the tile size, and reads the masks that limit where observers stand. */
  @Override
  public void plan(PlanDraft draft) {
    TotalPlan.Builder plan = TotalPlan.newBuilder();
    boolean skyView = new SkyView().isWrittenBy(draft.job());
    draft.tile(
        draft.grid().bounds(),
        PREFERRED_TILE,
        BYTES_PER_CELL + (skyView ? SkyView.BYTES_PER_CELL : 0) + addedRayBytesPerCell(draft),
        draft.resources().without(fieldBytes(draft, plan)));
    if (RayModel.of(draft.job(), draft.grid()).reachesPole()) {
      draft.warn(
          "The DEM reaches a pole, where lines of sight on a grid in degrees are cut short. Near the pole, more than 5%"
              + " of the visible area may be missed. Give --grid projected.");
    }
    TotalOptions options = draft.job().getTotal();
    plan.setMask(
        Mask.plan(PathLists.all(options.getMask(), options.getMoreMasksList()), draft.overlays()));
    draft.plan().setDetails(plan.build().toByteString());
  }

  /** Returns the memory that {@code --sectors auto} needs, in bytes for each cell of a tile. */
  private static int addedRayBytesPerCell(PlanDraft draft) {
    int side = firstChoiceOfSide(draft);
    Window tile = new Window(0, 0, side, side).intersection(draft.grid().bounds());
    return draft.job().getTotal().getAutoSectors() ? AdaptiveCaster.bytesPerCell(tile) : 0;
  }

  /** Returns a tile's side in cells, before any reduction to fit the heap. */
  private static int firstChoiceOfSide(PlanDraft draft) {
    ExecutionOptions execution = draft.job().getExecution();
    return execution.hasTileSize() ? execution.getTileSize() : PREFERRED_TILE;
  }

  /**
   * Decides whether tasks share one copy of the whole terrain or each read their own window,
   * records the choice in {@code plan}, and returns the memory needed in bytes.
   */
  private static long fieldBytes(PlanDraft draft, TotalPlan.Builder plan) {
    RayModel model = RayModel.of(draft.job(), draft.grid());
    Resources resources = draft.resources();
    int side = firstChoiceOfSide(draft);
    Window all = model.grid().bounds();
    Window around =
        model.around(new Window((all.width() - side) / 2, (all.height() - side) / 2, side, side));
    // Nearer to a pole, the same radius spans more columns.
    int widest =
        IntStream.of(0, all.height() - side)
            .map(row -> model.around(new Window((all.width() - side) / 2, row, side, side)).width())
            .reduce(around.width(), Math::max);
    around = new Window(0, 0, widest, around.height());
    // If the rays from one tile cover over a quarter of the grid, one shared copy of the whole grid
    // is better than a separate window for each task.
    boolean shared = 4 * around.area() > all.area();
    plan.setSharesGrid(shared);
    Window field = shared ? all : around;
    int copies = shared ? 1 : resources.threadsPerHeap();
    long cells = RayField.padded(field).area();
    double bytes = (double) cells * RayField.bytesPerCell(draft.plan().getTerrain()) * copies;
    String remedy =
        Double.isInfinite(model.radius()) ? "Give a --radius" : "Give a smaller --radius";
    String work =
        "A total viewshed over "
            + Numbers.readable(field.width())
            + " x "
            + Numbers.readable(field.height())
            + " cells";
    if (cells > Integer.MAX_VALUE - 8) {
      throw new BadInputException(
          work + " exceeds the number of cells that one task can load. " + remedy + ".");
    }
    resources.requireRoom(work, bytes, copies > 1 ? remedy + " or fewer --threads" : remedy);
    return (long) bytes;
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(TotalLayer.all(new Grid(plan.getTerrain().getGrid()).largestCellArea()));
  }

  /** Returns one task per tile. If there are few tiles, each is split among more tasks. */
  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    RayModel model = RayModel.of(budget.job(), budget.grid());
    List<Tile> tiles =
        budget.tiling().tiles().stream()
            .filter(tile -> budget.region().touches(budget.tiling().window(tile)))
            .toList();
    int perTile = (budget.wantedTasks(TASKS_PER_WORKER) + tiles.size() - 1) / tiles.size();
    List<Task> tasks = new ArrayList<>();
    for (Tile tile : tiles) {
      Window cells = budget.tiling().window(tile);
      int parts = model.addsRays() ? (cells.height() + STRIP - 1) / STRIP : model.bundles();
      int shares = Math.min(parts, perTile);
      for (int share = 0; share < shares; share++) {
        int first = share * parts / shares;
        int end = (share + 1) * parts / shares;
        Task.Builder task =
            model.addsRays() ? stripsTask(cells, first, end) : bundlesTask(cells, first, end);
        tasks.add(
            task.setTiles(Window.ofCell(tile.column(), tile.row()).toMessage())
                .addAllRelief(share == 0 ? List.of(tile.key()) : List.of())
                .build());
      }
    }
    return tasks;
  }

  private static Task.Builder bundlesTask(Window tile, int first, int end) {
    TotalTask details = TotalTask.newBuilder().setFirstBundle(first).setEndBundle(end).build();
    return Task.newBuilder()
        .setDetails(details.toByteString())
        .setWork(tile.area() * (end - first))
        .setPreparedCells(tile.area());
  }

  private static Task.Builder stripsTask(Window tile, int first, int end) {
    int endRow = Math.min(tile.height(), end * STRIP);
    TotalTask details = TotalTask.newBuilder().setFirstRow(first * STRIP).setEndRow(endRow).build();
    long cells = (long) tile.width() * (endRow - first * STRIP);
    return Task.newBuilder()
        .setDetails(details.toByteString())
        .setWork(cells * AdaptiveCaster.WORK_PER_CELL)
        .setPreparedCells(tile.area());
  }

  /** Returns a task for a few of a task's bundles of rays, or of its strips of rows. */
  @Override
  public Task sampleOf(TaskBudget budget, Task task, double fraction, long seed) {
    TotalTask own = Details.of(task, TotalTask.parser());
    boolean strips = own.getEndRow() > 0;
    int first = strips ? own.getFirstRow() / STRIP : own.getFirstBundle();
    int parts = (strips ? (own.getEndRow() + STRIP - 1) / STRIP : own.getEndBundle()) - first;
    int count =
        fraction == 0 ? 1 : (int) Math.min(parts, Math.max(MIN_SAMPLED_PARTS, fraction * parts));
    int from = first + (int) (new SplittableRandom(seed).nextDouble() * (parts - count + 1));
    Window cells =
        budget.tiling().window(new Tile(task.getTiles().getColumn(), task.getTiles().getRow()));
    Task.Builder sample =
        strips ? stripsTask(cells, from, from + count) : bundlesTask(cells, from, from + count);
    return sample.setTiles(task.getTiles()).build();
  }

  /**
   * Estimates the time to cast all rays. The SIMD kernel skips most of a ray's distant steps, so
   * its time per ray is modelled as the square root of the number of steps.
   */
  @Override
  public double estimateNanos(PlanDraft draft, List<Eye> eyes) {
    RayModel model = RayModel.of(draft.job(), draft.grid());
    Window all = model.grid().bounds();
    double steps =
        Math.min(
            model.radius() / model.grid().typicalCellWidth(), (all.width() + all.height()) / 4.0);
    int sectors = model.addsRays() ? AUTO_COST_IN_SECTORS : model.bundles() * RayModel.BUNDLE;
    double rays = (double) draft.tiling().output().area() * sectors;
    return rays * (VectorModule.isInUse() ? 3 * Math.sqrt(steps) : 2 * steps);
  }

  @Override
  public String activity() {
    return "casting rays";
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new TotalTasks(scene)::run;
  }

  @Override
  public void finish(MergedTile tile) {
    tile.aggregates().count(OBSERVERS, tile.tally().reached().count());
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    RayModel model = RayModel.of(plan.getJob(), new Grid(plan.getTerrain().getGrid()));
    return new TileDependencies(
        Details.of(plan, TotalPlan.parser()).getMask().getRastersList(),
        (tile, eyes) -> model.around(tile));
  }
}
