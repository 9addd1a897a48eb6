package org.sightline.internal.model.terrain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Noise;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.OpenRasters;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.raster.DemOutline;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.io.raster.ReadingLog;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.ShapeIndex;
import org.sightline.internal.wire.TerrainPlan;

/** Reads windows of a planned terrain. Cells outside the grid are void. Thread-safe. */
public final class TerrainReader implements AutoCloseable {
  // The memory budget of one thread that reads the ground around a group of observers.
  private static final long BYTES_PER_READER = 32 << 20;

  // Each thread opens the file anew, which for more threads costs more than it saves in waiting.
  private static final int THREADS_PER_REMOTE_FILE = 12;

  private final TerrainPlan plan;
  private final Grid grid;
  private final OpenRasters files;
  private final ReadingLog log = new ReadingLog();
  private final Mosaic ground;
  private final DemOutline outline;
  private final List<Mosaic> buildings;
  private final SurfaceModels surfaceModels;

  /** Creates a reader of the current versions of the files. */
  public TerrainReader(TerrainPlan plan) {
    this(plan, Snapshot.LIVE);
  }

  /** Creates a reader of the file versions that {@code snapshot} records. */
  public TerrainReader(TerrainPlan plan, Snapshot snapshot) {
    this(plan, snapshot, Optional.empty());
  }

  /** Returns a reader of elevations that are already in memory. */
  public static TerrainReader of(Grid grid, Field elevations) {
    TerrainPlan plan = TerrainPlan.newBuilder().setGrid(grid.description()).build();
    return new TerrainReader(plan, Snapshot.LIVE, Optional.of(elevations));
  }

  private TerrainReader(TerrainPlan plan, Snapshot snapshot, Optional<Field> inMemory) {
    this.plan = plan;
    files = new OpenRasters(snapshot);
    grid = new Grid(plan.getGrid());
    ground =
        inMemory.isPresent()
            ? Mosaic.of(inMemory.get(), grid, files, log)
            : new Mosaic(plan.getGround(), grid, files, log);
    outline = new DemOutline(plan, grid);
    buildings = mosaics(plan.getBuildingRastersList());
    surfaceModels = new SurfaceModels(plan.getSurfaceModelsList(), grid, this::mosaic);
  }

  /** Returns a terrain's rasters: the ground, then buildings and trees, then surface models. */
  public static List<RasterPlan> rastersOf(TerrainPlan plan) {
    return Stream.of(
            List.of(plan.getGround()), plan.getBuildingRastersList(), plan.getSurfaceModelsList())
        .flatMap(List::stream)
        .toList();
  }

  public Grid grid() {
    return grid;
  }

  /** Returns the DEM's original CRS, if it has one. The grid's CRS may differ. */
  public Optional<Crs> demCrs() {
    return demCrs(plan);
  }

  /** Returns the DEM's original CRS, if it has one, without opening the terrain. */
  public static Optional<Crs> demCrs(TerrainPlan plan) {
    return Crs.ofOptional(plan.getDemCrs().isEmpty() ? plan.getGrid().getCrs() : plan.getDemCrs());
  }

  /** Returns the transformation from the grid's CRS to the DEM's, or empty if they are the same. */
  public Optional<Reprojection> toDemCrs() {
    return Crs.ofOptional(plan.getDemCrs())
        .map(crs -> Reprojection.between(Crs.of(plan.getGrid().getCrs()), crs));
  }

  /** Runs a small read for each item concurrently, with more threads if the files are remote. */
  public <T> void readConcurrently(List<T> items, Consumer<T> step) {
    long fitting = HeapShare.heapBytes() / BYTES_PER_READER;
    int threads = items.size() < 2 ? 1 : threadsFor(items.size());
    Concurrently.forEach(items, (int) Math.min(fitting, threads), step);
  }

  private int threadsFor(int reads) {
    Stream<String> rasters =
        rastersOf(plan).stream()
            .flatMap(raster -> raster.getGroupsList().stream())
            .flatMap(group -> group.getFilesList().stream())
            .map(GroupMember::getPath);
    List<String> paths =
        Stream.concat(rasters, plan.getObstaclesList().stream().map(ShapeIndex::getFolder))
            .toList();
    // More threads do not speed up a VRT (GDAL virtual raster): each thread would hold a copy of
    // it, and GDAL opens its source files one at a time.
    long remote = paths.stream().filter(path -> !Location.of(path).isOnDisk()).count();
    return remote == 0
            || paths.stream().anyMatch(path -> path.toLowerCase(Locale.ROOT).endsWith(".vrt"))
        ? Concurrently.threadsFor(reads, true)
        : (int) Math.min(Concurrently.MAX_REQUESTS, THREADS_PER_REMOTE_FILE * remote);
  }

  /** Returns the log of read statistics and of suspicious values found while reading. */
  public ReadingLog log() {
    return log;
  }

  /** Opens another raster on the same grid. It is closed when this reader is closed. */
  public Mosaic mosaic(RasterPlan raster) {
    return new Mosaic(raster, grid, files, log);
  }

  public List<Mosaic> mosaics(List<RasterPlan> rasters) {
    return rasters.stream().map(this::mosaic).toList();
  }

  /** Announces windows whose ground will be read soon. See {@link Mosaic#prefetch}. */
  public void prefetch(List<Window> windows) {
    ground.prefetch(windows);
  }

  /** Returns the bare-ground elevations in metres. */
  public Field ground(Window window) {
    Field field = ground.read(window);
    if (plan.getGround().hasSeaLevel()) {
      outline.fillVoids(field, (float) plan.getGround().getSeaLevel());
    }
    // Resampled files may extend beyond the grid, so cells outside the grid are set to void.
    Window inside = window.intersection(grid.bounds());
    if (inside.area() < window.area()) {
      float[] values = field.values();
      for (int row = window.row(); row < window.endRow(); row++) {
        int start = window.index(window.column(), row);
        int end = start + window.width();
        if (row >= inside.row() && row < inside.endRow()) {
          Arrays.fill(values, start, window.index(inside.column(), row), Float.NaN);
          start = window.index(inside.endColumn(), row);
        }
        Arrays.fill(values, start, end, Float.NaN);
      }
    }
    return field;
  }

  /** Returns the outline of the DEM's bounding box on the grid. */
  public DemOutline outline() {
    return outline;
  }

  /** Returns whether any of the DEM's files must be resampled onto the grid. */
  public boolean isResampled() {
    return ground.isResampled();
  }

  /**
   * Returns, for each point on a summit, the summit's elevation before the DEM was resampled, and
   * NaN for other points. See {@link Mosaic#resampledSummits}.
   */
  public float[] resampledSummits(List<Coordinate> places, boolean roughly) {
    return ground.resampledSummits(places, roughly);
  }

  /** Returns the elevations of the opaque surface: the ground with its buildings and trees. */
  public Field surface(Window window) {
    return addObstacles(ground(window));
  }

  /** Returns the opaque surface over {@code ground}, which is not modified. */
  public Field surfaceOver(Field ground) {
    return addObstacles(ground.copy());
  }

  /** Returns whether the terrain has buildings, trees or surface models. */
  public boolean hasObstacles() {
    return hasObstacles(plan);
  }

  private static boolean hasObstacles(TerrainPlan plan) {
    return hasHeights(plan) || plan.getSurfaceModelsCount() > 0;
  }

  /** Returns whether targets stand on bare ground, with obstacles that may cover them. */
  public boolean hasCover() {
    return hasCover(plan);
  }

  /** Returns {@link #hasCover()} without opening the terrain. */
  public static boolean hasCover(TerrainPlan plan) {
    return plan.getStandOnGround() && hasObstacles(plan);
  }

  /** Returns whether eyes stand on bare ground, with obstacles that may cover them. */
  public boolean hasCoveredEyes() {
    return hasCoveredEyes(plan);
  }

  /** Returns {@link #hasCoveredEyes()} without opening the terrain. */
  public static boolean hasCoveredEyes(TerrainPlan plan) {
    return plan.getEyesStandOnGround() && hasObstacles(plan);
  }

  /** Like {@link #footing}, for eyes. */
  public Field eyeFooting(Window window) {
    return plan.getEyesStandOnGround() ? ground(window) : surface(window);
  }

  /** Returns the cells of {@code window} that have an elevation for a target to stand on. */
  public BitSet land(Window window) {
    Field footing = footing(window);
    BitSet cells = footing.voids(window);
    footing.recycle();
    cells.flip(0, window.cells());
    return cells;
  }

  /**
   * Returns the elevations that targets stand on: the bare ground or the top of buildings and
   * trees, as the job chose.
   */
  public Field footing(Window window) {
    return plan.getStandOnGround() ? ground(window) : surface(window);
  }

  /** Returns the elevations of the surface models alone, with NaN where they have no value. */
  Field surfaceModels(Window window) {
    return surfaceModels.read(window);
  }

  /** Raises a field of ground elevations to the opaque surface, and returns the same field. */
  private Field addObstacles(Field elevations) {
    if (surfaceModels.isEmpty()) {
      addHeights(elevations);
    } else {
      Field tops = surfaceModels.read(elevations.window());
      addHeights(elevations);
      raise(elevations, tops);
      tops.recycle();
    }
    return elevations;
  }

  /**
   * Adds buildings and trees to {@code elevations}, the ground with a simulated elevation error.
   * Surface models are shifted by the same error, so they keep their height above the ground.
   *
   * @param unmoved the ground without the error
   */
  public void addObstaclesToMoved(Field elevations, Field unmoved) {
    if (surfaceModels.isEmpty()) {
      addHeights(elevations);
      return;
    }
    Field tops = surfaceModels.read(elevations.window());
    float[] surveyed = unmoved.values();
    for (int i = 0; i < surveyed.length; i++) {
      if (!Float.isNaN(surveyed[i])) {
        tops.values()[i] = elevations.values()[i] + (tops.values()[i] - surveyed[i]);
      }
    }
    addHeights(elevations);
    raise(elevations, tops);
  }

  /** Raises {@code elevations} to {@code tops}, which also fills the voids inside the grid. */
  private void raise(Field elevations, Field tops) {
    elevations.raiseTo(tops);
    Window inside = elevations.window().intersection(grid.bounds());
    inside.forEach(
        elevations.voids(inside),
        (cell, column, row) -> elevations.set(column, row, tops.at(column, row)));
  }

  private void addHeights(Field elevations) {
    if (!hasHeights(plan)) {
      return;
    }
    Window window = elevations.window();
    Field heights =
        buildings.isEmpty()
            ? Field.filled(window, Float.NaN)
            : buildings.get(0).readAbove(elevations);
    buildings.stream().skip(1).forEach(more -> heights.keepMaximum(more.readAbove(elevations)));
    Noise noise = Noise.of(plan.getSeed(), "trees");
    Cell anchor = grid.anchor();
    for (ShapeIndex index : plan.getObstaclesList()) {
      ShapeBuckets.forEach(
          index,
          window,
          shape ->
              Polygons.forEachCell(
                  shape,
                  window,
                  (cell, column, row) -> {
                    double error =
                        shape.getHeightSd() == 0
                            ? 0
                            : noise.at(anchor.column() + column, anchor.row() + row).gaussian();
                    float height = (float) (shape.getHeight() + shape.getHeightSd() * error);
                    if (!(heights.at(column, row) > height)) {
                      heights.set(column, row, height);
                    }
                  }));
    }
    fillVoidsUnder(heights, elevations);
    float[] values = elevations.values();
    float[] above = heights.values();
    for (int i = 0; i < values.length; i++) {
      if (above[i] > 0) {
        values[i] += above[i];
      }
    }
  }

  /** Fills the voids under buildings or trees with an estimate of the ground elevation. */
  private void fillVoidsUnder(Field heights, Field elevations) {
    Window inside = elevations.window().intersection(grid.bounds());
    BitSet built = new BitSet();
    inside.forEach(
        elevations.voids(inside),
        (cell, column, row) -> built.set(cell, heights.at(column, row) > 0));
    if (!built.isEmpty()) {
      GroundUnderVoids estimates = new GroundUnderVoids(this, inside);
      inside.forEach(
          built, (cell, column, row) -> elevations.set(column, row, estimates.at(column, row)));
      built.and(elevations.voids(inside));
      log.screensOnVoids(!built.isEmpty());
    }
  }

  /**
   * Returns whether any buildings or trees are given as heights above the ground. If so, the ground
   * must be estimated wherever they stand on a void in the DEM.
   */
  public static boolean hasHeights(TerrainPlan plan) {
    return plan.getBuildingRastersCount() + plan.getObstaclesCount() > 0;
  }

  @Override
  public void close() {
    files.close();
  }
}
