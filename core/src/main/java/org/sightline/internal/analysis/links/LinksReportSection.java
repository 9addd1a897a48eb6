package org.sightline.internal.analysis.links;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.LinkTotals;

/** Builds the report section for links: a sample of the links, each with its terrain profile. */
final class LinksReportSection {
  private static final int MAX_DRAWN = 1000;
  // Of the links that the report draws, this many places are reserved for visible links, which are
  // usually rarer than hidden links and of more interest.
  private static final int RESERVED_FOR_VISIBLE = 750;
  private static final int MAX_TARGETS = 5000;
  // The maximum numbers of profile points in the report: for all links together, and per link.
  private static final int MAX_POINTS = 100_000;
  private static final int MAX_POINTS_PER_LINK = 2000;

  private final ListedLinks listed;
  private final Scene scene;
  private final Tracer tracer;

  /** Selects an evenly spaced sample from a sequence of known length. */
  private static final class Picker {
    private final long wanted;
    private final long all;
    private long seen;

    Picker(long wanted, long all) {
      this.wanted = Math.min(wanted, all);
      this.all = all;
    }

    boolean picksNext() {
      return seen++ * wanted % all < wanted;
    }
  }

  LinksReportSection(Results results) {
    listed = ListedLinks.of(results);
    scene = results.scene();
    tracer = scene.tracer();
  }

  ReportSection make() {
    long visible = ListedLinks.visible(listed.results());
    long hidden = ListedLinks.hidden(listed.results());
    Picker ofVisible = new Picker(Math.max(RESERVED_FOR_VISIBLE, MAX_DRAWN - hidden), visible);
    Picker ofHidden = new Picker(MAX_DRAWN - ofVisible.wanted, hidden);
    long drawn = ofVisible.wanted + ofHidden.wanted;
    int points = (int) Math.min(MAX_POINTS_PER_LINK, MAX_POINTS / Math.max(1, drawn));
    JsonArray links = new JsonArray();
    listed.forEach(
        (from, to, values) -> {
          if ((values.isVisible() ? ofVisible : ofHidden).picksNext()) {
            links.add(link(from, to, values, points));
          }
        });
    List<String> notes = new ArrayList<>();
    if (drawn < visible + hidden) {
      notes.add(
          "The map shows "
              + Numbers.readable((double) drawn)
              + " of the "
              + Numbers.counted(visible + hidden, "link")
              + " in links.csv.");
    }
    JsonObject data = new JsonObject();
    data.add("links", links);
    data.add("targets", targets(notes));
    data.addProperty("curvature", scene.curvature());
    LinkMeter.waveOf(scene.job()).ifPresent(wave -> data.addProperty("wavelength", wave.length()));
    data.addProperty("fresnel", scene.job().getLinks().getFresnel());
    return new ReportSection(data, notes);
  }

  private JsonObject link(int from, int to, LinkValues values, int maxPoints) {
    Ends ends = listed.ends();
    JsonObject json = ends.link(from, to).profile(tracer).toChart(scene.terrain(), maxPoints);
    json.addProperty("name", ends.fromName(from) + " to " + ends.farNames().get(to));
    json.addProperty("answer", LinkAnswer.of(scene, ends, from, to, values));
    if (!values.isVisible()) {
      double x = values.get(LinkColumn.OBSTRUCTION_X);
      double y = values.get(LinkColumn.OBSTRUCTION_Y);
      json.add("obstruction", ReportSection.place(scene.grid(), x, y));
      json.add(
          "blockedAfter", ReportSection.number(values.get(LinkColumn.OBSTRUCTION_DISTANCE), 1));
    }
    return json;
  }

  private JsonArray targets(List<String> notes) {
    JsonArray shown = new JsonArray();
    if (Ends.hasTargets(scene.job())) {
      LinkTotals totals = Connections.of(listed.results());
      Picker picker = new Picker(MAX_TARGETS, totals.getSeenByCount());
      scene.readTargets(
          target -> {
            if (picker.picksNext()) {
              JsonObject json = new JsonObject();
              json.addProperty("name", Identifiers.name(target));
              json.add("place", ReportSection.place(scene.grid(), target.getX(), target.getY()));
              json.addProperty("seenBy", totals.getSeenBy(target.getIndex()));
              shown.add(json);
            }
          });
      if (picker.wanted < picker.all) {
        notes.add(
            "The map shows "
                + Numbers.counted(picker.wanted, "target")
                + ". targets.csv lists all targets.");
      }
    }
    return shown;
  }
}
