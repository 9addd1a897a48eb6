package org.sightline.internal.spi.analysis;

import java.util.function.Function;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions.StandOn;

/** Whether an analysis has observers, and what their heights are measured from. */
public enum ObserverUse {
  NONE,
  /**
   * From the top of whatever is opaque in the observer's cell, unless the job stands on the ground.
   */
  ON_SURFACE,
  /** From the DEM, unless the job asks to stand on the surface. */
  ON_GROUND,
  /** From the DEM, whatever the targets stand on. They come from files of the analysis's own. */
  STRUCTURES,
  /**
   * As on the surface, anywhere on the DEM. The job need list none, since the analysis {@linkplain
   * Analysis#gatherEyes gathers them itself}.
   */
  GATHERED,
  /**
   * As on the surface, for the ends of single lines. Tables name them by their ids, which must
   * differ, and the limits of a sweep do not apply.
   */
  LINE_ENDS;

  /** Reads the elevations that such observers stand on in a job. */
  public Function<Window, Field> footing(TerrainReader terrain, Job job) {
    boolean onGround =
        this == STRUCTURES
            || (this == ON_GROUND && job.getTerrain().getStandOn() != StandOn.SURFACE);
    return onGround ? terrain::ground : terrain::footing;
  }
}
