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

/** The options and observers that an analysis accepts. The defaults suit sweeps from observers. */
public interface AnalysisInputs {
  /** Returns the fields of the analysis's own options that name input files. */
  default List<PathField> pathFields() {
    return List.of();
  }

  /** Fills in options that the job leaves open. The shared defaults are added afterwards. */
  default void addDefaults(Job.Builder job) {}

  /** Returns the refraction coefficient for a job on the Earth that gives none. */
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
            ? "The observers come from the pipeline. Take the points, files and grid out of the job."
            : "There is no observer. Give --observer X,Y, --observers FILE or --observer-grid METRES.");
    Checks.checkObserverOptions(job.getObservers());
  }

  /** Throws {@link BadInputException} if its own options are wrong. It opens no file. */
  default void check(Job job) {}

  /** Returns whether the analysis draws random values of its own from the job's seed. */
  default boolean drawsRandomValues(Job job) {
    return false;
  }

  /** Returns the observers to read and place. If there are none, the whole DEM is planned. */
  default EyeInput observers(Job job) {
    return new EyeInput(job.getObservers(), EyeRows.OBSERVERS);
  }

  /** Returns the targets, which are read and placed in the same way as observers. */
  default Optional<EyeInput> targets(Job job) {
    return Optional.empty();
  }

  /**
   * Returns the function with which the analysis finds its own eyes on the planned terrain, in
   * place of its {@link #observers}. The result of such an analysis covers the whole grid.
   */
  default Optional<BiFunction<PlanDraft, EyeSource, List<Eye>>> eyeFinder() {
    return Optional.empty();
  }

  /** Returns whether eye heights are measured from the DEM, whatever the targets stand on. */
  default boolean standsOnGround(Job job) {
    return false;
  }

  /**
   * Returns whether the analysis sweeps areas. If it follows single lines instead, the limits of a
   * sweep do not apply, and ids must be distinct, since its tables name the ends of lines by them.
   */
  default boolean sweepsAreas() {
    return true;
  }

  /** Returns whether to warn when an observer's radius reaches beyond the DEM. */
  default boolean needsWholeRadius() {
    return true;
  }
}
