package org.sightline.internal.analysis.ztv;

import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;

/**
 * The kinds of sweep (viewshed computation) that are run for each turbine: from its tip or its hub,
 * and with screens (buildings, trees or a surface model) or over bare ground.
 */
enum SweepKind {
  TIP,
  HUB,
  BARE_TIP,
  BARE_HUB;

  /**
   * Returns a job's sweeps. Bare ones are needed only with buildings, trees or a surface model, and
   * a development has no hubs.
   */
  static List<SweepKind> of(Job job) {
    TerrainOptions terrain = job.getTerrain();
    boolean bare =
        terrain.getSurfaceCount() == 0
            && PathLists.all(terrain.getBuildings(), terrain.getMoreBuildingsList()).isEmpty()
            && PathLists.all(terrain.getTrees(), terrain.getMoreTreesList()).isEmpty();
    return Stream.of(values())
        .filter(kind -> !(kind.isBare() && bare) && !(kind.isAtHub() && Development.isIn(job)))
        .toList();
  }

  boolean isAtHub() {
    return this == HUB || this == BARE_HUB;
  }

  boolean isBare() {
    return this == BARE_TIP || this == BARE_HUB;
  }
}
