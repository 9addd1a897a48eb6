package org.sightline.internal.benchmarks;

import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sightline.internal.analysis.total.RayField;
import org.sightline.internal.analysis.total.RayKernel;
import org.sightline.internal.analysis.total.RayModel;
import org.sightline.internal.analysis.total.TileCaster;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.EyeTasks;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.Sweep;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.testing.Land;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.Method;

/** Each kernel on one core, over 1024 x 1024 cells of the Everest mosaic that are in memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmarks {
  private static final Window TILE = new Window(0, 0, 1024, 1024);
  private static final Window OBSERVERS = new Window(448, 448, 128, 128);

  /** The eye's height in metres. From 10 m little is visible, and from 3,000 m most is. */
  @Param({"10", "3000"})
  public int eyeHeight;

  private final Land land = Land.read(Bench.EVEREST);
  private final Field elevations = Land.field(TILE.grown(1), land::at);
  private final Job job = job();
  private final Grid grid =
      new Grid(land.grid().description().toBuilder().setBodyRadius(6378137).build()).clipped(TILE);
  private final Field ground = Land.field(TILE, land::at);
  private final RayField rays = new RayField(ground, ground);

  // A task keeps its sweep, whose arrays then serve every tile.
  private final Sweep vectorFilter = Sweep.filtered(true);
  private final Sweep scalarFilter = Sweep.filtered(false);

  private static Job job() {
    Job.Builder job = Job.newBuilder();
    job.getSightBuilder().setObserverHeight(10).setRefraction(0);
    job.getTotalBuilder().setSectors(8);
    return job.build();
  }

  @Benchmark
  public int envelope() {
    return sweep(Sweep.envelope());
  }

  @Benchmark
  public int filterVector() {
    return sweep(vectorFilter);
  }

  @Benchmark
  public int filterScalar() {
    return sweep(scalarFilter);
  }

  @Benchmark
  public int xdrawVector() {
    return sweep(Sweep.xdraw(true));
  }

  @Benchmark
  public int xdrawScalar() {
    return sweep(Sweep.xdraw(false));
  }

  @Benchmark
  public int wang() {
    return sweep(Sweep.of(Method.WANG, 0));
  }

  @Benchmark
  public int plainSightlines() {
    return sweep(Sweep.plainSightlines());
  }

  @Benchmark
  public long raysVector() {
    return cast(true);
  }

  @Benchmark
  public long raysScalar() {
    return cast(false);
  }

  private int sweep(Sweep sweep) {
    Eye eye =
        Eye.newBuilder()
            .setColumn(500)
            .setRow(500)
            .setElevation(land.at(500, 500) + eyeHeight)
            .setRadius(Double.POSITIVE_INFINITY)
            .setAzimuthTo(360)
            .setPitchFrom(-90)
            .setPitchTo(90)
            .setExtent(TILE.toMessage())
            .build();
    Tiling tiling = new Tiling(TILE, TILE);
    Wavefront front =
        new Wavefront(
            EyeTasks.whole(eye, tiling),
            tiling,
            grid,
            grid.curvature(job.getSight()),
            sweep,
            Wavefront.Context.ALONE);
    AtomicInteger visible = new AtomicInteger();
    front.forEachTile(
        visit ->
            visible.set(
                front
                    .look(visit, visit.eyes().get(0), new Surface(elevations, TILE), 0)
                    .visible()
                    .cardinality()));
    return visible.get();
  }

  private long cast(boolean vectors) {
    BitSet all = new BitSet();
    all.set(0, OBSERVERS.cells());
    TileCaster caster =
        new TileCaster(
            RayModel.of(job, grid),
            rays,
            RayKernel.of(vectors),
            OBSERVERS,
            all,
            new Tally(OBSERVERS.cells()),
            job);
    caster.cast(0);
    return caster.samples();
  }
}
