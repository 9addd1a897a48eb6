package org.sightline.internal.model.terrain;

import java.util.BitSet;
import java.util.List;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.wire.MaskPlan;
import org.sightline.internal.wire.RasterPlan.Use;

/** The cells inside any of the mask's polygons, or non-zero in any of its rasters. Thread-safe. */
public final class Mask {
  private final MaskPlan plan;
  private final List<Mosaic> rasters;

  public Mask(MaskPlan plan, TerrainReader terrain) {
    this.plan = plan;
    rasters = terrain.mosaics(plan.getRastersList());
  }

  /** Validates the mask files, and stores their polygons. With no files, every cell is inside. */
  public static MaskPlan plan(List<String> paths, Overlays overlays) {
    Overlays.Sorted masks = overlays.sort(paths, Use.NUMBERS);
    MaskPlan.Builder plan = MaskPlan.newBuilder().addAllRasters(masks.rasters());
    if (!masks.shapePaths().isEmpty()) {
      Overlays.ShapeReader area =
          (feature, shape) -> {
            Overlays.requirePolygons(feature);
            return 0;
          };
      plan.setShapes(overlays.shapes(masks.shapePaths(), Schema.ofFeatures("mask"), area));
    }
    return plan.build();
  }

  /** Returns the cells of {@code window} that are inside the mask, by their index in the window. */
  public BitSet cells(Window window) {
    BitSet inside = new BitSet(window.cells());
    if (plan.hasShapes()) {
      ShapeBuckets.forEach(
          plan.getShapes(),
          window,
          shape -> Polygons.forEachCell(shape, window, (cell, column, row) -> inside.set(cell)));
    } else if (rasters.isEmpty()) {
      inside.set(0, window.cells());
    }
    for (Mosaic raster : rasters) {
      float[] values = raster.read(window).values();
      for (int cell = 0; cell < values.length; cell++) {
        if (Math.abs(values[cell]) > 0) {
          inside.set(cell);
        }
      }
    }
    return inside;
  }
}
