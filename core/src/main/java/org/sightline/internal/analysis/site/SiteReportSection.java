package org.sightline.internal.analysis.site;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.function.LongFunction;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.SiteChoice;

/** Builds the report's map of sites, and its charts of total coverage and of each site's gain. */
final class SiteReportSection {
  private static final int MAX_SITES = 5000;
  private static final int MAX_POINTS = 500;
  private static final int DECIMALS = 5;

  private SiteReportSection() {}

  static ReportSection of(Results results) {
    SiteChoice choice = SiteChooser.choiceOf(results.scene());
    List<Eye> eyes = results.eyes();
    Grid grid = results.scene().grid();
    LongFunction<JsonElement> share =
        weight ->
            ReportSection.number(100.0 * (double) weight / (double) choice.getDemand(), DECIMALS);
    JsonArray sites = new JsonArray();
    for (SiteChoice.Site site :
        choice.getSitesList().subList(0, Math.min(MAX_SITES, choice.getSitesCount()))) {
      JsonObject json = place(eyes.get(site.getEye()), grid);
      json.add("gain", share.apply(site.getGain()));
      json.add("alone", share.apply(site.getAlone()));
      sites.add(json);
    }
    List<Eye> built =
        eyes.subList(SiteAnalysis.detailsOf(results.scene().plan()).getCandidates(), eyes.size());
    JsonArray existing = new JsonArray();
    built.stream().limit(MAX_SITES).forEach(eye -> existing.add(place(eye, grid)));
    JsonObject data = new JsonObject();
    data.add("sites", sites);
    data.add("existing", existing);
    data.add("curve", curve(choice, share));
    data.add("coverable", share.apply(choice.getCoverable()));
    data.add("wanted", share.apply(choice.getWanted()));
    data.addProperty(
        "whole", results.scene().job().getSite().getDemandCount() > 0 ? "demand" : "area");
    return new ReportSection(
        data,
        Math.max(choice.getSitesCount(), built.size()) > MAX_SITES
            ? List.of(
                "The map marks only the first "
                    + Numbers.counted(MAX_SITES, "site")
                    + ". sites.csv and observers.csv list all sites.")
            : List.of());
  }

  private static JsonObject place(Eye eye, Grid grid) {
    JsonObject json = new JsonObject();
    json.addProperty("id", Identifiers.name(eye));
    json.add("place", ReportSection.place(grid, eye.getX(), eye.getY()));
    return json;
  }

  /**
   * Returns the chart's points of coverage against the number of sites, from zero sites to a few
   * more than were chosen. Only the points up to the chosen number also give an upper bound on the
   * best possible coverage.
   */
  private static JsonArray curve(SiteChoice choice, LongFunction<JsonElement> share) {
    int chosen = choice.getSitesCount();
    int every = 1 + chosen / MAX_POINTS;
    JsonArray points = new JsonArray();
    long covered = choice.getExisting();
    for (int count = 0; count <= chosen + choice.getFurtherCount(); count++) {
      if (count > 0) {
        covered =
            count > chosen
                ? choice.getFurther(count - chosen - 1)
                : covered + choice.getSites(count - 1).getGain();
      }
      if (count % every == 0 || count == chosen) {
        JsonObject point = new JsonObject();
        point.addProperty("count", count);
        if (count <= chosen) {
          point.add("covered", share.apply(covered));
          point.add("bound", share.apply(choice.getBounds(count)));
        }
        if (count >= chosen) {
          point.add("further", share.apply(covered));
        }
        points.add(point);
      }
    }
    return points;
  }
}
