package org.sightline.internal.app.memory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.heap.LimitException;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.engine.job.JobLimits;
import org.sightline.internal.engine.job.JobPaths;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.raster.Finding;
import org.sightline.internal.io.table.FieldOptions;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.observer.EyeList;
import org.sightline.internal.model.observer.EyePlacer;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.Gaps;
import org.sightline.internal.model.observer.PendingEye;
import org.sightline.internal.model.observer.PendingEyes;
import org.sightline.internal.model.observer.ReachOffDem;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.model.terrain.GridOverDem;
import org.sightline.internal.model.terrain.MissingTile;
import org.sightline.internal.model.terrain.Refraction;
import org.sightline.internal.model.terrain.TerrainPlanner;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions;

/** A terrain that stays open for repeated viewshed and line-of-sight queries, without a job. */
public final class OpenTerrain implements AutoCloseable {
  private final TerrainReader terrain;
  private final Origin origin;
  private final SurfaceCache surface;
  // The elevations that target heights are measured from. This is the surface cache itself,
  // unless targets stand on the bare ground beneath buildings or trees.
  private final SurfaceCache footing;
  private final Map<String, Long> findings = new TreeMap<>();

  // The number of file reads so far, and the number when the files were last checked for changes.
  private final AtomicLong reads = new AtomicLong();
  private volatile long checkedReads;
  private volatile boolean closed;

  /**
   * The source files of a terrain, and the facts that were found when it was opened.
   *
   * @param scratch the temporary folder for the terrain's polygons and unpacked archives
   */
  private record Origin(
      List<Fingerprint> files,
      List<String> notes,
      List<String> credits,
      List<MissingTile> gaps,
      boolean onEarth,
      boolean hasSea,
      Optional<Location> scratch) {}

  private OpenTerrain(TerrainReader terrain, Origin origin, HeapShare cacheShare) {
    this.terrain = terrain;
    this.origin = origin;
    Window all = terrain.grid().bounds();
    long bytes = cacheShare.bytes() / (terrain.hasCover() ? 2 : 1);
    surface = new SurfaceCache(all, window -> counted(terrain::surface, window), bytes);
    footing =
        terrain.hasCover()
            ? new SurfaceCache(all, window -> counted(terrain::ground, window), bytes)
            : surface;
  }

  public static OpenTerrain ofFiles(TerrainOptions given) {
    return ofFiles(
        Job.newBuilder().setTerrain(given).build(), Optional.empty(), HeapShare.LIBRARY_TERRAIN);
  }

  /**
   * Opens a job's terrain.
   *
   * @param grid the grid of a stored result, or empty to choose one over the whole DEM
   * @param cacheShare the share of the heap for cached cells
   */
  public static OpenTerrain ofFiles(Job given, Optional<Grid> grid, HeapShare cacheShare) {
    // A stored result's job may name tables that are not read here, so its --field options may
    // well be unused.
    return open(
        given,
        grid.map(TerrainPlace::ofResult).orElse(TerrainPlace.WHOLE_DEM),
        grid.isEmpty(),
        cacheShare);
  }

  /** Opens a DEM by name around a place. See {@link TerrainPlace#around}. */
  public static OpenTerrain around(
      Job given, Coordinate start, double radius, HeapShare cacheShare) {
    return open(given, TerrainPlace.around(start, radius), true, cacheShare);
  }

  private static OpenTerrain open(
      Job given, TerrainPlace place, boolean checksFields, HeapShare cacheShare) {
    Job.Builder options = given.toBuilder();
    GridChooser.preferOwnCells(options.getTerrainBuilder());
    Job job = JobPaths.resolve(options.build(), Location.of(""));
    JobLimits.checkTerrain(job.getTerrain());
    Location scratch = TemporaryFiles.newFolder();
    try {
      return open(job, place, checksFields, scratch, cacheShare);
    } catch (LimitException e) {
      scratch.delete();
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      scratch.delete();
      throw e;
    }
  }

  private static OpenTerrain open(
      Job job, TerrainPlace place, boolean checksFields, Location scratch, HeapShare cacheShare) {
    Inputs inputs = Inputs.of(note -> {}, Optional.of(scratch.child("unpacked")), false);
    Tables tables = new Tables(inputs, new FieldOptions(job));
    TerrainPlanner planner = new TerrainPlanner(job, tables);
    GridOverDem chosen = place.choose(planner);
    TerrainPlanner.Planned planned =
        planner.plan(chosen, scratch.child("shapes"), ground -> ground.grid().bounds());
    if (checksFields) {
      tables.options().requireAllUsed(inputs.warnings());
    }
    return new OpenTerrain(
        new TerrainReader(planned.plan(), new Snapshot(inputs.files().fingerprints())),
        new Origin(
            inputs.files().fingerprints(),
            inputs.warnings().all(),
            planned.plan().getCreditsList(),
            planned.gaps(),
            planner.dem().isOnEarth(),
            job.getTerrain().hasSeaLevel(),
            Optional.of(scratch)),
        cacheShare);
  }

  /** See {@link org.sightline.Terrain#of}. */
  public static OpenTerrain ofArray(
      float[] elevations, int width, double west, double north, double cellSize) {
    Grid grid = ArrayGrid.of(elevations.length, width, west, north, cellSize);
    Field cells = new Field(grid.bounds(), elevations.clone());
    return new OpenTerrain(
        TerrainReader.of(grid, cells),
        new Origin(
            List.of(), ArrayGrid.check(cells), List.of(), List.of(), true, false, Optional.empty()),
        HeapShare.LIBRARY_TERRAIN);
  }

  private Field counted(Function<Window, Field> reader, Window window) {
    try {
      return reader.apply(window);
    } finally {
      reads.incrementAndGet();
    }
  }

  public Grid grid() {
    return terrain.grid();
  }

  /** Returns the cache of the surface: the ground plus any opaque buildings and trees. */
  public SurfaceCache surface() {
    return surface;
  }

  /** Returns one cell's bare-ground elevation, without reading a whole block into the cache. */
  public float groundAt(Cell cell) {
    return counted(terrain::ground, Window.ofCell(cell.column(), cell.row())).values()[0];
  }

  /** Returns a cell's centre in the DEM's CRS, rounded to about a hundredth of a cell or finer. */
  public Coordinate centreOf(Cell cell) {
    Coordinate own = new Coordinate(grid().x(cell.column() + 0.5), grid().y(cell.row() + 0.5));
    Coordinate centre = terrain.toDemCrs().map(toDem -> toDem.apply(own.x, own.y)).orElse(own);
    boolean degrees = terrain.demCrs().filter(Crs::isGeographic).isPresent();
    int decimals =
        (degrees ? 7 : 2) + (int) Math.max(0, Math.ceil(-Math.log10(grid().typicalCellWidth())));
    return new Coordinate(Numbers.round(centre.x, decimals), Numbers.round(centre.y, decimals));
  }

  /** Returns the input files' fingerprints, as taken when the terrain was opened. */
  public List<Fingerprint> files() {
    return origin.files();
  }

  /** Returns the warnings that arose when the terrain's files were opened. */
  public List<String> notes() {
    return origin.notes();
  }

  /** Returns the DEM's CRS, if it has one. The grid's may differ. */
  public Optional<Crs> demCrs() {
    return terrain.demCrs();
  }

  /** Returns the notices that the DEM's licence requires. */
  public List<String> credits() {
    return origin.credits();
  }

  /** Returns the cell under a point. Without a CRS, the point is in the DEM's. */
  public Cell cellAt(Coordinate point, Optional<Crs> crs) {
    Coordinate own =
        Reprojection.between(crs.or(terrain::demCrs), Crs.ofGrid(grid())).apply(point.x, point.y);
    return Double.isFinite(own.x + own.y)
        ? new Cell(
            (int) Math.floor(grid().column(grid().wrapped(own.x))),
            (int) Math.floor(grid().row(own.y)))
        : new Cell(-1, -1);
  }

  /** Places an observer for a viewshed, and returns the result of {@code query} for it. */
  public <T> Answer<T> answer(Observer observer, SightOptions sight, Function<Viewpoint, T> query) {
    return answer(observer, sight, true, query);
  }

  /** Places an observer for single sightlines, and returns the result of {@code query}. */
  public <T> Answer<T> answerForLine(
      Observer observer, SightOptions sight, Function<Viewpoint, T> query) {
    return answer(observer, sight, false, query);
  }

  private <T> Answer<T> answer(
      Observer observer, SightOptions given, boolean sweepsArea, Function<Viewpoint, T> query) {
    if (closed) {
      throw new IllegalStateException("The terrain has been closed.");
    }
    Inputs inputs = Inputs.withoutScratch(note -> {});
    origin.notes().forEach(inputs.warnings()::add);
    SightOptions sight =
        Refraction.withDefault(
            JobDefaults.complete(given),
            Refraction.OF_LIGHT_ON_EARTH,
            origin.onEarth(),
            inputs.warnings()::add);
    T value;
    try {
      Eye eye = place(observer, sight, sweepsArea, inputs);
      value =
          query.apply(new Viewpoint(terrain, surface, footing, sight, eye, inputs.warnings()::add));
    } finally {
      // Check even after a failure, since a changed file is the likely cause of a read error.
      requireUnchangedSinceLastRead();
    }
    valueWarnings().forEach(inputs.warnings()::add);
    return new Answer<>(value, inputs.warnings().all());
  }

  private Eye place(Observer observer, SightOptions sight, boolean sweepsArea, Inputs inputs) {
    Job job = Job.newBuilder().setSight(sight).build();
    PendingEye pending = PendingEyes.ofOne(observer, sight, terrain, inputs);
    EyeList eyes = new EyeList(job, terrain.grid(), EyeRows.OBSERVERS, inputs.warnings());
    new EyePlacer(List.of(pending), EyeRows.OBSERVERS, terrain, job)
        .place(terrain, this::eyeFooting, surface::read, eyes::add);
    if (terrain.isResampled()) {
      // Count a read, since placing an observer on a resampled grid reads files without the cache.
      reads.incrementAndGet();
    }
    List<Eye> one = eyes.finish(sweepsArea);
    Gaps.warn(origin.gaps(), one, terrain.grid(), origin.hasSea(), inputs.warnings());
    ReachOffDem.warning(one, EyeRows.OBSERVERS.noun(), terrain.grid(), terrain.outline())
        .ifPresent(inputs.warnings()::add);
    return one.get(0);
  }

  private Field eyeFooting(Window window) {
    if (!terrain.hasCoveredEyes()) {
      return surface.read(window);
    }
    return terrain.hasCover() ? footing.read(window) : counted(terrain::ground, window);
  }

  /** Throws if a file has changed since the terrain was opened. */
  public void requireUnchanged() {
    reads.incrementAndGet();
    requireUnchangedSinceLastRead();
  }

  /** Like {@link #requireUnchanged}, but does nothing if no file was read since the last check. */
  public void requireUnchangedSinceLastRead() {
    long now = reads.get();
    if (now != checkedReads) {
      List<String> changed = Fingerprints.changedAmong(origin.files());
      if (!changed.isEmpty()) {
        throw new BadInputException(
            changed.get(0)
                + " has changed since the terrain was opened, so an answer could mix old and new data. Open the terrain again.");
      }
      checkedReads = now;
    }
  }

  private synchronized List<String> valueWarnings() {
    terrain.log().drainFindings((finding, count) -> findings.merge(finding, count, Long::sum));
    return Finding.warnings(findings);
  }

  @Override
  public void close() {
    closed = true;
    terrain.close();
    surface.clear();
    footing.clear();
    origin.scratch().ifPresent(Location::delete);
  }
}
