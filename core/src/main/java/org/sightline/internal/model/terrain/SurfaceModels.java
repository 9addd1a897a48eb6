package org.sightline.internal.model.terrain;

import java.util.List;
import java.util.function.Function;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.wire.RasterPlan;

/** Combines a terrain's surface models into one raster, taking the maximum in each cell. */
final class SurfaceModels {
  // With more surface models than this, a spatial index finds those that touch a window. There can
  // be many, because a shell glob passes each tile as a separate model.
  private static final int MAX_UNINDEXED = 8;

  private final List<Mosaic> models;
  private final WindowIndex places;

  SurfaceModels(List<RasterPlan> plans, Grid grid, Function<RasterPlan, Mosaic> opening) {
    models = plans.stream().map(opening).toList();
    Function<RasterPlan, Window> place =
        plan ->
            plans.size() > MAX_UNINDEXED ? RasterGroups.footprintOnGrid(plan, grid) : grid.bounds();
    places = new WindowIndex(plans.stream().map(place).toList());
  }

  boolean isEmpty() {
    return models.isEmpty();
  }

  /** Returns the elevations in metres, with NaN where no model has a value. */
  Field read(Window window) {
    List<Integer> near = places.touching(window);
    Field highest =
        near.isEmpty() ? Field.filled(window, Float.NaN) : models.get(near.get(0)).read(window);
    near.stream().skip(1).forEach(model -> highest.keepMaximum(models.get(model).read(window)));
    return highest;
  }
}
