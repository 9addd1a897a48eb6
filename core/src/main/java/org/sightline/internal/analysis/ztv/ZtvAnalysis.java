package org.sightline.internal.analysis.ztv;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.kernel.sweep.SweepAnalyses;
import org.sightline.internal.kernel.sweep.SweepFigures;
import org.sightline.internal.kernel.sweep.SweepTasks;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Exhibit;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.spi.sets.NumberedSets;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.TerrainOptions.StandOn;

/** Maps how many turbines a viewer in each cell sees, and how much of the view they fill. */
public final class ZtvAnalysis implements Analysis {
  private static final double VIEWER_HEIGHT = 2;
  private static final int MOST_IN_GROUP = 256;
  // The screens, four counts, the bearings and two angles.
  private static final int BYTES_PER_CELL = 96;

  @Override
  public int kind() {
    return Job.Kind.ZTV_VALUE;
  }

  @Override
  public String name() {
    return "ztv";
  }

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("turbines"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    GridChooser.preferOwnCells(job.getTerrainBuilder());
    if (job.getTerrain().getStandOn() == StandOn.STAND_ON_DEFAULT) {
      job.getTerrainBuilder().setStandOn(StandOn.GROUND);
    }
    if (!job.getZtv().hasViewerHeight()) {
      job.getZtvBuilder().setViewerHeight(VIEWER_HEIGHT);
    }
  }

  @Override
  public void check(Job job) {
    require(
        job.getZtv().getTurbinesCount() > 0 && !job.getZtv().getTurbinesList().contains(""),
        "There is no turbine. Give --turbines FILE.");
    Range.NOT_NEGATIVE.check("--viewer-height", job.getZtv().getViewerHeight());
    require(
        job.getObservers().toBuilder().clearSkipInvalid().clearCrs().build().getSerializedSize()
            == 0,
        "A zone of visibility takes no observers, nor any of their options but crs and skip_invalid. Give the files in ztv.turbines.");
    SightOptions sight = job.getSight();
    require(
        sight.getMethod() == Method.EXACT
            && sight.getObserverHeight() == GivenObservers.DEFAULT_HEIGHT
            && sight.toBuilder()
                    .clearMethod()
                    .clearObserverHeight()
                    .clearRadius()
                    .clearRefraction()
                    .clearNoCurvature()
                    .clearNorth()
                    .build()
                    .getSerializedSize()
                == 0,
        "A zone of visibility is exact, and of the options for sight it takes only radius, refraction and no_curvature."
            + " Give the turbines' heights in their rows, and the viewers' as ztv.viewer_height.");
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.STRUCTURES;
  }

  @Override
  public ObserverOptions observerOptions(Job job) {
    return job.getObservers().toBuilder().addAllFiles(job.getZtv().getTurbinesList()).build();
  }

  @Override
  public EyeRows observerRows(Job job) {
    return Turbines.rows(job.getZtv().getViewerHeight());
  }

  @Override
  public void plan(PlanDraft draft) {
    ZtvPlan.Builder details = ZtvPlan.newBuilder();
    Turbines.warningOnHubs(draft.eyes()).ifPresent(draft.inputs()::note);
    Farms.plan(draft, details);
    DistanceBands.plan(draft, details);
    draft.plan().setDetails(details.build().toByteString());
    SweepTasks.tile(draft, BYTES_PER_CELL + NumberedSets.bytesPerCell(draft.eyes()));
  }

  static ZtvPlan detailsOf(PlanOrBuilder plan) {
    return Details.of(plan, ZtvPlan.parser());
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(layersOf(plan));
  }

  static List<ZtvLayer> layersOf(PlanOrBuilder plan) {
    int turbines = plan.getObserverCount();
    MapLayer.Written ifScreened =
        Look.of(plan.getJob()).contains(Look.BARE_TIP)
            ? MapLayer.Written.ALWAYS
            : MapLayer.Written.NEVER;
    return List.of(
        new Tips(turbines),
        new Count(Look.HUB, turbines, MapLayer.Written.ALWAYS),
        new Count(Look.BARE_TIP, turbines, ifScreened),
        new Count(Look.BARE_HUB, turbines, ifScreened),
        new HorizontalAngle(),
        new VerticalAngle(),
        new Farms(detailsOf(plan)));
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    ResultFile turbines =
        SweepAnalyses.observerTable(
            1,
            results ->
                List.of(
                    ObserverTable.Measure.of("hub_height", eye -> Turbines.of(eye).getHubHeight()),
                    ObserverTable.Measure.of(
                        "tip_height", eye -> Turbines.of(eye).getTipHeight())));
    Farms farms = new Farms(detailsOf(plan));
    return farms.isWrittenBy(plan.getJob()) ? List.of(farms.table(), turbines) : List.of(turbines);
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    Task pattern = Task.newBuilder().setVariants(Look.of(budget.job()).size()).build();
    return new SweepTasks(budget)
        .add(eyes, List.of(pattern), MOST_IN_GROUP, "Give fewer turbines")
        .tasks();
  }

  /**
   * The four looks share a tile's reading, and among mountains most of a long reach is skipped.
   * Gentle hills take up to ten times as long.
   */
  @Override
  public double nanosPerWork(PlanOrBuilder plan) {
    double sweeps = new Grid(plan.getTerrain().getGrid()).isInDegrees() ? 5 : 1;
    return new VerticalAngle().isWrittenBy(plan.getJob()) ? 3 * sweeps : sweeps;
  }

  @Override
  public List<Stage> stages(Job job) {
    List<Stage> stages = new ArrayList<>();
    stages.add(new Stage.RunTasks(scene -> new ZtvTasks(scene)::run, false));
    stages.addAll(new Farms(ZtvPlan.getDefaultInstance()).stages());
    return stages;
  }

  @Override
  public void finish(MergedTile tile) {
    SweepFigures.finish(tile);
    Tips.addUp(tile);
    ZtvSummary.count(tile);
  }

  @Override
  public List<Figure> summarize(Results results) {
    return new ZtvSummary(results).figures();
  }

  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    results
        .eyes()
        .forEach(eye -> visitor.accept(Placemark.of("Turbines", eye, Placemark.Colour.BLUE)));
  }

  @Override
  public List<String> exhibitScripts() {
    return List.of("/org/sightline/internal/analysis/ztv/ztv.js");
  }

  @Override
  public Optional<Exhibit> exhibit(Results results) {
    return Optional.of(new ZtvExhibit(results).make());
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(List.of(), SweepAnalyses::cellsBetween);
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(Count.nameOf(Look.TIP), ZtvSummary.VISIBLE_AREA));
  }
}
