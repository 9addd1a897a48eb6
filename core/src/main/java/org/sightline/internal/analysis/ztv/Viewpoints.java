package org.sightline.internal.analysis.ztv;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.Azimuths;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.EyeGroups;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.Turbine;
import org.sightline.internal.wire.ViewpointViews;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.North;

/** Finds what each viewpoint sees of each farm, by tracing a line to every turbine. Thread-safe. */
final class Viewpoints {
  /** The name of the table of {@link ViewpointViews} records, which are sorted by viewpoint. */
  static final String TABLE = "viewpoints";

  private static final String BEYOND_RADIUS = "viewpoints_beyond_radius";
  private static final int TASKS_PER_WORKER = 4;
  private static final int MAX_PER_TASK = 4096;

  // The lines to one turbine take about as long as sweeping this number of cells.
  private static final int WORK_PER_TURBINE = 2000;

  private final Scene scene;
  private final Azimuths azimuths;
  private final ZtvPlan plan;

  // The tips of each farm's turbines, by the farm's index.
  private final List<List<EyeGeometry>> farms = new ArrayList<>();

  Viewpoints(Scene scene) {
    this.scene = scene;
    azimuths = new Azimuths(scene.grid(), northOf(scene.job()));
    plan = ZtvAnalysis.detailsOf(scene.plan());
    Stream.generate(ArrayList<EyeGeometry>::new)
        .limit(Math.max(1, plan.getFarmsCount()))
        .forEach(farms::add);
    for (Eye tip : scene.readEyes()) {
      farms
          .get(plan.getSites(tip.getIndex()).getFarm())
          .add(EyeGeometry.of(tip, scene.grid(), scene.curvature()));
    }
  }

  static boolean areIn(Job job) {
    return job.getZtv().getViewpointsCount() > 0;
  }

  static North northOf(Job job) {
    return job.getSight().getNorth() == North.GRID ? North.GRID : North.TRUE;
  }

  /** Returns tasks of neighbouring viewpoints, whose lines cross much the same terrain. */
  static List<Task> divide(TaskBudget budget, List<Eye> viewpoints, int turbines) {
    List<Eye> ordered = EyeGroups.byNearness(viewpoints);
    int each = Math.min(MAX_PER_TASK, 1 + ordered.size() / budget.wantedTasks(TASKS_PER_WORKER));
    List<Task> tasks = new ArrayList<>();
    for (int first = 0; first < ordered.size(); first += each) {
      List<Eye> own = ordered.subList(first, Math.min(ordered.size(), first + each));
      tasks.add(
          Task.newBuilder()
              .addAllEyes(own)
              .setWork((long) WORK_PER_TURBINE * turbines * own.size())
              .build());
    }
    return tasks;
  }

  void run(Task task, TaskContext context) {
    Tracer tracer = scene.tracer();
    for (Eye viewpoint : task.getEyesList()) {
      ViewpointViews.Builder views = ViewpointViews.newBuilder();
      farms.forEach(tips -> views.addFarms(measure(viewpoint, tips, tracer)));
      context
          .records()
          .add(TABLE, 0, RecordKeys.of(viewpoint.getIndex(), 0), views.build().toByteString());
      if (farms.stream().flatMap(List::stream).anyMatch(tip -> !reaches(tip, viewpoint))) {
        context.aggregates().count(BEYOND_RADIUS, 1);
      }
      context.advance(task.getWork() / task.getEyesCount());
    }
  }

  private static boolean reaches(EyeGeometry tip, Eye viewpoint) {
    return tip.reach().contains(viewpoint.getColumn(), viewpoint.getRow());
  }

  /** Returns a warning if the radius keeps anything from being counted at a viewpoint. */
  static Optional<String> warning(Results results) {
    long count = results.count(BEYOND_RADIUS);
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "For "
                + Numbers.counted(count, "viewpoint")
                + ", some or all of the "
                + (Development.isIn(results.scene().job()) ? "samples" : "turbines")
                + " are beyond the radius. Those count as not seen in viewpoints.csv, even if nothing hides them. Raise --radius to include them.");
  }

  private ViewpointViews.Farm.Builder measure(
      Eye viewpoint, List<EyeGeometry> tips, Tracer tracer) {
    Cell viewer = new Cell(viewpoint.getColumn(), viewpoint.getRow());
    ViewpointViews.Farm.Builder farm =
        ViewpointViews.Farm.newBuilder()
            .setHorizontalAngle(Double.NaN)
            .setVerticalAngle(Double.NaN);
    Bearings bearings = new Bearings(scene.grid(), Window.ofCell(viewer.column(), viewer.row()));
    List<ZtvLayer.Sighting> seen = new ArrayList<>();
    for (EyeGeometry tip : tips) {
      double tipElevation = tip.eye().getElevation();
      if (sees(viewpoint, tip, tipElevation, tracer)) {
        Turbine turbine = Turbines.of(tip.eye());
        boolean seesHub =
            !Double.isNaN(turbine.getHubHeight())
                && sees(
                    viewpoint,
                    tip,
                    tipElevation + (turbine.getHubHeight() - turbine.getTipHeight()),
                    tracer);
        farm.setTips(farm.getTips() + 1).setHubs(farm.getHubs() + (seesHub ? 1 : 0));
        seen.add(
            new ZtvLayer.Sighting(
                tip,
                Map.of(SweepKind.TIP, oneCell(true), SweepKind.HUB, oneCell(seesHub)),
                turbine.getExisting()));
        bearings.add(plan.getSites(tip.eye().getIndex()), oneCell(true));
      }
    }
    if (!seen.isEmpty()) {
      bearings.measure((cell, degrees) -> farm.setHorizontalAngle(degrees));
      farm.setVerticalAngle(
          new AngleMeter(tracer).measureFrom(viewer, viewpoint.getElevation(), seen));
    }
    addNearest(viewpoint, tips, farm);
    return farm;
  }

  private static BitSet oneCell(boolean isSet) {
    return BitSet.valueOf(new long[] {isSet ? 1 : 0});
  }

  /**
   * Returns whether a viewpoint sees the point of a turbine at {@code elevation}. The line is
   * judged from the turbine, as the layers judge it.
   */
  private boolean sees(Eye viewpoint, EyeGeometry tip, double elevation, Tracer tracer) {
    Cell viewer = new Cell(viewpoint.getColumn(), viewpoint.getRow());
    double square = tip.squaredDistance(viewer.column(), viewer.row());
    double top = viewpoint.getElevation() + EyeGeometry.GRAZING;
    if (!reaches(tip, viewpoint)
        || Math.sqrt(square) > Tracer.maxPathLength(scene.grid())
        || (viewpoint.hasCover() && top < viewpoint.getCover())) {
      return false;
    }
    double bulge = tip.curvature() * square;
    double rise = top - elevation - bulge;
    LowestSeen lowest = new LowestSeen();
    lowest.begin(elevation, bulge, rise, rise);
    tracer.between(new Cell(tip.eye().getColumn(), tip.eye().getRow()), viewer, lowest);
    return !lowest.isDone();
  }

  /** Sets the distance and the azimuth to a farm's nearest turbine, whether or not that is seen. */
  private void addNearest(Eye viewpoint, List<EyeGeometry> tips, ViewpointViews.Farm.Builder farm) {
    ToDoubleFunction<EyeGeometry> square =
        tip -> tip.squaredDistance(viewpoint.getColumn(), viewpoint.getRow());
    EyeGeometry nearest = Collections.min(tips, Comparator.comparingDouble(square));
    Offsets.Vector way =
        scene
            .grid()
            .offsetsFrom(viewpoint.getRow())
            .leaving(
                nearest.eye().getColumn() - viewpoint.getColumn(),
                nearest.eye().getRow() - viewpoint.getRow());
    farm.setNearestDistance(Math.sqrt(square.applyAsDouble(nearest)));
    farm.setNearestAzimuth(
        farm.getNearestDistance() == 0
            ? Double.NaN
            : azimuths.compassAt(viewpoint).azimuthOf(way.east(), way.north()));
  }
}
