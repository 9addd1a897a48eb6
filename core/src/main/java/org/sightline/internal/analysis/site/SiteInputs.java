package org.sightline.internal.analysis.site;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.EyeSource;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SiteOptions;

/** The options of site selection, which finds its own candidate sites unless some are given. */
final class SiteInputs implements AnalysisInputs {

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("existing"), PathField.of("demand"), PathField.of("mask"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    LineJobs.addDefaults(job);
  }

  @Override
  public void check(Job job) {
    SiteOptions options = job.getSite();
    require(
        options.hasCount() || options.hasCoverage(),
        "Give the number of sites to choose with --count, or the percentage that they must see with --coverage.");
    require(
        !options.hasCount() || !options.hasCoverage(),
        "--count and --coverage cannot be combined. Give only one of them.");
    Range numbers = new Range(1, GivenObservers.MAX_OBSERVERS);
    if (options.hasCount()) {
      numbers.check("--count", options.getCount());
    } else {
      new Range(Double.MIN_VALUE, 100).check("--coverage", options.getCoverage());
    }
    require(
        !options.getExistingList().contains(""),
        "--existing is empty. Give a file, or leave it out.");
    require(
        !options.getDemandList().contains(""), "--demand is empty. Give a file, or leave it out.");
    require(!options.getMaskList().contains(""), "--mask is empty. Give a file, or leave it out.");
    ObserverOptions observers = job.getObservers();
    if (GivenObservers.areAnyIn(observers)) {
      require(
          !options.hasCandidates(),
          "--candidates sets how many candidate sites to search for, but the given observers are already the candidates. Omit the option.");
    } else {
      require(
          !observers.hasSnap() && !observers.hasSpacing(),
          "--snap and --spacing apply only to candidate sites that you supply. Give --observers too, or omit these options.");
    }
    if (options.hasCandidates()) {
      numbers.check("--candidates", options.getCandidates());
    }
  }

  @Override
  public void checkObservers(Job job, boolean fromPipeline) {
    require(
        !fromPipeline,
        "The site analysis cannot take observers from a pipeline. Give any candidate sites in the job.");
    Checks.checkObserverOptions(job.getObservers());
  }

  /** Returns no observers, so that the grid covers the whole DEM. Candidates are read later. */
  @Override
  public EyeInput observers(Job job) {
    return new EyeInput(ObserverOptions.getDefaultInstance(), EyeRows.OBSERVERS);
  }

  @Override
  public Optional<BiFunction<PlanDraft, EyeSource, List<Eye>>> eyeFinder() {
    return Optional.of(SitePlanner::gather);
  }
}
