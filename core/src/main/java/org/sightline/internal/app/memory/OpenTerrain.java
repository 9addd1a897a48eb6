package org.sightline.internal.app.memory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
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

/** A terrain that stays open for questions, with what must be said along with each answer. */
public final class OpenTerrain implements AutoCloseable {

  private final TerrainReader terrain;
  private final Origin origin;
  private final SurfaceCache surface;
  // The same cache, unless eyes and targets stand on the ground under the surface.
  private final SurfaceCache footing;
  private final Map<String, Long> findings = new TreeMap<>();

  // How many reads the files have had, and how many there had been when they were last checked.
  private final AtomicLong reads = new AtomicLong();
  private volatile long checkedReads;
  private volatile boolean closed;

  /**
   * What is known of where a terrain came from.
   *
   * @param scratch the temporary folder that has its shapes and unpacked files
   */
  private record Origin(
      List<Fingerprint> files,
      List<String> notes,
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
   * @param grid the cells to read it on, if they are not to be chosen
   * @param cacheShare the part of the heap that may hold its cells
   */
  public static OpenTerrain ofFiles(Job given, Optional<Grid> grid, HeapShare cacheShare) {
    JobLimits.checkTerrain(given.getTerrain());
    Job.Builder options = given.toBuilder();
    GridChooser.preferOwnCells(options.getTerrainBuilder());
    Job job = JobPaths.resolve(options.build(), Location.of(""));
    Location scratch = TemporaryFiles.newFolder();
    try {
      return open(job, grid, scratch, cacheShare);
    } catch (LimitException e) {
      scratch.delete();
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      scratch.delete();
      throw e;
    }
  }

  private static OpenTerrain open(
      Job job, Optional<Grid> given, Location scratch, HeapShare cacheShare) {
    Inputs inputs = Inputs.of(note -> {}, Optional.of(scratch.child("unpacked")), false);
    Tables tables = new Tables(inputs, new FieldOptions(job));
    TerrainPlanner planner = new TerrainPlanner(job, tables);
    GridOverDem chosen =
        given
            .map(cells -> new GridOverDem(cells, planner.dem()))
            .orElseGet(() -> planner.chooseGrid(Optional.empty(), Stream.empty()));
    TerrainPlanner.Planned planned =
        planner.plan(chosen, scratch.child("shapes"), ground -> ground.grid().bounds());
    // A result's job may have fields for tables that are not read here.
    if (given.isEmpty()) {
      tables.options().requireAllUsed(inputs.warnings());
    }
    return new OpenTerrain(
        new TerrainReader(planned.plan(), new Snapshot(inputs.files().fingerprints())),
        new Origin(
            inputs.files().fingerprints(),
            inputs.warnings().all(),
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
        new Origin(List.of(), ArrayGrid.check(cells), List.of(), true, false, Optional.empty()),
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

  /** The ground with all that is opaque on it. */
  public SurfaceCache surface() {
    return surface;
  }

  /** One cell's bare elevation, read without the block around it. */
  public float groundAt(Cell cell) {
    return counted(terrain::ground, Window.ofCell(cell.column(), cell.row())).values()[0];
  }

  /**
   * A cell's centre in the DEM's CRS, with no more digits than tell it from its neighbours well.
   */
  public Coordinate centreOf(Cell cell) {
    Coordinate own = new Coordinate(grid().x(cell.column() + 0.5), grid().y(cell.row() + 0.5));
    Coordinate centre = terrain.toDemCrs().map(toDem -> toDem.apply(own.x, own.y)).orElse(own);
    boolean degrees = terrain.demCrs().filter(Crs::isGeographic).isPresent();
    int decimals =
        (degrees ? 7 : 2) + (int) Math.max(0, Math.ceil(-Math.log10(grid().typicalCellWidth())));
    return new Coordinate(Numbers.round(centre.x, decimals), Numbers.round(centre.y, decimals));
  }

  /** The files as they were when it was opened. */
  public List<Fingerprint> files() {
    return origin.files();
  }

  /** What was assumed about those files, or left out of them. */
  public List<String> notes() {
    return origin.notes();
  }

  /** Places an observer, and lets {@code answering} sweep the area around it. */
  public <T> Answer<T> answer(
      Observer observer, SightOptions sight, Function<Question, T> answering) {
    return answer(observer, sight, true, answering);
  }

  /** Places an observer, and lets {@code answering} follow single lines from it. */
  public <T> Answer<T> answerForLine(
      Observer observer, SightOptions sight, Function<Question, T> answering) {
    return answer(observer, sight, false, answering);
  }

  private <T> Answer<T> answer(
      Observer observer, SightOptions given, boolean sweepsArea, Function<Question, T> answering) {
    if (closed) {
      throw new IllegalStateException("The terrain has been closed.");
    }
    Inputs inputs = Inputs.withoutScratch(note -> {});
    origin.notes().forEach(inputs.warnings()::add);
    SightOptions sight =
        Refraction.settle(
            JobDefaults.complete(given),
            Refraction.OF_LIGHT_ON_EARTH,
            origin.onEarth(),
            inputs.warnings()::add);
    T value;
    try {
      Eye eye = place(observer, sight, sweepsArea, inputs);
      value =
          answering.apply(
              new Question(terrain, surface, footing, sight, eye, inputs.warnings()::add));
    } finally {
      // A change is also the likely cause of any failure to read.
      requireUnchangedSinceLastRead();
    }
    warningsOfValues().forEach(inputs.warnings()::add);
    return new Answer<>(value, inputs.warnings().all());
  }

  private Eye place(Observer observer, SightOptions sight, boolean sweepsArea, Inputs inputs) {
    Job job = Job.newBuilder().setSight(sight).build();
    PendingEye pending = PendingEyes.ofOne(observer, sight, terrain, inputs);
    EyeList eyes = new EyeList(job, terrain.grid(), EyeRows.OBSERVERS, inputs.warnings());
    new EyePlacer(List.of(pending), EyeRows.OBSERVERS, terrain, job)
        .place(terrain, footing::read, surface::read, eyes::add);
    if (terrain.isResampled()) {
      // The summit under the observer has been read from the files themselves.
      reads.incrementAndGet();
    }
    List<Eye> one = eyes.finish(sweepsArea);
    Gaps.warn(origin.gaps(), one, terrain.grid(), origin.hasSea(), inputs.warnings());
    ReachOffDem.warning(one, EyeRows.OBSERVERS.noun(), terrain.grid(), terrain.outline())
        .ifPresent(inputs.warnings()::add);
    return one.get(0);
  }

  /** Throws if a file has changed since the terrain was opened. */
  public void requireUnchanged() {
    reads.incrementAndGet();
    requireUnchangedSinceLastRead();
  }

  /** The same, but cells that were all read before the last check need no look at the files. */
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

  private synchronized List<String> warningsOfValues() {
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
