package org.sightline.internal.model.terrain;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Polygonal;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.raster.FoundRaster;
import org.sightline.internal.io.raster.HeightUnits;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.io.raster.RasterSearch;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.ShapeIndex;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;

/**
 * Plans how inputs other than the DEM are read onto the analysis grid.
 *
 * @param features reads vector features, and supplies the default CRS for inputs that have none
 * @param folder where shapes are stored for the workers
 * @param needed the cells that the job will read. Shapes elsewhere are validated but not stored.
 */
public record Overlays(Grid grid, Job job, FeatureFile features, Location folder, Window needed) {
  public static final int MAX_SHAPES = 20_000_000;

  public Inputs inputs() {
    return features.tables().inputs();
  }

  /** Plans reading a raster. Heights and lengths are in metres unless it declares another unit. */
  public RasterPlan raster(String path, Use use) {
    return raster(path, new RasterSearch(inputs()).overlay(path), use);
  }

  /** Input paths divided by kind: a plan for each raster, and the paths of vector data. */
  public record Sorted(List<RasterPlan> rasters, List<String> shapePaths) {}

  /** Divides paths into rasters, read as {@code use}, and vector data. Throws if one is neither. */
  public Sorted sort(List<String> paths, Use use) {
    Sorted sorted = new Sorted(new ArrayList<>(), new ArrayList<>());
    RasterSearch search = new RasterSearch(inputs());
    for (String path : paths) {
      List<FoundRaster> tiles = search.overlayIfAny(path);
      if (tiles.isEmpty()) {
        if (!features.tables().hasAny(path)) {
          throw search.nothingIn(path);
        }
        sorted.shapePaths.add(path);
      } else {
        sorted.rasters.add(raster(path, tiles, use));
      }
    }
    return sorted;
  }

  private RasterPlan raster(String path, List<FoundRaster> tiles, Use use) {
    // Resample by nearest neighbour, because interpolation would make buildings' walls slope, and
    // would mix the heights and permeabilities of neighbouring plants.
    RasterPlan plan = plan(path, tiles, use, 1).setNearest(true).build();
    if (RasterGroups.footprintOnGrid(plan, grid).isEmpty()) {
      throw offTheGrid(path);
    }
    return plan;
  }

  /** Plans a surface model, even one off the grid. Its unit defaults to {@code metresPerUnit}. */
  RasterPlan surface(String path, double metresPerUnit) {
    return plan(path, new RasterSearch(inputs()).surface(path), Use.LENGTHS, metresPerUnit)
        .setHighest(true)
        .build();
  }

  private RasterPlan.Builder plan(
      String path, List<FoundRaster> tiles, Use use, double metresPerUnit) {
    List<RasterHeader> headers =
        tiles.stream().map(tile -> tile.header().withDefaultCrs(features.demCrs())).toList();
    TerrainOptions options = job.getTerrain();
    List<RasterGroup> groups =
        RasterGroups.of(
            headers,
            header -> use == Use.NUMBERS ? 1 : HeightUnits.declared(header).orElse(metresPerUnit),
            options.hasOverlayNodata() ? List.of(options.getOverlayNodata()) : List.of());
    RasterGroups.warnOfApproximateTransforms(groups, grid, inputs().warnings());
    inputs().files().recordOverlay();
    return RasterGroups.onto(grid, groups, false).toBuilder().setUse(use).setName(path);
  }

  /** Turns a feature into a shape. */
  @FunctionalInterface
  public interface ShapeReader {
    /**
     * Sets the shape's attributes, and returns how far it may extend beyond the feature's geometry,
     * in metres, such as the radius of a tree's crown around its stem.
     */
    double read(Feature feature, Shape.Builder shape);
  }

  /** Reads, validates and stores one kind of shape, numbering them consecutively across files. */
  public ShapeIndex shapes(List<String> paths, Schema schema, ShapeReader reader) {
    ShapeBuckets buckets =
        new ShapeBuckets(
            grid,
            needed,
            inputs().memory(),
            "The shapes within viewing range",
            "Give them as a raster, or give a smaller --radius");
    int count = 0;
    for (String path : paths) {
      ShapeReading reading = new ShapeReading(this, path, count, buckets, reader);
      features.read(path, schema, reading::add, reading::reject);
      count += reading.finish();
    }
    return buckets.store(folder.child(schema.owner()));
  }

  public static void requirePolygons(Feature feature) {
    if (!(feature.geometry() instanceof Polygonal)) {
      throw feature
          .row()
          .error("it is a " + feature.geometry().getGeometryType() + ". Give polygons");
    }
  }

  public static BadInputException offTheGrid(String path) {
    return new BadInputException(path + " lies wholly off the DEM. Check its CRS.");
  }
}
