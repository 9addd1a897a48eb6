package org.sightline.internal.analysis;

import java.util.function.Function;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Window;
import org.sightline.internal.terrain.TerrainReader;

/** Whether an analysis takes the job's observers, and what their heights are measured from. */
public enum ObserverUse {
  NONE,
  /** Heights are measured from the top of any building or opaque wood in the observer's cell. */
  ON_SURFACE,
  /** Heights are measured from the DEM alone. */
  ON_GROUND,
  /**
   * As on the surface, for the ends of single lines. Tables name them by their ids, which must
   * differ, and the limits of a sweep do not apply.
   */
  LINE_ENDS;

  /** Reads the elevations that such observers stand on. */
  public Function<Window, Field> footing(TerrainReader terrain) {
    return this == ON_GROUND ? terrain::ground : terrain::surface;
  }
}
