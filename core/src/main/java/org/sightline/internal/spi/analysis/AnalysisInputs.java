package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.sightline.BadInputException;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.terrain.Refraction;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;

/** The options and observers that an analysis accepts. The defaults suit analyses of areas. */
public interface AnalysisInputs {
  /** Returns the fields of the analysis's own options that name input files. */
  default List<PathField> pathFields() {
    return List.of();
  }

  /** Sets defaults for options that the job omits, before the shared defaults are applied. */
  default void addDefaults(Job.Builder job) {}

  /** Returns the default refraction coefficient for terrain on the Earth. */
  default double refractionOnEarth(Job job) {
    return Refraction.OF_LIGHT_ON_EARTH;
  }

  /**
   * Throws {@link BadInputException} if observers are missing, or their options are wrong.
   *
   * @param fromPipeline whether the observers come from a user's Beam pipeline, and not the job
   */
  default void checkObservers(Job job, boolean fromPipeline) {
    boolean listed = GivenObservers.areAnyIn(job.getObservers());
    Checks.require(
        listed != fromPipeline,
        listed
            ? "The observers come from the pipeline. Remove the observer points, files and grid from the job."
            : "There is no observer. Give --observer X,Y, --observers FILE or --observer-grid METRES.");
    Checks.checkObserverOptions(job.getObservers());
  }

  /** Throws {@link BadInputException} for invalid analysis-specific options. Opens no file. */
  default void check(Job job) {}

  /** Returns whether the analysis draws random values of its own from the job's seed. */
  default boolean drawsRandomValues(Job job) {
    return false;
  }

  /** Returns the observers to read. If there are none, the plan covers the whole DEM. */
  default EyeInput observers(Job job) {
    return new EyeInput(job.getObservers(), EyeRows.OBSERVERS);
  }

  /** Returns the targets, which are read and placed in the same way as observers. */
  default Optional<EyeInput> targets(Job job) {
    return Optional.empty();
  }

  /**
   * Returns a function that chooses eyes (placed observers) on the terrain, if the analysis does so
   * instead of reading {@link #observers}. Its result then covers the whole grid.
   */
  default Optional<BiFunction<PlanDraft, EyeSource, List<Eye>>> eyeFinder() {
    return Optional.empty();
  }

  /** Returns whether observers stand on the bare ground, even if targets stand on obstacles. */
  default boolean standsOnGround(Job job) {
    return false;
  }

  /**
   * Returns whether the analysis computes visibility over whole areas. If it traces single lines
   * instead, it is exempt from the limits on area sweeps, and observer ids must be distinct,
   * because its tables identify lines by those ids.
   */
  default boolean sweepsAreas() {
    return true;
  }

  /** Returns whether all sightlines end at targets or other observers, and so need no radius. */
  default boolean joinsEnds() {
    return false;
  }

  /** Returns whether the analysis can write each observer's own view as a file. */
  default boolean hasOwnViews() {
    return false;
  }

  /**
   * Returns the job's terrain options as they apply to the points swept from, and the cells swept.
   */
  default TerrainOptions terrainAsSwept(Job job) {
    return job.getTerrain();
  }

  /** Returns whether to warn when an observer's radius reaches beyond the DEM. */
  default boolean needsWholeRadius() {
    return true;
  }
}
