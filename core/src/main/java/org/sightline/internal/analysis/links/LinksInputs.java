package org.sightline.internal.analysis.links;

import java.util.List;
import java.util.Optional;
import org.sightline.internal.model.observer.EyeAdvice;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.terrain.Refraction;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.ObserverOptions;

/** The defaults, option checks and targets of the links analysis. */
final class LinksInputs implements AnalysisInputs {
  // Radio planning assumes an Earth of 4/3 times the true radius.
  private static final double RADIO_REFRACTION = 0.25;

  private static final EyeRows TARGETS =
      EyeRows.targets(
          new EyeAdvice() {
            @Override
            public String onUnusedZ() {
              return WITHOUT_USE_Z.onUnusedZ();
            }

            @Override
            public String onHigherSummit(Job job) {
              return job.getLinks().hasTargetSnap()
                  ? "raise --target-snap."
                  : "add --target-snap METRES"
                      + (job.getObservers().hasSnap() ? ": --snap moves only observers." : ".");
            }
          });

  @Override
  public double refractionOnEarth(Job job) {
    return job.getLinks().hasFrequency() ? RADIO_REFRACTION : Refraction.OF_LIGHT_ON_EARTH;
  }

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("targets"), PathField.of("pairs"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    LineJobs.addDefaults(job);
    LinksChecks.addDefaults(job);
  }

  @Override
  public void check(Job job) {
    LineJobs.check(job);
    LinksChecks.check(job);
  }

  @Override
  public boolean needsWholeRadius() {
    return false;
  }

  @Override
  public Optional<EyeInput> targets(Job job) {
    LinksOptions links = job.getLinks();
    ObserverOptions.Builder targets =
        job.getObservers().toBuilder()
            .clearPoints()
            .clearFiles()
            .clearGrid()
            .clearSnap()
            .clearUseZ()
            .addAllPoints(links.getTargetPointsList())
            .addAllFiles(links.getTargetsList());
    if (links.hasTargetSnap()) {
      targets.setSnap(links.getTargetSnap());
    }
    return Optional.of(new EyeInput(targets.build(), TARGETS))
        .filter(options -> Ends.hasTargets(job));
  }

  @Override
  public boolean sweepsAreas() {
    return false;
  }
}
