package org.sightline.internal.analysis.ztv;

import java.util.List;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;

/** What is looked at, and over what. Each is a sweep of its own. */
enum Look {
  TIP,
  HUB,
  BARE_TIP,
  BARE_HUB;

  /** Those that a job takes: the bare ones only if it has screens. */
  static List<Look> of(Job job) {
    TerrainOptions terrain = job.getTerrain();
    boolean bare =
        terrain.getSurfaceCount() == 0
            && PathLists.all(terrain.getBuildings(), terrain.getMoreBuildingsList()).isEmpty()
            && PathLists.all(terrain.getTrees(), terrain.getMoreTreesList()).isEmpty();
    return bare ? List.of(TIP, HUB) : List.of(values());
  }

  boolean isAtHub() {
    return this == HUB || this == BARE_HUB;
  }

  boolean isBare() {
    return this == BARE_TIP || this == BARE_HUB;
  }
}
