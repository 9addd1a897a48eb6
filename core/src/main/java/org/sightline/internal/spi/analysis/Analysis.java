package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;

/**
 * All that the engine knows about one kind of job. An implementation has no state, and is listed in
 * {@code META-INF/services}. Its methods are given here in the order in which a run calls them.
 */
public interface Analysis {
  /** The number of its value in {@link Job.Kind}. */
  int kind();

  /**
   * Its command's name, which is also that of the job's field for its own options, if it has any.
   */
  String name();

  /** The fields among its own options that name input files. */
  default List<PathField> pathFields() {
    return List.of();
  }

  /** Fills in the options that a job leaves open. Its defaults go before the shared ones. */
  default void addDefaults(Job.Builder job) {}

  /** Throws {@link BadInputException} if options are missing or at odds. It opens no file. */
  default void check(Job job) {}

  /** Whether it has observers, and what they stand on. */
  ObserverUse observers();

  /**
   * Whether its result is about all land within each observer's radius, and not about some places
   * there.
   */
  default boolean looksAllOverRadius() {
    return true;
  }

  /** Whether it draws random values of its own for this job, by the job's seed. */
  default boolean drawsRandomValues(Job job) {
    return false;
  }

  /** The points and files of its observers. */
  default ObserverOptions observerOptions(Job job) {
    return job.getObservers();
  }

  /** What the rows of those files hold. */
  default EyeRows observerRows(Job job) {
    return EyeRows.OBSERVERS;
  }

  /** The points and files of its targets, which are placed like observers. Most have none. */
  default Optional<ObserverOptions> targets(Job job) {
    return Optional.empty();
  }

  /** The names of its own formats for {@code --export}, beside those that all analyses have. */
  default List<String> exports() {
    return List.of();
  }

  /**
   * Returns the eyes of an analysis whose observers are {@link ObserverUse#GATHERED}, with their
   * indexes. The draft has none yet, and keeps any details that are set in its plan.
   */
  default List<Eye> gatherEyes(PlanDraft draft, EyeSource source) {
    return List.of();
  }

  /** Reads its own inputs, and sets the plan's output, tiles and details. */
  void plan(PlanDraft draft);

  /**
   * Every raster that it can write, in the order of the manifest. The names must not depend on more
   * of the plan than its job, since they are asked for before the rest is known.
   */
  default List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.of();
  }

  /** The tables and vector files that it writes for this plan. */
  default List<ResultFile> files(PlanOrBuilder plan) {
    return List.of();
  }

  /**
   * The tasks of the first stage, beside any that planning has {@linkplain PlanDraft#tasks made}.
   *
   * @param eyes all of the plan's, or a part: those of one tile, or those that a series needs again
   */
  List<Task> tasks(TaskBudget budget, List<Eye> eyes);

  /**
   * About how many nanoseconds of one core a unit of {@link Task#getWork} takes. It only decides
   * whether a job is worth an engine's start. The default suits a cell that an exact sweep passes.
   */
  default double nanosPerWork(PlanOrBuilder plan) {
    return 5;
  }

  /** What the workers do, in order. The first stage runs the {@link #tasks}. */
  List<Stage> stages(Job job);

  /**
   * Is called for each tile after the last stage, before any layer paints it. It may add to the
   * aggregates, and work out columns that several layers need.
   */
  default void finish(MergedTile tile) {}

  /** The lines of the summary. */
  List<Figure> summarize(Results results);

  /** The result in words, if the job asked a single question. */
  default Optional<String> answer(Results results) {
    return Optional.empty();
  }

  /** What the report shows beside its layers and its observers. */
  default Optional<Exhibit> exhibit(Results results) {
    return Optional.empty();
  }

  /**
   * The resources that draw the exhibit, after report.js and chart.js. They are named absolutely,
   * unless they are the report's own.
   */
  default List<String> exhibitScripts() {
    return List.of();
  }

  /** About how many {@link #placemarks} the result of a finished plan will have. */
  default long expectedPlacemarks(PlanDraft draft) {
    return draft.eyes().size();
  }

  /** Gives the points and lines that a KMZ shows beside the layers. */
  default void placemarks(Results results, Consumer<Placemark> visitor) {
    results
        .eyes()
        .forEach(eye -> visitor.accept(Placemark.of("Observers", eye, Placemark.Colour.BLUE)));
  }

  /** What the user should know about the inputs, now that the workers have read them. */
  default List<String> notes(Results results) {
    return List.of();
  }

  /**
   * What a tile depends on, so that a series can tell whether it must be computed again. The
   * default is safe and slow: every cell of every input.
   */
  default TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(
        List.of(), (tile, eyes) -> new Grid(plan.getTerrain().getGrid()).bounds());
  }

  /** What a series maps as change between two runs. Empty if it maps none. */
  default Optional<Change> change() {
    return Optional.empty();
  }
}
