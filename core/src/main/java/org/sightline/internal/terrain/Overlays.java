package org.sightline.internal.terrain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.sightline.BadInputException;
import org.sightline.internal.gdal.Crs;
import org.sightline.internal.gdal.RasterHeader;
import org.sightline.internal.gdal.Reprojection;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Window;
import org.sightline.internal.raster.FoundRaster;
import org.sightline.internal.raster.HeightUnits;
import org.sightline.internal.raster.RasterSearch;
import org.sightline.internal.raster.Sheets;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.storage.LimitException;
import org.sightline.internal.storage.Location;
import org.sightline.internal.table.Feature;
import org.sightline.internal.table.FeatureFile;
import org.sightline.internal.table.FieldOptions;
import org.sightline.internal.table.Schema;
import org.sightline.internal.table.Tables;
import org.sightline.internal.text.Numbers;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.ShapeIndex;
import org.sightline.internal.wire.Sheet;
import org.sightline.internal.wire.SheetFile;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;

/**
 * Plans how inputs other than the DEM are laid on the analysis grid.
 *
 * @param features reads shapes, and knows the CRS of inputs that name none
 * @param folder where shapes are stored for the workers
 * @param needed the cells that the job will read. Shapes elsewhere are checked, and not kept.
 */
public record Overlays(Grid grid, Job job, FeatureFile features, Location folder, Window needed) {
  public static final int MAXIMUM_SHAPES = 20_000_000;

  /** For a job with no options about its overlays, over the whole grid. */
  public Overlays(Grid grid, Optional<Crs> demCrs, Location folder, Inputs inputs) {
    this(
        grid,
        Job.getDefaultInstance(),
        new FeatureFile(
            new Tables(inputs, new FieldOptions(Job.getDefaultInstance())),
            demCrs,
            Optional.empty()),
        folder,
        grid.bounds());
  }

  public Inputs inputs() {
    return features.tables().inputs();
  }

  /** A raster of heights above the ground, in metres unless it says otherwise. */
  public RasterPlan heights(String path) {
    return raster(path, new RasterSearch(inputs()).overlay(path), Use.HEIGHTS);
  }

  /** A raster of lengths other than heights, in metres unless it says otherwise. */
  public RasterPlan lengths(String path) {
    return raster(path, new RasterSearch(inputs()).overlay(path), Use.LENGTHS);
  }

  /** A raster whose values are taken as they are. */
  public RasterPlan values(String path) {
    return raster(path, new RasterSearch(inputs()).overlay(path), Use.NUMBERS);
  }

  /** What some paths lead to, each of which may be a raster or shapes. */
  public record Sorted(List<RasterPlan> rasters, List<String> shapePaths) {}

  /** Takes what the values of the rasters among them stand for. */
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
        if (features.tables().hasShapes(path)) {
          inputs()
              .note(
                  path
                      + " has both rasters and shapes, and only the rasters are used. To choose, name a file or a layer after a #.");
        }
      }
    }
    return sorted;
  }

  private RasterPlan raster(String path, List<FoundRaster> tiles, Use use) {
    List<RasterHeader> headers =
        tiles.stream()
            .map(FoundRaster::header)
            .map(header -> header.crs().isEmpty() ? header.withCrs(features.demCrs()) : header)
            .toList();
    TerrainOptions options = job.getTerrain();
    List<Sheet> sheets =
        Sheets.of(
            headers,
            header -> use == Use.NUMBERS ? 1 : HeightUnits.declared(header).orElse(1),
            options.hasOverlayNodata() ? List.of(options.getOverlayNodata()) : List.of());
    // The nearest cell keeps walls upright, and each height with its own permeability.
    RasterPlan plan = Sheets.onto(grid, sheets, true).toBuilder().setUse(use).setName(path).build();
    for (Sheet sheet : plan.getSheetsList()) {
      for (SheetFile file : sheet.getFilesList()) {
        if (Sheets.footprint(sheet, file, grid).intersects(grid.bounds())) {
          return plan;
        }
      }
    }
    throw offTheGrid(path);
  }

  /** Turns a feature into a shape. */
  @FunctionalInterface
  public interface ShapeReader {
    /** Sets the shape's values, and returns how many metres it may reach beyond its geometry. */
    double read(Feature feature, Shape.Builder shape);
  }

  /** Reads, checks and stores the shapes of one kind. They are numbered on from file to file. */
  public ShapeIndex shapes(List<String> paths, Schema schema, ShapeReader reader) {
    ShapeBuckets buckets = new ShapeBuckets(grid, needed, inputs().memory());
    int count = 0;
    for (String path : paths) {
      ShapeFile file = new ShapeFile(path, count, buckets, reader);
      features.read(path, schema, file::add, file::reject);
      file.finish();
      count += file.count;
    }
    return buckets.store(folder.child(schema.owner()));
  }

  /** The shapes that one path leads to, while they are read. */
  private final class ShapeFile {
    private final String path;
    private final int firstNumber;
    private final ShapeBuckets buckets;
    private final ShapeReader reader;
    private final ThinShapes thin = new ThinShapes(grid, needed);
    private @Nullable BadInputException firstProblem;
    private int count;
    private int outside;
    private boolean hasZ;

    ShapeFile(String path, int firstNumber, ShapeBuckets buckets, ShapeReader reader) {
      this.path = path;
      this.firstNumber = firstNumber;
      this.buckets = buckets;
      this.reader = reader;
    }

    void add(Feature feature) {
      Shape.Builder shape = Shape.newBuilder().setNumber(firstNumber + count);
      double margin = reader.read(feature, shape);
      if (firstNumber + ++count > MAXIMUM_SHAPES) {
        throw new LimitException(
            path
                + " brings the features past the limit of "
                + Numbers.readable(MAXIMUM_SHAPES)
                + ". Give them as a raster.");
      }
      Geometry geometry = inCells(feature);
      outside += buckets.add(shape, geometry, margin) ? 0 : 1;
      if (shape.getHeight() > 0) {
        thin.measure(geometry);
        hasZ = hasZ || feature.hasZ();
      }
    }

    void reject(BadInputException problem) {
      inputs().onInvalid(job.getObservers().getSkipInvalid()).accept(problem);
      firstProblem = firstProblem == null ? problem : firstProblem;
    }

    void finish() {
      if (count == 0 && firstProblem != null) {
        throw new BadInputException(
            "No feature of " + path + " is left. " + firstProblem.getMessage(), firstProblem);
      }
      if (count == 0) {
        inputs().note(path + " has no features.");
      } else if (outside == count) {
        throw offTheGrid(path);
      } else if (outside > 0) {
        inputs().note(path + " has " + Numbers.counted(outside, "feature") + " off the grid.");
      }
      if (hasZ) {
        inputs()
            .note(
                path
                    + " has Z coordinates, which are not used. Each shape stands on the ground, with the height of its field.");
      }
      thin.warning(path).ifPresent(inputs()::note);
    }
  }

  /** Refuses a feature that has no area. */
  public static void requirePolygons(Feature feature) {
    if (!(feature.geometry() instanceof Polygonal)) {
      throw feature
          .row()
          .error("it is a " + feature.geometry().getGeometryType() + ". Give polygons");
    }
  }

  private Geometry inCells(Feature feature) {
    GridDescription at = grid.description();
    Geometry projected =
        Reprojection.between(feature.crs().or(features::demCrs), Crs.ofOptional(at.getCrs()))
            .apply(feature.geometry());
    return AffineTransformation.translationInstance(-at.getWest(), -at.getNorth())
        .scale(1 / at.getCellWidth(), -1 / at.getCellHeight())
        .transform(projected);
  }

  private static BadInputException offTheGrid(String path) {
    return new BadInputException(path + " lies wholly off the DEM. Check its CRS.");
  }
}
