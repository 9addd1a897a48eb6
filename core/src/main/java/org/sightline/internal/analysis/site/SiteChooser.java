package org.sightline.internal.analysis.site;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntConsumer;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.kernel.covering.Problem;
import org.sightline.internal.kernel.covering.Scratch;
import org.sightline.internal.kernel.covering.Solution;
import org.sightline.internal.kernel.covering.Solver;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.SiteChoice;
import org.sightline.proto.SiteOptions;

/** Chooses and stores the sites, by solving a set covering problem of candidates' viewsheds. */
final class SiteChooser {
  private static final String FILE = "choice";

  private SiteChooser() {}

  /** Returns the solution that {@link #decide} stored. */
  static SiteChoice choiceOf(Scene scene) {
    return scene.decisionFile(FILE).read(SiteChoice::parseFrom);
  }

  static void decide(Scene scene, Records records) {
    List<Eye> eyes = scene.readEyes();
    int candidates = SiteAnalysis.detailsOf(scene.plan()).getCandidates();
    SiteChoice choice = choose(scene, eyes.subList(0, candidates), records);
    ChosenViews.store(scene, eyes, choice, records);
    scene.decisionFile(FILE).write(choice::writeTo);
  }

  private static SiteChoice choose(Scene scene, List<Eye> candidates, Records records) {
    try (Scratch scratch = new Scratch()) {
      DemandCells demand =
          new DemandCells(
              scene,
              candidates,
              union(scene, records, SiteTasks.VOIDS),
              union(scene, records, SiteTasks.EXISTING),
              scratch);
      require(
          demand.total() > 0,
          "All of the demand lies on voids (nodata cells) of the DEM. If the voids are sea, give --sea-level.");
      Problem problem = new Problem(demand.weights(), scratch);
      addCandidates(problem, candidates.size(), demand, new BlockCells(scene.grid()), records);
      int threads = Resources.of(scene.plan()).threadsPerHeap();
      SiteOptions options = scene.job().getSite();
      if (options.hasCount()) {
        return describe(Solver.best(problem, options.getCount(), threads), demand).build();
      }
      long wanted =
          BigDecimal.valueOf(options.getCoverage())
              .movePointLeft(2)
              .multiply(BigDecimal.valueOf(demand.total()))
              .setScale(0, RoundingMode.CEILING)
              .longValueExact();
      Solution solution = Solver.fewest(problem, wanted - demand.seenAlready(), threads);
      return describe(solution, demand)
          .setWanted(wanted)
          .setFewestPossible(solution.fewestPossible())
          .build();
    }
  }

  private static BlockCells union(Scene scene, Records records, String table) {
    BlockCells cells = new BlockCells(scene.grid());
    records.forEach(table, record -> cells.add(SiteTasks.cellsOf(record)));
    return cells;
  }

  /**
   * Adds each candidate's viewshed to {@code problem}, assembling it from one record per tile. A
   * candidate that sees nothing has no records, and is added with an empty viewshed.
   */
  private static void addCandidates(
      Problem problem, int count, DemandCells demand, BlockCells view, Records records) {
    IntConsumer completeUpTo =
        end -> {
          while (problem.size() < end) {
            problem.addCandidate(
                view.drain(
                    (block, word, cells) -> problem.cover(demand.numberOf(block, word), cells)));
          }
        };
    records.forEach(
        SiteTasks.CANDIDATES,
        record -> {
          completeUpTo.accept(RecordKeys.firstOf(record));
          view.add(SiteTasks.cellsOf(record));
        });
    completeUpTo.accept(count);
  }

  private static SiteChoice.Builder describe(Solution solution, DemandCells demand) {
    long existing = demand.seenAlready();
    SiteChoice.Builder choice =
        SiteChoice.newBuilder()
            .setDemand(demand.total())
            .setOverVoids(demand.overVoids())
            .setExisting(existing)
            .setCoverable(existing + solution.coverable());
    for (Solution.Chosen site : solution.chosen()) {
      choice.addSitesBuilder().setEye(site.candidate()).setGain(site.gain()).setAlone(site.alone());
    }
    solution.bounds().forEach(bound -> choice.addBounds(existing + bound));
    long covered = existing + solution.covered();
    for (long gain : solution.further()) {
      covered += gain;
      choice.addFurther(covered);
    }
    return choice;
  }
}
