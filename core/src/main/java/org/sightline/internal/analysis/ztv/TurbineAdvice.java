package org.sightline.internal.analysis.ztv;

import org.sightline.internal.model.observer.EyeAdvice;
import org.sightline.proto.Job;

/**
 * Supplies the advice in warnings and errors about a turbine's position. It differs from the advice
 * for observers because turbines always stand on the DEM, and cannot have an absolute elevation.
 */
class TurbineAdvice implements EyeAdvice {
  @Override
  public String onUnusedZ() {
    return "The elevation of a turbine's base is always taken from the DEM.";
  }

  @Override
  public String onMissingGround(boolean onGrid, boolean hasSea) {
    return onGrid && !hasSea
        ? "add --sea-level 0 if it is at sea"
        : "widen the DEM (at sea, with gdal_translate -projwin"
            + (hasSea ? ")" : " and --sea-level 0)");
  }

  @Override
  public String onCover(Job job) {
    return "Check their heights, and whether the surface has the turbines in it.";
  }

  @Override
  public String onSteepGround() {
    return "Give a finer DEM.";
  }
}
