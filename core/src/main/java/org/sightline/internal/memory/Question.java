package org.sightline.internal.memory;

import java.util.function.Function;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.analysis.TaskContext;
import org.sightline.internal.gdal.Crs;
import org.sightline.internal.gdal.Reprojection;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Tiling;
import org.sightline.internal.grid.Window;
import org.sightline.internal.sweep.Surface;
import org.sightline.internal.sweep.Sweep;
import org.sightline.internal.sweep.SweepTasks;
import org.sightline.internal.sweep.TileVisit;
import org.sightline.internal.sweep.Wavefront;
import org.sightline.internal.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;

/**
 * One eye on an open terrain.
 *
 * @param surface reads any window of what blocks the view
 * @param footing reads any window of what targets stand on
 */
public record Question(
    TerrainReader terrain,
    Function<Window, Field> surface,
    Function<Window, Field> footing,
    SightOptions sight,
    Eye eye) {
  /** A wavefront that takes the eye, or the same eye with a smaller extent, through these tiles. */
  Wavefront wavefront(Eye swept, Tiling tiling, Sweep sweep) {
    Plan plan = Plan.newBuilder().setJob(Job.newBuilder().setSight(sight)).build();
    return new Wavefront(
        SweepTasks.whole(swept, tiling),
        new Scene(plan, terrain, tiling),
        TaskContext.standalone(),
        sweep);
  }

  Surface surfaceOf(TileVisit visit) {
    Surface bare = new Surface(footing.apply(visit.innerTerrain()), visit.window());
    return terrain.hasCover() ? bare.coveredBy(surface.apply(visit.innerTerrain())) : bare;
  }

  /** The way from the DEM's CRS to the analysis grid's. */
  Reprojection toGrid() {
    return Reprojection.between(
        terrain.demCrs(), Crs.ofOptional(terrain.grid().description().getCrs()));
  }
}
