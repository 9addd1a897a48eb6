package org.sightline.internal.analysis.links;

import static org.sightline.internal.spi.analysis.Checks.require;
import static org.sightline.internal.spi.analysis.Checks.requireCoordinates;

import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.kernel.radio.Wave;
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
  // The refraction coefficient that gives radio planning's usual 4/3 effective Earth radius.
  private static final double RADIO_REFRACTION = 0.25;

  private static final EyeRows TARGETS =
      EyeRows.targets(
          "target",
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
    LinksOptions.Builder options = job.getLinksBuilder();
    if (!options.hasProfiles()) {
      options.setProfiles(100);
    }
    if (!options.hasFrequency()) {
      return;
    }
    if (!options.hasFresnel()) {
      options.setFresnel(0.6);
    }
    if (options.getPolarization() == LinksOptions.Polarization.POLARIZATION_DEFAULT) {
      options.setPolarization(LinksOptions.Polarization.HORIZONTAL);
    }
  }

  @Override
  public void check(Job job) {
    LineJobs.check(job);
    LinksOptions options = job.getLinks();
    Range.NOT_NEGATIVE.check("--profiles", options.getProfiles());
    Range.NOT_NEGATIVE.check("--target-snap", options.getTargetSnap());
    require(
        !options.hasTargetSnap() || Ends.hasTargets(job),
        "--target-snap moves targets, and there are none. Give --targets too, or move the observers with --snap.");
    requireCoordinates(options.getTargetPointsList(), "A target", "--target");
    Budgets.check(options);
    if (options.hasFrequency()) {
      checkRadio(job);
    } else {
      require(
          !options.hasFresnel()
              && options.getPolarization() == LinksOptions.Polarization.POLARIZATION_DEFAULT,
          "--fresnel and --polarization apply only to radio links. Give --frequency too.");
    }
  }

  @Override
  public boolean needsWholeRadius() {
    return false;
  }

  @Override
  public EyeInput observers(Job job) {
    return new EyeInput(job.getObservers(), Budgets.addFields(EyeRows.OBSERVERS, job.getLinks()));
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
    return Optional.of(new EyeInput(targets.build(), Budgets.addFields(TARGETS, links)))
        .filter(options -> Ends.hasTargets(job));
  }

  @Override
  public boolean joinsEnds() {
    return true;
  }

  @Override
  public boolean sweepsAreas() {
    return false;
  }

  private static void checkRadio(Job job) {
    double frequency = job.getLinks().getFrequency();
    require(
        Wave.MEGAHERTZ.contains(frequency),
        "--frequency "
            + Numbers.plain(frequency)
            + " is not from "
            + Numbers.readable(Wave.MEGAHERTZ.lowest())
            + " to "
            + Numbers.readable(Wave.MEGAHERTZ.highest())
            + " MHz. "
            + (Wave.MEGAHERTZ.contains(1000 * frequency)
                ? "If that is in GHz, give " + Numbers.rounded(1000 * frequency, 6) + "."
                : "Give a frequency in that range, in MHz."));
    double fresnel = job.getLinks().getFresnel();
    require(
        fresnel >= 0 && fresnel <= 2,
        "--fresnel "
            + Numbers.plain(fresnel)
            + " is not from 0 to 2. Give a fraction of the first Fresnel zone's radius, such as 0.6 for 60%.");
    require(
        job.getSight().getNoCurvature() || job.getSight().getRefraction() <= 1,
        "--refraction above 1 makes the Earth's surface concave, which the radio loss model does not support. If your value is an"
            + " Earth-radius factor k, give 1 - 1/k: 0.25 for 4/3.");
  }
}
