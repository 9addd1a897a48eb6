package org.sightline.internal.memory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Window;
import org.sightline.internal.job.JobDefaults;
import org.sightline.internal.job.JobLimits;
import org.sightline.internal.job.JobPaths;
import org.sightline.internal.observer.EyeList;
import org.sightline.internal.observer.EyePlacer;
import org.sightline.internal.observer.Gaps;
import org.sightline.internal.observer.PendingEye;
import org.sightline.internal.observer.PendingEyes;
import org.sightline.internal.raster.Finding;
import org.sightline.internal.storage.Fingerprints;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.storage.LimitException;
import org.sightline.internal.storage.Location;
import org.sightline.internal.storage.Snapshot;
import org.sightline.internal.table.FeatureFile;
import org.sightline.internal.table.FieldOptions;
import org.sightline.internal.table.Tables;
import org.sightline.internal.terrain.Dem;
import org.sightline.internal.terrain.GridChooser;
import org.sightline.internal.terrain.GridOverDem;
import org.sightline.internal.terrain.MissingTile;
import org.sightline.internal.terrain.Overlays;
import org.sightline.internal.terrain.Refraction;
import org.sightline.internal.terrain.TerrainPlanner;
import org.sightline.internal.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.TerrainPlan;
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

  private OpenTerrain(TerrainReader terrain, Origin origin) {
    this.terrain = terrain;
    this.origin = origin;
    Window all = terrain.grid().bounds();
    long bytes = Runtime.getRuntime().maxMemory() / (terrain.hasCover() ? 8 : 4);
    surface = new SurfaceCache(all, window -> counted(terrain::surface, window), bytes);
    footing =
        terrain.hasCover()
            ? new SurfaceCache(all, window -> counted(terrain::ground, window), bytes)
            : surface;
  }

  public static OpenTerrain ofFiles(TerrainOptions given) {
    JobLimits.checkTerrain(given);
    TerrainOptions.Builder options = given.toBuilder();
    GridChooser.preferOwnCells(options);
    Job job = JobPaths.resolve(Job.newBuilder().setTerrain(options).build(), Location.of(""));
    Location scratch = Location.newTemporaryFolder();
    try {
      return ofFiles(job, scratch);
    } catch (LimitException e) {
      scratch.delete();
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      scratch.delete();
      throw e;
    }
  }

  private static OpenTerrain ofFiles(Job job, Location scratch) {
    Inputs inputs = new Inputs(note -> {}, Optional.of(scratch.child("unpacked")), false);
    Dem dem = Dem.open(job.getTerrain(), inputs);
    GridOverDem chosen =
        new GridChooser(dem, job.getTerrain(), inputs).choose(Optional.empty(), Stream.empty());
    Grid grid = chosen.grid();
    FeatureFile features =
        new FeatureFile(new Tables(inputs, new FieldOptions(job)), dem.crs(), Optional.empty());
    TerrainPlan plan =
        TerrainPlanner.withObstacles(
            TerrainPlanner.bare(job, chosen.dem(), grid),
            dem,
            new Overlays(grid, job, features, scratch.child("shapes"), grid.bounds()));
    return new OpenTerrain(
        new TerrainReader(plan, new Snapshot(inputs.fingerprints())),
        new Origin(
            inputs.fingerprints(),
            inputs.notes(),
            MissingTile.allOf(dem, grid),
            dem.isOnEarth(),
            job.getTerrain().hasSeaLevel(),
            Optional.of(scratch)));
  }

  /** See {@link org.sightline.Terrain#of}. */
  public static OpenTerrain ofArray(
      float[] elevations, int width, double west, double north, double cellSize) {
    Grid grid = ArrayGrid.of(elevations.length, width, west, north, cellSize);
    Field cells = new Field(grid.bounds(), elevations.clone());
    return new OpenTerrain(
        TerrainReader.of(grid, cells),
        new Origin(List.of(), ArrayGrid.check(cells), List.of(), true, false, Optional.empty()));
  }

  private Field counted(Function<Window, Field> reader, Window window) {
    try {
      return reader.apply(window);
    } finally {
      reads.incrementAndGet();
    }
  }

  /** Places an observer, and has a function answer for it. */
  public <T> Answer<T> answer(
      Observer observer, SightOptions given, Function<Question, T> answering) {
    if (closed) {
      throw new IllegalStateException("The terrain has been closed.");
    }
    Inputs inputs = new Inputs(note -> {});
    origin.notes().forEach(inputs::note);
    Job job = Job.newBuilder().setSight(JobDefaults.complete(given)).build();
    job = Refraction.settle(job, given.hasRefraction(), origin.onEarth(), inputs);
    T value;
    try {
      Eye eye = place(observer, job, inputs);
      value =
          answering.apply(new Question(terrain, surface::read, footing::read, job.getSight(), eye));
    } finally {
      // A change is also the likely cause of any failure to read.
      requireUnchangedFiles();
    }
    warningsOfValues().forEach(inputs::note);
    return new Answer<>(value, inputs.notes());
  }

  private Eye place(Observer observer, Job job, Inputs inputs) {

    PendingEye pending = PendingEyes.ofOne(observer, job.getSight(), terrain, inputs);
    EyeList eyes = new EyeList(job, terrain.grid(), inputs);
    new EyePlacer(List.of(pending), terrain, terrain.demCrs(), job)
        .place(terrain, footing::read, surface::read, eyes::add);
    if (terrain.isResampled()) {
      // The summit under the observer has been read from the files themselves.
      reads.incrementAndGet();
    }
    List<Eye> one = eyes.finish();
    Gaps.warn(origin.gaps(), one, terrain.grid(), origin.hasSea(), inputs);
    return one.get(0);
  }

  /** An answer from cells that were all read before needs no look at the files. */
  private void requireUnchangedFiles() {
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
