package org.sightline.internal.model.terrain;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.copernicus.DemTile;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.TerrainPlan;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** Opens a job's DEM, and plans how the ground, buildings and trees are read onto a grid. */
public final class TerrainPlanner {
  private static final Schema BUILDINGS = Schema.ofFeatures("buildings", FieldSpec.HEIGHT);
  private static final Schema TREES =
      Schema.ofFeatures(
          "trees",
          FieldSpec.of(Quantity.LENGTH, "height_sd")
              .resembling("(.* )?(sd|std|stdev|stddev|sigma)( .*)?"),
          FieldSpec.HEIGHT);

  private final Job job;
  private final Tables tables;
  private Dem dem;
  private boolean fetchesOnDemand;

  /**
   * A terrain that is ready to be read.
   *
   * @param overlays plans further rasters and shapes on the same grid
   * @param gaps the areas between the DEM's files that no file covers
   */
  public record Planned(TerrainPlan plan, Overlays overlays, List<MissingTile> gaps) {}

  /** Opens the DEM. All files that are read are recorded in the inputs of {@code tables}. */
  public TerrainPlanner(Job job, Tables tables) {
    this.job = job;
    this.tables = tables;
    // A CRS option may name a file for GDAL to read, so that file is recorded as an input.
    Stream.of(job.getTerrain().getCrs(), job.getObservers().getCrs())
        .map(String::strip)
        .filter(text -> new File(text).isFile())
        .forEach(path -> tables.inputs().files().record("crs", Location.of(path)));
    dem = Dem.open(job.getTerrain(), tables.inputs());
  }

  public Dem dem() {
    return dem;
  }

  /** Gets the tiles of a DEM by name that are within reach of areas with finite radii. */
  public void fetchTiles(Stream<ObserverArea> areas, NamedDem.Access access) {
    NamedDem named =
        new NamedDem(Product.of(job.getTerrain()).orElseThrow(), job.getTerrain(), tables.inputs());
    dem = named.over(named.squaresWithin(areas), access);
    fetchesOnDemand = access == NamedDem.Access.ON_DEMAND;
  }

  /**
   * Chooses the analysis grid. With no {@code areas}, the grid covers the whole DEM.
   *
   * @param mapped boxes in the DEM's CRS that the grid must cover even if no observer reaches them
   */
  public GridOverDem chooseGrid(
      Optional<Coordinate> firstObserver, Stream<ObserverArea> areas, Stream<Envelope> mapped) {
    Warnings warnings = tables.inputs().warnings();
    GridOverDem chosen = new GridChooser(dem, warnings).choose(firstObserver, areas, mapped);
    RasterGroups.warnOfApproximateTransforms(chosen.dem().groups(), chosen.grid(), warnings);
    return chosen;
  }

  /**
   * Plans the terrain on a grid.
   *
   * @param shapesFolder where polygons are stored for the workers
   * @param cellsNeeded computes, from the bare ground, the window that the job will read. Polygons
   *     outside that window are validated but not stored.
   */
  public Planned plan(
      GridOverDem chosen, Location shapesFolder, Function<TerrainReader, Window> cellsNeeded) {
    Grid grid = chosen.grid();
    TerrainPlan bare = bare(chosen.dem(), grid);
    Window needed;
    try (TerrainReader ground = new TerrainReader(bare)) {
      needed = cellsNeeded.apply(ground);
    }
    FeatureFile features = new FeatureFile(tables, dem.crs(), Optional.empty());
    Overlays overlays = new Overlays(grid, job, features, shapesFolder, needed);
    return new Planned(withObstacles(bare, overlays), overlays, MissingTile.allOf(dem, grid));
  }

  /** Plans how the DEM is read onto a grid, with no buildings or trees on it. */
  private TerrainPlan bare(Dem dem, Grid grid) {
    Use use = dem.crs().isPresent() && dem.isOnEarth() ? Use.GROUND_ON_EARTH : Use.GROUND_ANYWHERE;
    RasterPlan.Builder ground =
        RasterGroups.onto(grid, dem.groups(), false).toBuilder().setUse(use);
    if (fetchesOnDemand) {
      ground.getGroupsBuilderList().stream()
          .flatMap(group -> group.getFilesBuilderList().stream())
          .forEach(file -> file.setFetchedOnDemand(!DemTile.isSea(file.getGdalName())));
    }
    if (job.getTerrain().hasSeaLevel()) {
      ground.setSeaLevel(job.getTerrain().getSeaLevel());
    }
    TerrainPlan.Builder plan =
        TerrainPlan.newBuilder()
            .setGrid(grid.description())
            .setGround(ground)
            .setSeed(job.getSeed())
            .addAllCredits(NamedDem.creditsOf(dem))
            .setGroundIncludesScreens(dem.isNamed());
    dem.crs()
        .map(Crs::wkt)
        .filter(wkt -> !wkt.equals(plan.getGrid().getCrs()))
        .ifPresent(plan::setDemCrs);
    if (!plan.getDemCrs().isEmpty() || !dem.transform().isNorthUp()) {
      GroupMember all = GroupMember.newBuilder().setPlace(dem.extent().toMessage()).build();
      plan.setOutline(dem.leading().toBuilder().clearFiles().addFiles(all));
    }
    return plan.build();
  }

  /** Puts a job's buildings, trees and surface models on the bare terrain of a DEM. */
  private TerrainPlan withObstacles(TerrainPlan bare, Overlays overlays) {
    TerrainOptions options = job.getTerrain();
    if (dem.isNamed()
        && !PathLists.all(options.getBuildings(), options.getMoreBuildingsList()).isEmpty()) {
      overlays.inputs().warnings().add(NamedDem.countedTwice("--buildings"));
    }
    if (dem.isNamed() && !PathLists.all(options.getTrees(), options.getMoreTreesList()).isEmpty()) {
      overlays.inputs().warnings().add(NamedDem.countedTwice("--trees"));
    }
    Overlays.Sorted buildings =
        overlays.sort(
            PathLists.all(options.getBuildings(), options.getMoreBuildingsList()), Use.HEIGHTS);
    TerrainPlan.Builder plan = bare.toBuilder().addAllBuildingRasters(buildings.rasters());
    if (!buildings.shapePaths().isEmpty()) {
      plan.addObstacles(
          overlays.shapes(buildings.shapePaths(), BUILDINGS, TerrainPlanner::building));
    }
    Overlays.Sorted trees =
        overlays.sort(PathLists.all(options.getTrees(), options.getMoreTreesList()), Use.HEIGHTS);
    plan.addAllBuildingRasters(trees.rasters());
    if (!trees.shapePaths().isEmpty()) {
      plan.addObstacles(overlays.shapes(trees.shapePaths(), TREES, TerrainPlanner::wood));
    }
    boolean eyesOnGround =
        options.getStandOn() == StandOn.GROUND
            || (options.getStandOn() == StandOn.STAND_ON_DEFAULT && options.getSurfaceCount() > 0);
    StandOn targets = options.getTargetsStandOn();
    plan.addAllSurfaceModels(surfaceModels(overlays))
        .setEyesStandOnGround(eyesOnGround)
        .setStandOnGround(
            targets == StandOn.STAND_ON_DEFAULT ? eyesOnGround : targets == StandOn.GROUND);
    SurfaceCheck.run(plan.build(), overlays);
    return plan.build();
  }

  /**
   * Plans reading the surface models. Those off the grid cause only a warning, unless all are,
   * because a shell glob passes each tile of a large data set as a separate model.
   */
  private List<RasterPlan> surfaceModels(Overlays overlays) {
    List<RasterPlan> models = new ArrayList<>();
    List<String> offGrid = new ArrayList<>();
    for (String path : job.getTerrain().getSurfaceList()) {
      RasterPlan model = overlays.surface(path, dem.metresPerHeightUnit());
      if (RasterGroups.footprintOnGrid(model, overlays.grid()).isEmpty()) {
        offGrid.add(path);
      } else {
        models.add(model);
      }
    }
    if (!offGrid.isEmpty()) {
      if (models.isEmpty()) {
        throw Overlays.offTheGrid(offGrid.get(0));
      }
      String problem = "--surface: these files lie wholly off the DEM, and are not used: ";
      overlays.inputs().warnings().add(problem + SavedText.listed(offGrid) + ".");
    }
    return models;
  }

  private static double building(Feature feature, Shape.Builder shape) {
    Overlays.requirePolygons(feature);
    shape.setHeight(feature.row().requiredNumber("height", Range.NOT_NEGATIVE));
    return 0;
  }

  private static double wood(Feature feature, Shape.Builder shape) {
    shape.setHeightSd(feature.row().number("height_sd", Range.NOT_NEGATIVE).orElse(0));
    return building(feature, shape);
  }
}
