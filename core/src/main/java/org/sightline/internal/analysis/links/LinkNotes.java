package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.spi.analysis.Results;

/** The warnings about a finished run of links. */
final class LinkNotes {
  private static final int MAX_NAMED = 3;

  private LinkNotes() {}

  static List<String> of(Results results) {
    List<String> notes = new ArrayList<>();
    if (results.count(LinkTasks.LINKS) == 0) {
      notes.add(
          "There is no link, since no pair is within the radius, azimuths and pitch. Raise --radius.");
    }
    long overVoids = results.count(LinkTasks.VISIBLE_OVER_VOIDS);
    if (overVoids > 0) {
      notes.add(
          "Voids, or land off the DEM, lie under "
              + Numbers.counted(overVoids, "visible link")
              + ", and hide nothing. "
              + namesOverVoids(results, overVoids)
              + (results.scene().job().getTerrain().hasSeaLevel()
                  ? "Add the terrain there to the DEM."
                  : "Fill them, or if they are sea, add --sea-level 0."));
    }
    long moved = results.count(LinkTasks.MOVED_BY_CELLS);
    if (moved > 0) {
      notes.add(
          "The cells are coarse for "
              + Numbers.counted(moved, "short link")
              + ", whose ends stand at their centres. Aim by the columns given_distance and given_azimuth, which are between the places as given.");
    }
    String previous = results.scene().plan().getSeries().getPreviousFolder();
    if (!previous.isEmpty() && !Connections.of(results).getCompared()) {
      notes.add(
          previous
              + " has lost its hidden list of links, or that is damaged, so this run is compared with none.");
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
