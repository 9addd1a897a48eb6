package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.spi.analysis.Results;

/** Builds the warnings that are shown after a links analysis has finished. */
final class LinkNotes {
  private static final int MAX_NAMED = 3;

  private LinkNotes() {}

  static List<String> of(Results results) {
    List<String> notes = new ArrayList<>();
    if (results.count(LinkTasks.LINKS) == 0) {
      notes.add(
          "There are no links, because no pair of ends is within the radius, azimuth and pitch limits. Raise --radius.");
    }
    long overVoids = results.count(LinkTasks.VISIBLE_OVER_VOIDS);
    if (overVoids > 0) {
      notes.add(
          "Voids (nodata cells) or areas outside the DEM lie under "
              + Numbers.counted(overVoids, "visible link")
              + ", and were assumed not to block the line of sight. "
              + namesOverVoids(results, overVoids)
              + (results.scene().job().getTerrain().hasSeaLevel()
                  ? "Add the missing terrain to the DEM."
                  : "Fill the voids, or if they are sea, add --sea-level 0."));
    }
    long moved = results.count(LinkTasks.MOVED_BY_CELLS);
    if (moved > 0) {
      notes.add(
          "The cells are coarse for "
              + Numbers.counted(moved, "short link")
              + ": moving the ends to cell centres changes the distance or azimuth noticeably. To aim an antenna, use the columns given_distance and given_azimuth, which are computed from the coordinates that you gave.");
    }
    String previous = results.scene().plan().getSeries().getPreviousFolder();
    if (!previous.isEmpty() && !Connections.of(results).getCompared()) {
      notes.add(
          previous
              + ", the previous run, has a missing or damaged internal list of visible links, so this run is not compared with it.");
    }
    return notes;
  }

  private static String namesOverVoids(Results results, long count) {
    if (ListedLinks.visible(results) == 0) {
      return "";
    }
    ListedLinks listed = ListedLinks.of(results);
    List<String> names = new ArrayList<>();
    listed.forEach(
        (from, to, values) -> {
          if (names.size() < MAX_NAMED && values.isVisible() && values.isOverVoid()) {
            names.add(
                SavedText.quoted(listed.ends().fromName(from))
                    + " to "
                    + SavedText.quoted(listed.ends().farNames().get(to)));
          }
        });
    return "The column over_voids marks "
        + String.join(", ", names)
        + (count > names.size() ? " and the others. " : ". ");
  }
}
