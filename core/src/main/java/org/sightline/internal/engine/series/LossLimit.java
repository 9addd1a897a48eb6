package org.sightline.internal.engine.series;

import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.SeriesPlan;
import org.sightline.proto.Figure;
import org.sightline.proto.SeriesOptions;

/** Applies {@code --max-loss}, which keeps a collapsed result from becoming a series' latest. */
public final class LossLimit {
  private static final String OUTCOME =
      " The run is kept, but latest.json still names the previous one. Check the inputs. If the loss is real, run the job again with a higher --max-loss.";

  private LossLimit() {}

  /** Returns why a run with this summary must not become the latest, or empty if it may. */
  public static Optional<String> objection(Plan plan, List<Figure> summary) {
    SeriesOptions options = plan.getJob().getOutput().getSeries();
    SeriesPlan series = plan.getSeries();
    if (!options.hasMaxLoss() || !series.hasChanges() || options.getMaxLoss() >= 100) {
      return Optional.empty();
    }
    String previous = "the run of " + RunNames.dateOf(series.getChanges().getPreviousRun());
    Optional<Double> lost = valueOf(Change.LOST_SHARE, summary).or(() -> netLoss(plan, summary));
    if (lost.isEmpty()) {
      return Optional.of(
          "This run could not be compared with "
              + previous
              + ", so --max-loss cannot be checked. The run is kept, but latest.json still names the previous one. Run the job once without --max-loss.");
    }
    return lost.filter(share -> share > options.getMaxLoss())
        .map(
            share ->
                "This run has lost "
                    + Numbers.plain(Math.ceil(share * 100) / 100)
                    + "% of what was visible in "
                    + previous
                    + ", and --max-loss is "
                    + Numbers.plain(options.getMaxLoss())
                    + "%."
                    + OUTCOME);
  }

  /** Compares the two summaries, for when the previous run's own files are damaged. */
  private static Optional<Double> netLoss(Plan plan, List<Figure> summary) {
    Optional<String> name = Analyses.of(plan.getJob()).presentation().visibleFigure();
    double now = name.flatMap(figure -> valueOf(figure, summary)).orElse(0.0);
    return name.flatMap(figure -> valueOf(figure, plan.getSeries().getPreviousSummaryList()))
        .map(before -> before > 0 ? 100 * (before - now) / before : 0);
  }

  private static Optional<Double> valueOf(String name, List<Figure> summary) {
    return summary.stream()
        .filter(figure -> figure.getName().equals(name))
        .map(Figure::getValue)
        .findFirst();
  }
}
