package org.sightline.internal.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sightline.Observer;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.area.GivenAreas;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeList;
import org.sightline.internal.model.observer.EyePlacer;
import org.sightline.internal.model.observer.Gaps;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.model.observer.PendingEye;
import org.sightline.internal.model.observer.PendingEyes;
import org.sightline.internal.model.observer.ReachOffDem;
import org.sightline.internal.model.observer.UnlikelyPlaces;
import org.sightline.internal.model.terrain.Dem;
import org.sightline.internal.model.terrain.GridOverDem;
import org.sightline.internal.model.terrain.NamedDem;
import org.sightline.internal.model.terrain.ObserverArea;
import org.sightline.internal.model.terrain.SurfaceCheck;
import org.sightline.internal.model.terrain.TerrainPlanner;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.output.export.Exports;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.EyeSource;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyePlacement;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.TerrainPlan;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.Job;

/** Reads the inputs that all analyses share: the terrain, observers, region and zones. */
final class CommonInputs {
  private final Inputs inputs;
  private final Tables tables;
  private final WorkFolder work;
  private final TerrainPlanner terrainPlanner;
  private final Dem dem;
  private final Job job;
  private final AnalysisInputs analysis;
  private final GivenAreas areas;
  private final boolean mayFetchTiles;

  /**
   * Opens the job's DEM. The job must already have been completed by {@link JobDefaults}.
   *
   * @param mayFetchTiles whether the tiles of a named DEM may be downloaded into the user's cache
   */
  CommonInputs(Job given, Tables tables, WorkFolder work, boolean mayFetchTiles) {
    this.mayFetchTiles = mayFetchTiles;
    this.inputs = tables.inputs();
    this.tables = tables;
    this.work = work;
    analysis = Analyses.of(given).inputs();
    terrainPlanner =
        new TerrainPlanner(
            given.toBuilder().setTerrain(analysis.terrainAsSwept(given)).build(), tables);
    dem = terrainPlanner.dem();
    job = BodyDefaults.withRefraction(given, dem.isOnEarth(), inputs.warnings()::add);
    areas = new GivenAreas(job, tables, dem.crs());
  }

  /** Reads the job's observers and targets, plans the terrain, and places them on it. */
  PlanDraft draft(Optional<WorkerSize> workerSize) {
    // The observers come first, and then the targets if there are any.
    List<GivenObservers> given =
        Stream.concat(Stream.of(analysis.observers(job)), analysis.targets(job).stream())
            .map(input -> GivenObservers.read(input, job, dem, tables))
            .toList();
    List<EyePlacer> placers = new ArrayList<>();
    TerrainPlanner.Planned terrain =
        planTerrain(
            given,
            Resources.areRemote(job.getExecution()),
            ground -> {
              for (GivenObservers each : given) {
                if (GivenObservers.areAnyIn(each.options())) {
                  placers.add(placer(each, PendingEyes.of(each, ground, inputs), ground));
                }
              }
              return placers.isEmpty()
                  ? ground.grid().bounds()
                  : Window.around(placers, EyePlacer::needed);
            });
    Plan.Builder plan = Plan.newBuilder().setJob(job).setTerrain(terrain.plan());
    workerSize.ifPresent(plan::setWorkerSize);
    areas.addTo(plan, terrain.overlays());
    PlanDraft draft =
        new PlanDraft(plan, terrain.overlays(), List.of(), List.of(), Resources.of(plan));
    List<Eye> eyes;
    if (analysis.eyeFinder().isPresent()) {
      eyes = findEyes(draft, given.get(0));
      warnOfTerrain(terrain, List.of(), eyes);
    } else {
      eyes = placers.isEmpty() ? List.of() : place(placers.get(0), terrain.plan());
      warnOfTerrain(terrain, eyes, eyes);
      // A grid of observers extends to the DEM's edges, so some radii always pass the edges. With
      // a region, only the region needs terrain.
      if (analysis.needsWholeRadius() && !plan.hasRegion() && !job.getObservers().hasGrid()) {
        ReachOffDem.warning(eyes, given.get(0).rows().noun(), terrain.plan())
            .ifPresent(inputs.warnings()::add);
      }
      IneffectiveOptions.ofObservers(job, given, eyes).forEach(inputs.warnings()::add);
    }
    List<Eye> targets = placers.size() > 1 ? place(placers.get(1), terrain.plan()) : List.of();
    return new PlanDraft(
        plan.setObserverCount(eyes.size()), terrain.overlays(), eyes, targets, draft.resources());
  }

  /**
   * Plans the terrain for observers that other workers will place on it.
   *
   * @param unplaced receives each observer, in the order given, once it is numbered and its grid
   *     cell is known
   * @return a plan in which only the job, the terrain, the region and the zones are set
   */
  Plan.Builder planTerrainFor(List<Observer> given, Consumer<EyePlacement> unplaced) {
    GivenObservers observers = GivenObservers.of(given, job, dem, inputs);
    List<Eye> eyes = new ArrayList<>();
    TerrainPlanner.Planned terrain =
        planTerrain(
            List.of(observers),
            true,
            ground -> {
              Window needed = Window.EMPTY;
              for (PendingEye each : PendingEyes.of(observers, ground, inputs)) {
                EyePlacement message = each.toMessage();
                unplaced.accept(message);
                eyes.add(message.getEye());
                needed =
                    needed.union(each.maxReadWindow(ground.grid(), job.getObservers().getSnap()));
              }
              return needed;
            });
    warnOfTerrain(terrain, eyes, eyes);
    Plan.Builder plan = Plan.newBuilder().setJob(job).setTerrain(terrain.plan());
    areas.addTo(plan, terrain.overlays());
    return plan;
  }

  private TerrainPlanner.Planned planTerrain(
      List<GivenObservers> given, boolean onCluster, Function<TerrainReader, Window> cellsNeeded) {
    // Observers on a regular grid need the whole DEM, and an empty stream of areas requests it.
    Stream<ObserverArea> reached =
        given.get(0).options().hasGrid()
            ? Stream.empty()
            : given.stream().flatMap(GivenObservers::observerAreas);
    if (dem.isNamed()) {
      TerrainInReach reach = new TerrainInReach(job, given, areas);
      NamedDem.Access onThisMachine =
          mayFetchTiles ? NamedDem.Access.THROUGH_CACHE : NamedDem.Access.WITHOUT_DOWNLOADS;
      terrainPlanner.fetchTiles(
          reach.needed(), onCluster ? NamedDem.Access.FROM_SERVER : onThisMachine);
      given.forEach(each -> UnlikelyPlaces.warn(each, terrainPlanner.dem(), inputs.warnings()));
      reached = reach.reached();
    }
    GridOverDem grid =
        terrainPlanner.chooseGrid(given.get(0).first(dem.crs()), reached, areas.boxes());
    return terrainPlanner.plan(grid, work.shapes(), cellsNeeded);
  }

  /**
   * Lets the analysis choose the observers' positions. {@code none} contains no observers, and only
   * supplies the settings, such as height and radius, for the chosen ones.
   */
  private List<Eye> findEyes(PlanDraft draft, GivenObservers none) {
    // The search can be slow, so first check that each export format supports this grid.
    Window output = draft.grid().bounds().intersection(draft.region().box());
    Exports.of(job).stream()
        .filter(export -> export != Exports.GPKG || !job.hasZones())
        .forEach(export -> export.checkCells(draft.grid(), output));
    TerrainPlan plan = draft.plan().getTerrain();
    try (TerrainReader terrain = new TerrainReader(plan)) {
      EyeSource source =
          new EyeSource() {
            @Override
            public List<Eye> read(EyeInput input) {
              GivenObservers given = GivenObservers.read(input, job, dem, tables);
              return place(placer(given, PendingEyes.of(given, terrain, inputs), terrain), plan);
            }

            @Override
            public List<Eye> at(List<Cell> cells) {
              return place(
                  placer(none, PendingEyes.at(cells, none, terrain, inputs), terrain), plan);
            }
          };
      return analysis.eyeFinder().orElseThrow().apply(draft, source);
    }
  }

  private EyePlacer placer(GivenObservers given, List<PendingEye> eyes, TerrainReader ground) {
    if (!analysis.sweepsAreas()) {
      Identifiers.requireDistinct(eyes, given.rows());
    }
    return new EyePlacer(
        eyes, given.rows(), ground, job.toBuilder().setObservers(given.options()).build());
  }

  private List<Eye> place(EyePlacer placer, TerrainPlan plan) {
    EyeList list = new EyeList(job, new Grid(plan.getGrid()), placer.rows(), inputs.warnings());
    try (TerrainReader terrain = new TerrainReader(plan)) {
      placer.place(terrain, analysis.standsOnGround(job), list::add);
    }
    return list.finish(analysis.sweepsAreas());
  }

  /**
   * Warns if grass or noise in the surface model would hide the targets of {@code eyes}. Also warns
   * of gaps between DEM files within the radius of an observer in {@code reaching}, or anywhere if
   * that list is empty.
   */
  private void warnOfTerrain(TerrainPlanner.Planned terrain, List<Eye> reaching, List<Eye> eyes) {
    Grid grid = terrain.overlays().grid();
    Gaps.warn(terrain.gaps(), reaching, grid, job.getTerrain().hasSeaLevel(), inputs.warnings());
    if (analysis.sweepsAreas()) {
      double minTargetHeight =
          eyes.stream()
              .mapToDouble(Eye::getTargetHeight)
              .min()
              .orElse(job.getSight().getTargetHeight());
      SurfaceCheck.warnOfLowCover(terrain.plan(), terrain.overlays(), minTargetHeight);
    }
  }
}
