package org.sightline.internal.analysis.site;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.SiteChoice;
import org.sightline.internal.wire.SitePlan;
import org.sightline.proto.Figure;
import org.sightline.proto.SiteOptions;

/** Summarizes the chosen sites and their coverage as statistics, a sentence and warnings. */
final class SiteSummary {
  private final Results results;
  private final SiteOptions options;
  private final SitePlan plan;
  private final SiteChoice choice;
  private final int existing;
  private final int chosen;
  private final long covered;
  private final long bestPossible;

  SiteSummary(Results results) {
    this.results = results;
    options = results.scene().job().getSite();
    plan = SiteAnalysis.detailsOf(results.scene().plan());
    choice = SiteChooser.choiceOf(results.scene());
    existing = results.eyes().size() - plan.getCandidates();
    chosen = choice.getSitesCount();
    covered =
        choice.getExisting()
            + choice.getSitesList().stream().mapToLong(SiteChoice.Site::getGain).sum();
    bestPossible = choice.getBounds(chosen);
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    figures.add(Figures.of("sites", "Sites chosen", chosen, ""));
    if (options.hasCoverage()) {
      figures.add(
          Figures.of(
              "fewest_possible", "Fewest possible, at least", choice.getFewestPossible(), ""));
    }
    figures.add(Figures.of("candidates", "Candidates", plan.getCandidates(), ""));
    figures.add(amount("demand", "Demand", choice.getDemand()));
    if (existing > 0) {
      figures.add(Figures.of("existing_sites", "Existing sites", existing, ""));
      figures.add(
          amount("covered_by_existing", "Covered by the existing sites", choice.getExisting()));
    }
    figures.add(amount("covered", "Covered", covered));
    figures.add(share("covered_share", "Covered share", covered, choice.getDemand()));
    figures.add(amount("best_possible", "Best possible, at most", bestPossible));
    figures.add(share("proven_share", "Share of the best, at least", covered, bestPossible));
    figures.add(amount("coverable", "Coverable by all candidates", choice.getCoverable()));
    figures.add(
        share("coverable_share", "Coverable share", choice.getCoverable(), choice.getDemand()));
    figures.add(results.area(SiteLayers.VISIBLE_AREA, "Visible area", SiteLayers.VISIBLE_AREA));
    return figures;
  }

  private static Figure share(String name, String label, long part, long whole) {
    return Figures.of(name, label, percent(part, whole), "%");
  }

  private Figure amount(String name, String label, long weight) {
    DemandPlan demand = plan.getDemand();
    String unit = demand.getArea() ? Figures.SQUARE_METRES : "";
    return Figures.of(name, label, demand.getUnit() * (double) weight, unit);
  }

  /** Returns a percentage, rounded down so as not to overstate it, or 100 if {@code whole} is 0. */
  private static double percent(long part, long whole) {
    return whole == 0
        ? 100
        : BigDecimal.valueOf(part)
            .movePointRight(2)
            .divide(BigDecimal.valueOf(whole), new MathContext(4, RoundingMode.DOWN))
            .doubleValue();
  }

  private String ofDemand(long weight) {
    return Numbers.plain(percent(weight, choice.getDemand()))
        + "% of the "
        + (options.getDemandCount() > 0
            ? "demand"
            : results.scene().region().isGiven() ? "region" : "area");
  }

  private boolean fallsShort() {
    return choice.getCoverable() < choice.getWanted();
  }

  private String shortfall() {
    return "These candidates cannot reach "
        + Numbers.plain(options.getCoverage())
        + "% coverage: all of them"
        + (existing > 0 ? " and the existing sites" : " together")
        + " see "
        + ofDemand(choice.getCoverable())
        + ".";
  }

  String answer() {
    String sites =
        Numbers.counted(chosen, existing > 0 ? "new site" : "site")
            + (existing > 0 ? " and " + Numbers.counted(existing, "existing one") : "");
    String seen =
        sites
            + (chosen == 1 && existing == 0 ? " sees " : " see ")
            + (fallsShort() ? "everything that can be covered" : ofDemand(covered))
            + ". ";
    String among =
        plan.getCandidates() == 1
            ? " with this one candidate"
            : " among these " + Numbers.counted(plan.getCandidates(), "candidate");
    if (options.hasCount()) {
      return seen
          + "That is "
          + (covered == bestPossible
              ? ""
              : "at least " + Numbers.plain(percent(covered, bestPossible)) + "% of ")
          + "the best possible"
          + among
          + ".";
    }
    return (fallsShort() ? shortfall() + " " : "")
        + seen
        + (choice.getFewestPossible() == chosen
            ? "That is the fewest possible" + among
            : "The fewest possible"
                + among
                + " is at least "
                + Numbers.readable(choice.getFewestPossible()))
        + ".";
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    String more = plan.getFound() ? "raise --candidates" : "give more candidates";
    if (fallsShort()) {
      notes.add(
          shortfall()
              + " To see more, "
              + more
              + ", or raise --observer-height, --target-height or --radius.");
    }
    if (chosen < options.getCount()) {
      notes.add(
          "--count asks for "
              + Numbers.counted(options.getCount(), "site")
              + ", but the maximum coverage that the "
              + Numbers.counted(plan.getCandidates(), "candidate")
              + " can give is reached with "
              + Numbers.counted(chosen, "site")
              + ". No more were chosen.");
    }
    if (choice.getOverVoids() > 0 && options.getDemandCount() > 0) {
      notes.add(
          "Demand totalling "
              + Figures.format(amount("", "", choice.getOverVoids()))
              + " lies on voids (nodata cells) of the DEM, and is ignored. If the voids are sea, give --sea-level.");
    }
    return notes;
  }
}
