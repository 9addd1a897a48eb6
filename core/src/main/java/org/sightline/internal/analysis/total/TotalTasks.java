package org.sightline.internal.analysis.total;

import java.lang.ref.SoftReference;
import java.util.BitSet;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.terrain.Mask;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TotalPlan;
import org.sightline.internal.wire.TotalTask;

/**
 * Runs a total viewshed's tasks. Each casts a range of rays from every cell of one tile or, with
 * {@code --sectors auto}, all rays from a range of the tile's rows.
 */
final class TotalTasks {
  /** The name of the counter for the total number of steps along all rays. */
  static final String SAMPLES = Aggregates.EFFORT + "samples";

  /** The name of the counter for the rays of {@code --sectors auto}, summed over all observers. */
  static final String RAYS = "rays";

  /** The name of the counter for observers whose eye is below the surface, as inside a building. */
  static final String COVERED = "covered_eyes";

  private final Scene scene;
  private final TotalPlan plan;
  private final RayModel model;
  private final Mask mask;
  private final ResultArrays resultArrays = new ResultArrays();
  // The whole terrain, shared by all tasks. The reference is soft because a cluster's worker may
  // go on to write the report without painting a tile, which is when this object is dropped.
  private SoftReference<RayField> whole = new SoftReference<>(null);

  TotalTasks(Scene scene) {
    this.scene = scene;
    plan = Details.of(scene.plan(), TotalPlan.parser());
    model = RayModel.of(scene.job(), scene.grid());
    mask = new Mask(plan.getMask(), scene.terrain());
  }

  void run(Task task, TaskContext context) {
    Tile tile = new Tile(task.getTiles().getColumn(), task.getTiles().getRow());
    Window window = scene.tiling().window(tile);
    Field ground = scene.terrain().ground(window);
    Field surface = scene.terrain().surfaceOver(ground);
    Tally tally = scene.newTally(task, tile, surface);
    BitSet observers = mask.cells(window);
    scene.region().restrict(observers, window);
    observers.andNot((scene.terrain().hasCoveredEyes() ? ground : surface).voids(window));
    tally.reached().put(observers, 1);
    if (observers.isEmpty()) {
      context.advance(task.getWork());
    } else {
      TotalTask own = Details.of(task, TotalTask.parser());
      if (own.getFirstBundle() == 0 && own.getFirstRow() == 0 && scene.terrain().hasCoveredEyes()) {
        tally.aggregates().count(COVERED, countCovered(ground, surface, observers));
      }
      RayKernel kernel = RayKernel.of(VectorModule.isInUse());
      if (model.addsRays()) {
        AdaptiveCaster caster =
            new AdaptiveCaster(model, field(window), kernel, window, observers, tally, scene.job());
        caster.cast(own.getFirstRow(), own.getEndRow(), resultArrays, context::advance);
        tally.aggregates().count(RAYS, caster.rays());
        tally.aggregates().count(SAMPLES, caster.samples());
      } else {
        TileCaster caster =
            new TileCaster(model, field(window), kernel, window, observers, tally, scene.job());
        for (int bundle = own.getFirstBundle(); bundle < own.getEndBundle(); bundle++) {
          caster.cast(bundle);
          context.advance(window.area());
        }
        tally.aggregates().count(SAMPLES, caster.samples());
      }
    }
    context.emit(tile.key(), tally);
  }

  private long countCovered(Field ground, Field surface, BitSet observers) {
    BitSet covered =
        surface.exceeding(ground, model.eyeHeight() + EyeGeometry.GRAZING, ground.window());
    covered.and(observers);
    return covered.cardinality();
  }

  private RayField field(Window tile) {
    return plan.getSharesGrid() ? whole() : RayField.read(scene.terrain(), model.around(tile));
  }

  private synchronized RayField whole() {
    RayField field = whole.get();
    if (field == null) {
      field = RayField.read(scene.terrain(), scene.grid().bounds());
      whole = new SoftReference<>(field);
    }
    return field;
  }
}
