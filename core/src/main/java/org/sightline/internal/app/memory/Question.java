package org.sightline.internal.app.memory;

import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.Sweep;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;

/**
 * One eye on an open terrain.
 *
 * @param surface has what blocks the view
 * @param footing has what targets stand on
 */
public record Question(
    TerrainReader terrain,
    SurfaceCache surface,
    SurfaceCache footing,
    SightOptions sight,
    Eye eye) {
  /** A wavefront that takes a task of the eye through these tiles. */
  Wavefront wavefront(Task task, Tiling tiling, Sweep sweep) {
    return new Wavefront(task, scene(tiling), TaskContext.standalone(), sweep);
  }

  /** The terrain and the sight, as a worker would have them. */
  public Scene scene() {
    return scene(Tiling.of(terrain.grid().bounds(), SurfaceCache.SIDE));
  }

  private Scene scene(Tiling tiling) {
    Plan plan = Plan.newBuilder().setJob(Job.newBuilder().setSight(sight)).build();
    return new Scene(plan, terrain, tiling);
  }

  Surface surfaceOf(TileVisit visit) {
    Surface bare = new Surface(footing.covering(visit.innerTerrain()), visit.window());
    return terrain.hasCover() ? bare.coveredBy(surface.covering(visit.innerTerrain())) : bare;
  }

  /** The way from the DEM's CRS to the analysis grid's. */
  Reprojection toGrid() {
    return Reprojection.between(
        terrain.demCrs(), Crs.ofOptional(terrain.grid().description().getCrs()));
  }
}
