package org.sightline.internal.engine.run;

import java.io.File;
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
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.observer.EyeList;
import org.sightline.internal.model.observer.EyePlacer;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.Gaps;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.model.observer.PendingEye;
import org.sightline.internal.model.observer.PendingEyes;
import org.sightline.internal.model.observer.ReachOffDem;
import org.sightline.internal.model.terrain.Dem;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.model.terrain.GridOverDem;
import org.sightline.internal.model.terrain.MissingTile;
import org.sightline.internal.model.terrain.ObserverArea;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.model.terrain.Refraction;
import org.sightline.internal.model.terrain.SurfaceCheck;
import org.sightline.internal.model.terrain.TerrainPlanner;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.EyeSource;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.TerrainPlan;
import org.sightline.internal.wire.UnplacedEye;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;

/** Reads what all analyses share: the DEM, the observers, and what stands on the ground. */
final class CommonInputs {
  private final Inputs inputs;
  private final Tables tables;
  private final WorkFolder work;
  private final Dem dem;
  private final Job job;

  /**
   * Opens the DEM.
   *
   * @param complete the job with its defaults
   * @param ownRefraction whether its refraction is the user's own, and not the Earth's default
   */
  CommonInputs(Job complete, boolean ownRefraction, Tables tables, WorkFolder work) {
    this.inputs = tables.inputs();
    this.tables = tables;
    this.work = work;
    // GDAL reads a CRS from a file, if the option names one.
    Stream.of(complete.getTerrain().getCrs(), complete.getObservers().getCrs())
        .map(String::strip)
        .filter(text -> new File(text).isFile())
        .forEach(path -> inputs.record("crs", Location.of(path)));
    dem = Dem.open(complete.getTerrain(), inputs);
    job = Refraction.settle(complete, ownRefraction, dem.isOnEarth(), inputs);
  }

  /** Reads the job's own observers and targets, and plans the terrain that they stand on. */
  PlanDraft draft(Analysis analysis, Optional<WorkerSize> workerSize) {
    Plan.Builder plan = Plan.newBuilder().setJob(job);
    workerSize.ifPresent(plan::setWorkerSize);
    ObserverUse use = analysis.observers();
    if (use == ObserverUse.GATHERED) {
      return draftOverWholeDem(analysis, plan);
    }
    GivenObservers observers = read(analysis.observerOptions(job), analysis.observerRows(job));
    Optional<GivenObservers> targets =
        analysis.targets(job).map(options -> GivenObservers.readTargets(options, job, dem, tables));
    TerrainPlan bare = bareTerrain(observers, targets);
    Grid grid = new Grid(bare.getGrid());
    Optional<EyePlacer> eyePlacer =
        use == ObserverUse.NONE ? Optional.empty() : Optional.of(placer(observers, use, bare));
    Optional<EyePlacer> targetPlacer = targets.map(given -> placer(given, use, bare));
    Window needed =
        Stream.concat(eyePlacer.stream(), targetPlacer.stream())
            .map(EyePlacer::needed)
            .reduce(Window::union)
            .orElse(grid.bounds());
    Overlays overlays = overlays(grid, needed);
    TerrainPlan terrain = TerrainPlanner.withObstacles(bare, dem, overlays);
    List<Eye> eyes = eyePlacer.map(placer -> place(placer, use, terrain)).orElse(List.of());
    warnOfGaps(eyes, grid);
    // A lattice of observers covers the DEM to its edges, so that their radii end there is no news.
    if (analysis.looksAllOverRadius() && !job.getObservers().hasGrid()) {
      ReachOffDem.warning(eyes, terrain).ifPresent(inputs::note);
    }
    IdleOptions.ofObservers(
            job, Stream.concat(Stream.of(observers), targets.stream()).toList(), eyes)
        .forEach(inputs::note);
    if (use != ObserverUse.LINE_ENDS) {
      SurfaceCheck.warnOfLowCover(terrain, overlays, leastTargetHeight(eyes));
    }
    return new PlanDraft(
        plan.setTerrain(terrain).setObserverCount(eyes.size()),
        overlays,
        eyes,
        targetPlacer.map(placer -> place(placer, use, terrain)).orElse(List.of()),
        Resources.of(plan));
  }

  /** Plans all of the DEM, and then has the analysis gather its eyes. */
  private PlanDraft draftOverWholeDem(Analysis analysis, Plan.Builder plan) {
    ObserverUse use = analysis.observers();
    GivenObservers none = read(ObserverOptions.getDefaultInstance(), EyeRows.OBSERVERS);
    TerrainPlan bare = bareTerrain(none, Optional.empty());
    Grid grid = new Grid(bare.getGrid());
    Overlays overlays = overlays(grid, grid.bounds());
    TerrainPlan terrain = TerrainPlanner.withObstacles(bare, dem, overlays);
    EyeSource source =
        new EyeSource() {
          @Override
          public List<Eye> read(ObserverOptions options, EyeRows rows) {
            return place(placer(CommonInputs.this.read(options, rows), use, bare), use, terrain);
          }

          @Override
          public List<Eye> at(List<Cell> cells) {
            return place(
                placer(
                    none,
                    use,
                    bare,
                    ground -> PendingEyes.at(cells, none, grid, dem.crs(), inputs)),
                use,
                terrain);
          }
        };
    plan.setTerrain(terrain);
    Resources resources = Resources.of(plan);
    List<Eye> eyes =
        analysis.gatherEyes(new PlanDraft(plan, overlays, List.of(), List.of(), resources), source);
    warnOfGaps(List.of(), grid);
    SurfaceCheck.warnOfLowCover(terrain, overlays, leastTargetHeight(eyes));
    return new PlanDraft(plan.setObserverCount(eyes.size()), overlays, eyes, List.of(), resources);
  }

  private GivenObservers read(ObserverOptions options, EyeRows rows) {
    return GivenObservers.read(job.toBuilder().setObservers(options).build(), rows, dem, tables);
  }

  private EyePlacer placer(GivenObservers given, ObserverUse use, TerrainPlan bare) {
    return placer(
        given,
        use,
        bare,
        terrain -> PendingEyes.of(given, terrain, dem.crs(), given.options(), inputs));
  }

  private EyePlacer placer(
      GivenObservers given,
      ObserverUse use,
      TerrainPlan bare,
      Function<TerrainReader, List<PendingEye>> eyes) {
    try (TerrainReader terrain = new TerrainReader(bare)) {
      List<PendingEye> pending = eyes.apply(terrain);
      if (use == ObserverUse.LINE_ENDS) {
        Identifiers.requireDistinct(pending);
      }
      return new EyePlacer(
          pending, terrain, dem.crs(), job.toBuilder().setObservers(given.options()).build());
    }
  }

  private List<Eye> place(EyePlacer placer, ObserverUse use, TerrainPlan plan) {
    EyeList list = new EyeList(job, new Grid(plan.getGrid()), inputs);
    try (TerrainReader terrain = new TerrainReader(plan)) {
      placer.place(terrain, use.footing(terrain, job), terrain::surface, list::add);
    }
    return use == ObserverUse.LINE_ENDS ? list.finishForLines() : list.finish();
  }

  /**
   * Plans the terrain for observers that other workers will place.
   *
   * @param unplaced takes each observer, in the order given, once it has a number and a cell
   * @return a plan that has only its job and its terrain
   */
  Plan.Builder planTerrainFor(List<Observer> given, Consumer<UnplacedEye> unplaced) {
    GivenObservers observers = GivenObservers.of(given, job, dem, inputs);
    TerrainPlan bare = bareTerrain(observers, Optional.empty());
    Grid grid = new Grid(bare.getGrid());
    List<PendingEye> pending;
    try (TerrainReader terrain = new TerrainReader(bare)) {
      pending = PendingEyes.of(observers, terrain, dem.crs(), job.getObservers(), inputs);
    }
    Window needed = Window.EMPTY;
    List<Eye> eyes = new ArrayList<>();
    for (PendingEye each : pending) {
      UnplacedEye message = each.toMessage();
      unplaced.accept(message);
      eyes.add(message.getEye());
      needed = needed.union(each.mostThatItMayRead(grid, job.getObservers().getSnap()));
    }
    Overlays overlays = overlays(grid, needed);
    TerrainPlan terrain = TerrainPlanner.withObstacles(bare, dem, overlays);
    warnOfGaps(eyes, grid);
    SurfaceCheck.warnOfLowCover(terrain, overlays, leastTargetHeight(eyes));
    return Plan.newBuilder().setJob(job).setTerrain(terrain);
  }

  private TerrainPlan bareTerrain(GivenObservers observers, Optional<GivenObservers> targets) {
    // No areas stand for observers all over the DEM.
    Stream<ObserverArea> areas =
        targets.isEmpty() || job.getObservers().hasGrid()
            ? observers.observerAreas()
            : Stream.concat(observers.observerAreas(), targets.get().observerAreas());
    GridOverDem chosen =
        new GridChooser(dem, job.getTerrain(), inputs).choose(observers.first(dem.crs()), areas);
    RasterGroups.warnOfRoughness(chosen.dem().groups(), chosen.grid(), inputs);
    return TerrainPlanner.bare(job, chosen.dem(), chosen.grid());
  }

  private Overlays overlays(Grid grid, Window needed) {
    return new Overlays(
        grid, job, new FeatureFile(tables, dem.crs(), Optional.empty()), work.shapes(), needed);
  }

  private double leastTargetHeight(List<Eye> eyes) {
    return eyes.stream()
        .mapToDouble(Eye::getTargetHeight)
        .min()
        .orElse(job.getSight().getTargetHeight());
  }

  private void warnOfGaps(List<Eye> eyes, Grid grid) {
    Gaps.warn(MissingTile.allOf(dem, grid), eyes, grid, job.getTerrain().hasSeaLevel(), inputs);
  }
}
