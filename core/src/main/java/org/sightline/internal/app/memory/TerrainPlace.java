package org.sightline.internal.app.memory;

import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.model.terrain.GridOverDem;
import org.sightline.internal.model.terrain.NamedDem;
import org.sightline.internal.model.terrain.ObserverArea;
import org.sightline.internal.model.terrain.TerrainPlanner;
import org.sightline.internal.wire.RasterGroup;

/**
 * Chooses the grid of a terrain that is opened without a job. A DEM by name has no extent of its
 * own, so it needs a place.
 */
@FunctionalInterface
public interface TerrainPlace {
  /** The whole of a DEM that is given as files. */
  TerrainPlace WHOLE_DEM =
      planner -> {
        if (planner.dem().isNamed()) {
          throw new BadInputException(
              planner.dem().name()
                  + " covers the globe, so it cannot be opened whole. Run a job with a radius on it, or open files.");
        }
        return planner.chooseGrid(Optional.empty(), Stream.empty(), Stream.empty());
      };

  /** The map of a DEM by name extends this number of degrees from its start in each direction. */
  int DEGREES_AROUND = 10;

  GridOverDem choose(TerrainPlanner planner);

  /** Returns the grid of a stored result. Nothing is downloaded for it. */
  static TerrainPlace ofResult(Grid grid) {
    return planner -> {
      if (planner.dem().isNamed()) {
        RasterGroup cells =
            RasterGroup.newBuilder()
                .setCrs(grid.description().getCrs())
                .addAllGeoTransform(GeoTransform.of(grid.description()).coefficients())
                .build();
        Envelope box = RasterGroups.bounds(cells, grid.bounds(), planner.dem().crs());
        planner.fetchTiles(
            Stream.of(new ObserverArea(box.intersection(new Envelope(-540, 540, -90, 90)), 0)),
            NamedDem.Access.OFFLINE);
      }
      return new GridOverDem(grid, planner.dem());
    };
  }

  /**
   * Returns the surroundings of a place in a DEM by name. The tiles within the radius are
   * downloaded now, and the others when they are first read. The grid has the cells that a job with
   * this radius would have.
   */
  static TerrainPlace around(Coordinate start, double radius) {
    return planner -> {
      ObserverArea reach = new ObserverArea(new Envelope(start), radius);
      planner.fetchTiles(Stream.of(reach), NamedDem.Access.THROUGH_CACHE);
      Grid near = planner.chooseGrid(Optional.of(start), Stream.of(reach), Stream.empty()).grid();
      // A projection is accurate only near its centre.
      int degrees = near.isInDegrees() ? DEGREES_AROUND : 2;
      Envelope box =
          new Envelope(
              start.x - degrees,
              start.x + degrees,
              Math.max(-90, start.y - degrees),
              Math.min(90, start.y + degrees));
      planner.fetchTiles(Stream.of(new ObserverArea(box, 0), reach), NamedDem.Access.ON_DEMAND);
      box.translate(near.wrapped(start.x) - start.x, 0);
      Window cells =
          near.isInDegrees()
              ? GeoTransform.of(near.description()).cellsIn(box)
              : GeoTransform.of(near.description()).cellsIn(planner.dem().bounds(Crs.ofGrid(near)));
      return new GridOverDem(near.clipped(cells), planner.dem());
    };
  }
}
