package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.Compass;
import org.sightline.internal.model.observer.Azimuths;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.proto.LinksOptions;

/** Says in sentences whether a link is clear, where it is blocked, and what masts it needs. */
record LinkAnswer(Scene scene, String from, String to, LinkValues values) {
  /** Describes the link of a run that has just one, even if {@code --only} filtered it out. */
  static String forOnlyLink(Results results) {
    Scene scene = results.scene();
    Ends ends = Ends.of(scene, results.eyes());
    int from = (int) results.count(LinkTasks.SUM_OF_STARTS);
    int to = (int) results.count(LinkTasks.SUM_OF_FAR_ENDS);
    Link link = ends.link(from, to);
    Azimuths azimuths = new Azimuths(scene.grid(), scene.job().getSight().getNorth());
    Compass compass = azimuths.compassAt(results.eyes().get(from));
    return of(scene, ends, from, to, new LinkMeter(scene, scene.tracer()).measure(link, compass));
  }

  /** Describes the link from observer index {@code from} to far end index {@code to}. */
  static String of(Scene scene, Ends ends, int from, int to, LinkValues values) {
    boolean targets = Ends.hasTargets(scene.job());
    LinkAnswer answer =
        new LinkAnswer(
            scene,
            title("observer", ends.fromName(from), ends.observers().size()),
            title(targets ? "target" : "observer", ends.farNames().get(to), ends.far().size()),
            values);
    return answer.verdict() + answer.masts() + "." + answer.asGiven() + answer.radio();
  }

  private static String title(String noun, String name, int count) {
    if (count == 1 && name.equals("1")) {
      return "the " + noun;
    }
    return name.matches("\\d+") ? noun + " " + name : SavedText.quoted(name);
  }

  private String verdict() {
    String subject = "The line of " + distance(LinkColumn.DISTANCE) + " from " + from + " to " + to;
    if (values.isVisible()) {
      double least = values.get(LinkColumn.CLEARANCE);
      return subject
          + " is clear"
          + (Double.isNaN(least) ? "" : " by " + Numbers.rounded(least, 2) + " m");
    }
    Coordinate place =
        new Coordinate(values.get(LinkColumn.OBSTRUCTION_X), values.get(LinkColumn.OBSTRUCTION_Y));
    Coordinate given =
        scene.terrain().toDemCrs().map(toDem -> toDem.apply(place.x, place.y)).orElse(place);
    return subject
        + " is blocked after "
        + distance(LinkColumn.OBSTRUCTION_DISTANCE)
        + ", at "
        + Numbers.place(given.x, given.y);
  }

  private String masts() {
    if (values.get(LinkColumn.FROM_HEIGHT_NEEDED) + values.get(LinkColumn.TO_HEIGHT_NEEDED) == 0) {
      return ", and would still be clear with either end on the ground";
    }
    String masts = eitherMast(LinkColumn.FROM_HEIGHT_NEEDED, LinkColumn.TO_HEIGHT_NEEDED);
    return masts.isEmpty()
        ? ""
        : (values.isVisible() ? ", and needs a mast of only " : ", and needs a mast of ") + masts;
  }

  /** Returns words such as "12 m at A, or of 30 m at B", without an end that has no such height. */
  private String eitherMast(LinkColumn atFrom, LinkColumn atTo) {
    List<String> masts = new ArrayList<>();
    if (!Double.isNaN(values.get(atFrom))) {
      masts.add(height(atFrom) + " at " + from);
    }
    if (!Double.isNaN(values.get(atTo))) {
      masts.add(height(atTo) + " at " + to);
    }
    return String.join(", or of ", masts);
  }

  private String radio() {
    LinksOptions options = scene.job().getLinks();
    if (!options.hasFrequency() || values.get(LinkColumn.DISTANCE) == 0) {
      return "";
    }
    String zone = Numbers.readable(100 * options.getFresnel()) + "% of the first Fresnel zone";
    double diffraction = values.get(LinkColumn.DIFFRACTION_LOSS);
    return " At "
        + Numbers.readable(options.getFrequency())
        + " MHz, "
        + (values.get(LinkColumn.FRESNEL_HEIGHT_NEEDED) == 0
            ? clearShare(zone)
            : "both ends must be raised by "
                + height(LinkColumn.FRESNEL_HEIGHT_NEEDED)
                + " to clear "
                + zone)
        + ". The loss is "
        + Numbers.rounded(values.get(LinkColumn.FREE_SPACE_LOSS), 1)
        + " dB in free space"
        + (Double.isNaN(diffraction)
            ? ""
            : ", and " + Numbers.rounded(diffraction, 1) + " dB more by diffraction")
        + "."
        + fresnelMasts()
        + margin();
  }

  private String fresnelMasts() {
    String masts =
        eitherMast(LinkColumn.FROM_FRESNEL_HEIGHT_NEEDED, LinkColumn.TO_FRESNEL_HEIGHT_NEEDED);
    return masts.isEmpty() || values.get(LinkColumn.FRESNEL_HEIGHT_NEEDED) == 0
        ? ""
        : " To clear that zone by raising only one end takes a mast of " + masts + ".";
  }

  private String margin() {
    double margin = values.get(LinkColumn.MARGIN);
    return Double.isNaN(margin) ? "" : " The margin is " + Numbers.rounded(margin, 1) + " dB.";
  }

  private String clearShare(String wanted) {
    double ratio = values.get(LinkColumn.FRESNEL_RATIO);
    return ratio >= 1 && scene.job().getLinks().getFresnel() <= 1
        ? "the whole first Fresnel zone is clear"
        : "at least " + wanted + " is clear";
  }

  private String asGiven() {
    return values.isMovedByCells() && !Double.isNaN(values.get(LinkColumn.GIVEN_AZIMUTH))
        ? " The line joins the centres of the two cells. The coordinates that you gave are "
            + distance(LinkColumn.GIVEN_DISTANCE)
            + " apart, at an azimuth of "
            + Numbers.rounded(values.get(LinkColumn.GIVEN_AZIMUTH), 1)
            + " degrees."
        : "";
  }

  private String distance(LinkColumn column) {
    return Numbers.distance(values.get(column));
  }

  private String height(LinkColumn column) {
    return Numbers.requiredHeight(values.get(column));
  }
}
