package org.sightline.internal.analysis.horizon;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.io.gdal.Compass;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.Azimuths;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.EyeGroups;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonRays;
import org.sightline.internal.wire.HorizonTask;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.North;

/** Runs tasks that each cast a range of rays from a group of observers, and emit the horizons. */
final class HorizonTasks {
  /** The name of the record table of {@link HorizonRays}, keyed by observer and sector. */
  static final String RAYS = "rays";

  /** The table of rays from true north, filled only for PVGIS if the job uses another north. */
  static final String TRUE_RAYS = "true-rays";

  // The names of the counters of rays: all rays, rays cut short by the radius or the DEM's edge,
  // and rays that cross voids.
  static final String CAST = "rays";
  static final String LIMITED = "limited_rays";
  static final String OVER_VOIDS = "rays_over_voids";

  private static final int TASKS_PER_WORKER = 4;
  private static final int MAX_EYES_PER_TASK = 4096;
  private static final int RAYS_PER_GROUP = 200_000;
  private static final int MAX_GROUPS = 2000;

  private final Scene scene;
  private final Grid grid;
  private final int sectors;
  private final Azimuths azimuths;
  private final Optional<Azimuths> trueAzimuths;

  HorizonTasks(Scene scene) {
    this.scene = scene;
    grid = scene.grid();
    sectors = scene.job().getHorizon().getSectors();
    azimuths = new Azimuths(grid, scene.job().getSight().getNorth());
    trueAzimuths =
        Pvgis.needsOwnRays(scene.job())
            ? Optional.of(new Azimuths(grid, North.TRUE))
            : Optional.empty();
  }

  /**
   * Returns tasks for groups of neighbouring observers. If there are few observers, each observer's
   * sectors are split among several tasks.
   */
  static List<Task> divide(TaskBudget budget, List<Eye> eyes) {
    int sectors = budget.job().getHorizon().getSectors();
    int wanted = budget.wantedTasks(TASKS_PER_WORKER);
    int each = Math.max(1, Math.min(MAX_EYES_PER_TASK, eyes.size() / wanted));
    int shares = Math.max(1, Math.min(sectors, wanted / eyes.size()));
    List<Eye> ordered = EyeGroups.byNearness(eyes);
    List<Task> tasks = new ArrayList<>();
    for (int first = 0; first < ordered.size(); first += each) {
      List<Eye> group = ordered.subList(first, Math.min(ordered.size(), first + each));
      long crossings = crossingsPerSector(group);
      for (long share = 0; share < shares; share++) {
        HorizonTask details =
            HorizonTask.newBuilder()
                .setFirstSector((int) (share * sectors / shares))
                .setEndSector((int) ((share + 1) * sectors / shares))
                .build();
        tasks.add(
            Task.newBuilder()
                .addAllEyes(group)
                .setDetails(details.toByteString())
                .setWork(crossings * (details.getEndSector() - details.getFirstSector()))
                .build());
      }
    }
    return tasks;
  }

  /** Returns the azimuth of a sector's ray, in degrees. */
  static double azimuthOf(int sector, Job job) {
    return 360.0 * sector / job.getHorizon().getSectors();
  }

  void run(Task task, TaskContext context) {
    LineJobs.sampleRelief(scene, task, context);
    HorizonTask own = Details.of(task, HorizonTask.parser());
    Tracer tracer = task.getEyesCount() > 1 ? scene.tracer(task.getEyesList()) : scene.tracer();
    int observers = scene.plan().getObserverCount();
    long groups = Math.min(MAX_GROUPS, 1 + (long) observers * sectors / RAYS_PER_GROUP);
    for (Eye eye : task.getEyesList()) {
      long group = eye.getIndex() * groups / observers;
      ByteString key = RecordKeys.of(eye.getIndex(), own.getFirstSector());
      HorizonRays rays = cast(eye, own, azimuths, tracer);
      context.records().add(RAYS, group, key, rays.toByteString());
      List<HorizonRays.Ray> all = rays.getRaysList();
      Aggregates counts = context.aggregates();
      counts.count(CAST, all.size());
      counts.count(LIMITED, all.stream().filter(HorizonRays.Ray::getLimited).count());
      counts.count(OVER_VOIDS, all.stream().filter(HorizonRays.Ray::getOverVoids).count());
      if (trueAzimuths.isPresent()) {
        HorizonRays fromTrue = cast(eye, own, trueAzimuths.get(), tracer);
        context.records().add(TRUE_RAYS, group, key, fromTrue.toByteString());
      }
      context.advance(task.getWork() / task.getEyesCount());
    }
  }

  private HorizonRays cast(Eye eye, HorizonTask task, Azimuths north, Tracer tracer) {
    Compass compass = north.compassAt(eye);
    Cell cell = new Cell(eye.getColumn(), eye.getRow());
    // The tracer omits a crossing exactly at a path's end, but the radius is inclusive, so the path
    // is made slightly longer.
    double length = Math.min(reachOf(eye, grid), Tracer.maxPathLength(grid)) * (1 + 1e-6) + 0.01;
    double curvature = scene.curvature();
    double firstBand =
        Panoramas.shows(eye.getIndex(), scene.plan().getObserverCount())
            ? Panoramas.firstBand(grid)
            : Double.POSITIVE_INFINITY;
    HorizonRays.Builder rays = HorizonRays.newBuilder();
    for (int sector = task.getFirstSector(); sector < task.getEndSector(); sector++) {
      double onGrid = compass.onMap(azimuthOf(sector, scene.job()));
      if (looksAlong(eye, onGrid)) {
        Offsets.Vector way = Sector.toward(onGrid);
        Skyline skyline = new Skyline(eye, grid.bounds(), length, curvature, firstBand);
        tracer.along(cell, new Offsets.Vector(length * way.east(), length * way.north()), skyline);
        rays.addRays(skyline.finish(sector, grid));
      }
    }
    return rays.build();
  }

  /**
   * Returns whether a grid azimuth is within an observer's azimuth limits. The limits are
   * inclusive, with a tolerance for rounding in their conversion to grid north.
   */
  private static boolean looksAlong(Eye eye, double azimuth) {
    Sector sector = Reach.sector(eye);
    return sector.isAllRound()
        || new Sector(sector.from() - 2e-6, sector.from() + sector.span() + 2e-6).contains(azimuth);
  }

  /**
   * Returns the length of an observer's rays in metres: its radius, or slightly more than the
   * distance to the grid's farthest corner if that is shorter.
   */
  static double reachOf(Eye eye, Grid grid) {
    Offsets offsets = grid.offsetsFrom(eye.getRow());
    Window all = grid.bounds().shifted(-eye.getColumn(), -eye.getRow());
    int columns = Math.max(-all.column(), all.endColumn());
    // On a grid in degrees, a column's farthest cell may be on the equator rather than at a corner,
    // so rows between the corners are tested too.
    double farthest =
        IntStream.rangeClosed(0, grid.isInDegrees() ? 16 : 1)
            .map(i -> all.row() + all.height() * i / (grid.isInDegrees() ? 16 : 1))
            .mapToDouble(rows -> offsets.square(columns, rows))
            .max()
            .orElseThrow();
    return Math.min(eye.getRadius(), 1.01 * Math.sqrt(farthest));
  }

  /** Returns roughly how many grid lines are crossed by one ray from each of the eyes. */
  static long crossingsPerSector(List<Eye> eyes) {
    return eyes.stream()
        .mapToLong(eye -> 1L + (eye.getExtent().getWidth() + eye.getExtent().getHeight()) / 3)
        .sum();
  }
}
