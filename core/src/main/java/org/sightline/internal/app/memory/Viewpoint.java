package org.sightline.internal.app.memory;

import java.util.function.Consumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.Sweep;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;
import org.sightline.proto.SightOptions;

/**
 * One placed observer on an open terrain, with everything needed to compute what it sees.
 *
 * @param surface the elevations that block sightlines
 * @param footing the elevations that target heights are measured from
 * @param warnings receives the warnings to return with the result
 */
public record Viewpoint(
    TerrainReader terrain,
    SurfaceCache surface,
    SurfaceCache footing,
    SightOptions sight,
    Eye eye,
    Consumer<String> warnings) {
  /** Returns the {@linkplain Grid#curvature curvature} that the sight options imply. */
  public double curvature() {
    return terrain.grid().curvature(sight);
  }

  /** Returns the wavefront that sweeps this observer's {@code task} outward, tile by tile. */
  Wavefront wavefront(Task task, Tiling tiling) {
    Sweep sweep = Sweep.of(sight.getMethod(), 0);
    return new Wavefront(task, tiling, terrain.grid(), curvature(), sweep, Wavefront.Context.ALONE);
  }

  Surface surfaceOf(TileVisit visit) {
    Surface bare = new Surface(footing.covering(visit.innerTerrain()), visit.window());
    return terrain.hasCover() ? bare.coveredBy(surface.covering(visit.innerTerrain())) : bare;
  }

  /** Returns the transformation from the DEM's CRS to the analysis grid's CRS. */
  Reprojection toGrid() {
    return Reprojection.between(terrain.demCrs(), Crs.ofGrid(terrain.grid()));
  }
}
