package org.sightline.internal.spi.analysis;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare.TaskShare;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.base.storage.UrlSecrets;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Sweep;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;

/** A worker's view of a run: the plan, an open terrain, the tiling and the region. Thread-safe. */
public record Scene(Plan plan, TerrainReader terrain, Tiling tiling, Region region) {
  /** The maximum width and height, in pixels, of the report's map images. */
  private static final int MAX_PICTURE_SIDE = 1400;

  // With fewer eyes, the first tiles that are swept say too little about the rest of the job.
  private static final int MIN_EYES_FOR_FORECAST = 8;

  public static Scene open(Plan plan) {
    plan.getSecretUrlsList().forEach(UrlSecrets::hide);
    TerrainReader terrain =
        new TerrainReader(plan.getTerrain(), new Snapshot(plan.getInputsList()));
    return new Scene(plan, terrain, Tiling.of(plan), new Region(plan.getRegion()));
  }

  public Job job() {
    return plan.getJob();
  }

  public Grid grid() {
    return terrain.grid();
  }

  /** Returns the job's {@linkplain Grid#curvature curvature}, which includes refraction. */
  public double curvature() {
    return grid().curvature(job().getSight());
  }

  /** Returns a {@link Wavefront} that sweeps a task's tiles with the job's {@code --method}. */
  public Wavefront wavefront(Task task, Wavefront.Context context) {
    long jobCells = plan.getObserverCount() < MIN_EYES_FOR_FORECAST ? 0 : plan.getWork();
    return wavefront(task, context, Sweep.of(job().getSight().getMethod(), jobCells));
  }

  public Wavefront wavefront(Task task, Wavefront.Context context, Sweep sweep) {
    return new Wavefront(task, tiling, grid(), curvature(), sweep, context)
        .prefetchingWith(terrain::prefetch)
        .restrictedTo(region, job().getSight().getMethod() == SightOptions.Method.EXACT);
  }

  /** Returns a line tracer with a small terrain cache, for lines that seldom overlap. */
  public Tracer tracer() {
    return tracer(List.of());
  }

  /** Returns a line tracer that can cache all terrain in range of one eye, if memory allows. */
  public Tracer tracer(List<Eye> eyes) {
    long wanted = Tracer.DEFAULT_CACHE_BYTES;
    for (Eye eye : eyes) {
      Window reach = Window.of(eye.getExtent()).intersection(tiling.covered());
      wanted = Math.max(wanted, Tracer.bytesToCache(reach, terrain));
    }
    long allowed = Resources.of(plan).bytesPerTask(TaskShare.TRACED_BLOCKS);
    return new Tracer(terrain, curvature(), Math.min(wanted, allowed));
  }

  public Grid outputGrid() {
    return grid().clipped(tiling.output());
  }

  /** Reads all eyes of the plan, in the order of their indexes. */
  public List<Eye> readEyes() {
    List<Eye> eyes = new ArrayList<>();
    eyesFile(Location.of(plan.getWorkFolder())).readEach(Eye.parser(), eyes::add);
    return eyes;
  }

  public static Location eyesFile(Location workFolder) {
    return workFolder.child("eyes");
  }

  /** Passes each target to {@code visitor} in index order. The plan must have targets. */
  public void readTargets(Consumer<Eye> visitor) {
    targetsFile(Location.of(plan.getWorkFolder())).readEach(Eye.parser(), visitor);
  }

  public static Location targetsFile(Location workFolder) {
    return workFolder.child("targets");
  }

  /** Returns the location of a file that a {@link Stage.Decide} writes for later steps to read. */
  public Location decisionFile(String name) {
    return decisions().child(name);
  }

  /** Returns the folder of every {@link #decisionFile}. */
  public Location decisions() {
    return Location.of(plan.getWorkFolder()).child("decided");
  }

  /** Returns the overview level for the report: 0 is full resolution, and each level halves it. */
  public int pictureOverview() {
    return pictureOverview(tiling.output());
  }

  public static int pictureOverview(Window output) {
    int side = Math.max(output.width(), output.height());
    int overview = 0;
    while (side > MAX_PICTURE_SIDE << overview) {
      overview++;
    }
    return overview;
  }

  /**
   * Creates an empty tally (the accumulator of a tile's results). If this task is the one that
   * samples the tile for the report's hillshade, the tally includes those elevation samples.
   */
  public Tally newTally(Task task, Tile tile, Field surface) {
    Window window = tiling.window(tile);
    Tally tally = new Tally(window.cells());
    if (TileVisit.samplesRelief(task, tile)) {
      sampleRelief(window, surface, tally.aggregates());
    }
    return tally;
  }

  /** Adds a tile's elevation samples for the report's hillshade to {@code aggregates}. */
  public void sampleRelief(Window tile, Field surface, Aggregates aggregates) {
    int stride = 1 << pictureOverview();
    Window place = tile.sampled(stride);
    if (!place.isEmpty()) {
      float[] samples = surface.sampled(place, stride);
      ByteBuffer bytes = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asFloatBuffer().put(samples);
      EncodedAggregates.Relief.Builder relief =
          EncodedAggregates.Relief.newBuilder().setStride(stride).setPlace(place.toMessage());
      aggregates.addRelief(relief.setHeights(ByteString.copyFrom(bytes)).build());
    }
  }
}
