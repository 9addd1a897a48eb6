package org.sightline.internal.analysis.links;

import java.util.List;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.Placemark.Colour;
import org.sightline.internal.spi.analysis.Results;

/** Converts a result's targets and links to placemarks for the KMZ export. */
final class LinkPlacemarks {
  private LinkPlacemarks() {}

  static void forEach(Results results, Consumer<Placemark> visitor) {
    if (Ends.hasTargets(results.scene().job())) {
      results
          .scene()
          .readTargets(target -> visitor.accept(Placemark.of("Targets", target, Colour.YELLOW)));
    }
    ListedLinks listed = ListedLinks.of(results);
    for (boolean clear : new boolean[] {true, false}) {
      listed.forEach(
          (from, to, values) -> {
            if (values.isVisible() == clear) {
              visitor.accept(of(listed.ends(), from, to, values, results.scene().grid()));
            }
          });
    }
  }

  private static Placemark of(Ends ends, int from, int to, LinkValues values, Grid grid) {
    Link link = ends.link(from, to);
    boolean clear = values.isVisible();
    String length = Numbers.readable(values.get(LinkColumn.DISTANCE)) + " m long, and ";
    String blockedAfter = Numbers.readable(values.get(LinkColumn.OBSTRUCTION_DISTANCE));
    return new Placemark(
        clear ? "Clear links" : "Blocked links",
        ends.fromName(from) + " to " + ends.farNames().get(to),
        length + (clear ? "clear" : "blocked after " + blockedAfter + " m"),
        clear ? Colour.GREEN : Colour.RED,
        List.of(link.from().place(grid), link.to().place(grid)));
  }
}
