package org.sightline.internal.engine.run;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.heap.LimitException;
import org.sightline.internal.base.heap.PlanningMemory;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.UrlSecrets;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.engine.job.JobPaths;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.FieldOptions;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.observer.EyeList;
import org.sightline.internal.model.observer.EyePlacer;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.observer.PendingEye;
import org.sightline.internal.model.observer.ReachOffDem;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyePlacement;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;

/**
 * Plans a job on the workers of a user's Beam pipeline, which supplies the observers. The methods
 * are the planning steps, in order, and each is idempotent.
 *
 * @param secretUrls the URLs of inputs whose secrets {@code job} lacks
 * @param parallelism how many tasks the pipeline is expected to run at once
 */
public record PipelinePlanner(
    Job job, List<String> secretUrls, String runName, long startedMillis, int parallelism)
    implements Serializable {
  /** Gives the secrets to each worker that deserializes the planner. */
  public PipelinePlanner {
    secretUrls.forEach(UrlSecrets::hide);
  }

  /** Validates a job's options, and generates a name for its run. Reads and writes no files. */
  public static PipelinePlanner of(Job given, int parallelism) {
    Job job = JobDefaults.completeWithoutObservers(given);
    LayerChoice.check(job);
    require(
        !job.getOutput().hasSeries(),
        "A series cannot detect changes in a pipeline's observers. Remove the job's series option.");
    Instant now = Instant.now();
    return new PipelinePlanner(
        job, JobPaths.secretsOf(job), RunNames.of(now), now.toEpochMilli(), parallelism);
  }

  public String workFolder() {
    return work().folder().path();
  }

  private WorkFolder work() {
    return Destination.of(job, runName).work();
  }

  /**
   * Opens the DEM and chooses the grid, which may depend on the observers. Runs on one worker.
   *
   * @param unplaced receives each observer once it is numbered and its grid cell is known
   */
  public void planTerrain(Iterable<Observer> observers, Consumer<EyePlacement> unplaced) {
    Destination destination = Destination.of(job, runName);
    destination.result().requireUsable(job);
    require(
        destination.result().manifestOf(work().claim()).isEmpty(),
        "This pipeline has already written its result to "
            + destination.result().folder()
            + ". To run the job again, build the pipeline again.");
    try {
      storeTerrain(sorted(observers, Comparator.naturalOrder()), unplaced);
    } catch (BadInputException | LimitException e) {
      destination.discard();
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Returns a sorted copy, since Beam's groups are unordered and may be iterable only once. */
  private static <T> List<T> sorted(Iterable<T> items, Comparator<T> order) {
    List<T> all = new ArrayList<>();
    items.forEach(all::add);
    all.sort(order);
    return all;
  }

  private void storeTerrain(List<Observer> observers, Consumer<EyePlacement> unplaced) {
    require(!observers.isEmpty(), "The pipeline gave no observer. Check its source and filters.");
    Inputs inputs = Inputs.of(note -> {}, Optional.of(work().unpacked()), false);
    Tables tables = new Tables(inputs, new FieldOptions(job));
    Plan.Builder plan =
        new CommonInputs(job, tables, work(), false).planTerrainFor(observers, unplaced);
    tables.options().requireAllUsed(inputs.warnings());
    addInputs(plan.setPinsObjects(true).addAllNotes(inputs.warnings().all()), inputs);
    work().unfinishedPlan().write(plan.build()::writeTo);
  }

  /** Adds to the plan the fingerprints of the files read, except those that it already has. */
  private static void addInputs(Plan.Builder plan, Inputs inputs) {
    Fingerprints.requireUnchanged(ResultMover.remote(inputs.files().fingerprints()));
    Set<String> known =
        plan.getInputsList().stream().map(Fingerprint::getPath).collect(Collectors.toSet());
    inputs.files().fingerprints().stream()
        .filter(file -> !known.contains(file.getPath()))
        .forEach(plan::addInputs);
    plan.clearSecretUrls()
        .addAllSecretUrls(
            UrlSecrets.neededFor(plan.getInputsList().stream().map(Fingerprint::getPath)));
    plan.setPinsObjects(plan.getPinsObjects() && inputs.files().areAllSidecarsKnown());
  }

  /** Opens the planned terrain, so that a worker can place any number of observers on it. */
  public ObserverPlacer openForPlacing() {
    Plan plan = work().unfinishedPlan().read(Plan::parseFrom);
    return new ObserverPlacer(plan.getJob(), Scene.open(plan).terrain());
  }

  /** The open terrain on which one worker places observers. */
  public record ObserverPlacer(Job job, TerrainReader terrain) implements AutoCloseable {
    /** Places the observers of one {@linkplain PendingEye#neighbourhoodOf block of cells}. */
    public void place(Iterable<EyePlacement> neighbours, Consumer<EyePlacement> placed) {
      Optional<Crs> crs = GivenObservers.crsOf(job.getObservers());
      List<PendingEye> pending =
          sorted(neighbours, Comparator.comparingInt(each -> each.getEye().getNumber())).stream()
              .map(each -> PendingEye.of(each, crs))
              .toList();
      new EyePlacer(pending, EyeRows.OBSERVERS, terrain, job)
          .place(terrain, Analyses.of(job).inputs().standsOnGround(job), placed);
    }

    @Override
    public void close() {
      terrain.close();
    }
  }

  /**
   * Assigns indexes to the placed observers, and stores the plan without tasks. Runs on one worker.
   *
   * @param byHome receives each placed observer, with the tile that contains it
   */
  public void finishPlan(Iterable<EyePlacement> placed, BiConsumer<Tile, Eye> byHome) {
    Plan.Builder plan = work().unfinishedPlan().read(Plan::parseFrom).toBuilder();
    Inputs inputs = Inputs.of(note -> {}, Optional.of(work().unpacked()), false);
    plan.getNotesList().forEach(inputs.warnings()::add);
    Grid grid = new Grid(plan.getTerrain().getGrid());
    EyeList list = new EyeList(plan.getJob(), grid, EyeRows.OBSERVERS, inputs.warnings());
    sorted(placed, Comparator.comparingInt(each -> each.getEye().getNumber())).forEach(list::add);
    List<Eye> eyes = list.finish(true);
    if (!plan.hasRegion()) {
      ReachOffDem.warning(eyes, EyeRows.OBSERVERS.noun(), plan.getTerrain())
          .ifPresent(inputs.warnings()::add);
    }
    Tables tables = new Tables(inputs, new FieldOptions(job));
    FeatureFile features =
        new FeatureFile(tables, TerrainReader.demCrs(plan.getTerrain()), Optional.empty());
    Overlays overlays = new Overlays(grid, plan.getJob(), features, work().shapes(), grid.bounds());
    plan.setObserverCount(eyes.size());
    Resources workers = Resources.likeThisWorker(parallelism);
    PlanDraft draft = new PlanDraft(plan, overlays, eyes, List.of(), workers);
    Analyses.of(job).computation().plan(draft);
    addInputs(plan, inputs);
    LayerChoice.addTo(draft);
    Destination destination = Destination.of(job, runName);
    destination.requireSafeToWrite(plan.build(), eyes, inputs.warnings());
    plan.setResultFolder(destination.result().folder().path())
        .setWorkFolder(workFolder())
        .setUnattended(true)
        .setWaves(1)
        .clearNotes()
        .addAllNotes(inputs.warnings().all())
        .setStartedMillis(startedMillis)
        .setPlannedMillis(Instant.now().toEpochMilli());
    work().storeEyes(draft);
    work().storeTasks(1, List.of());
    work().store(plan.build(), List.of());
    Tiling tiling = draft.tiling();
    eyes.forEach(eye -> byHome.accept(tiling.tileAt(eye.getColumn(), eye.getRow()), eye));
  }

  /** Groups the observers that are located in one tile into tasks. */
  public List<Task> tasksOf(Worker worker, Iterable<Eye> neighbours) {
    List<Eye> eyes = sorted(neighbours, Comparator.comparingInt(Eye::getIndex));
    double share = (double) eyes.size() / worker.plan().getObserverCount();
    Scene scene = worker.scene();
    Resources workers = Resources.likeThisWorker(parallelism);
    TaskBudget budget =
        new TaskBudget(
            scene.job(),
            scene.grid(),
            scene.tiling(),
            scene.region(),
            workers,
            new PlanningMemory(),
            share,
            false,
            1);
    return Analyses.of(job).computation().tasks(budget, eyes);
  }
}
