package org.sightline.internal.model.observer;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.raster.DemOutline;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.TerrainPlan;

/** Warns how much of the area within the observers' radius is off the DEM, and on which side. */
public final class ReachOffDem {
  private static final int SAMPLES_PER_SIDE = 48;
  private static final int MAX_EYES_MEASURED = 200;
  private static final double MIN_SHARE = 0.01;
  private static final List<String> SIDES =
      List.of(
          "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");
  // The warning names one compass direction only if the unit vectors from the eye to the sampled
  // cells off the DEM have a mean of at least this length.
  private static final double MIN_ONE_SIDEDNESS = 0.3;

  private ReachOffDem() {}

  /** The fraction of an eye's range that is off the DEM, and the mean direction to that part. */
  private record Loss(Eye eye, double share, double east, double north) {
    String side() {
      long octant = Math.round(StrictMath.atan2(east, north) / (Math.PI / 4));
      return Math.hypot(east, north) < MIN_ONE_SIDEDNESS
          ? "on several sides"
          : "to the " + SIDES.get(Math.floorMod(octant, SIDES.size()));
    }
  }

  /** Returns a warning if at least 1% of the area within an eye's radius is off the DEM. */
  public static Optional<String> warning(List<Eye> eyes, String noun, TerrainPlan terrain) {
    Grid grid = new Grid(terrain.getGrid());
    return warning(eyes, noun, grid, new DemOutline(terrain, grid));
  }

  /** Returns a warning if at least 1% of the area within an eye's radius is outside the outline. */
  public static Optional<String> warning(
      List<Eye> eyes, String noun, Grid grid, DemOutline outline) {
    List<Eye> nearEdge =
        eyes.stream()
            .filter(eye -> Double.isFinite(eye.getRadius()))
            .filter(eye -> !containsCorners(outline, Reach.box(eye, grid)))
            .toList();
    int step = nearEdge.size() / MAX_EYES_MEASURED + 1;
    List<Loss> losses =
        IntStream.iterate(0, i -> i < nearEdge.size(), i -> i + step)
            .mapToObj(i -> measure(nearEdge.get(i), grid, outline))
            .toList();
    double overall =
        losses.stream().mapToDouble(Loss::share).average().orElse(0)
            * nearEdge.size()
            / eyes.size();
    Loss worst = losses.stream().max(Comparator.comparingDouble(Loss::share)).orElse(null);
    if (worst == null || worst.share < MIN_SHARE) {
      return Optional.empty();
    }
    String ofAll = percent(overall) + " of the area for all " + Numbers.counted(eyes.size(), noun);
    return Optional.of(
        "About "
            + percent(worst.share)
            + " of the area within the radius of "
            + noun
            + " "
            + SavedText.quoted(Identifiers.name(worst.eye))
            + " lies off the DEM, "
            + worst.side()
            + (eyes.size() > 1 ? ", and " + ofAll : "")
            + ". The result does not cover that area. Extend the DEM, or shorten the radius.");
  }

  private static boolean containsCorners(DemOutline outline, Window box) {
    return IntStream.of(box.column(), box.endColumn() - 1)
        .allMatch(
            column ->
                outline.contains(column, box.row()) && outline.contains(column, box.endRow() - 1));
  }

  private static Loss measure(Eye eye, Grid grid, DemOutline outline) {
    Window box = Reach.box(eye, grid);
    Reach reach = new Reach(eye, grid);
    int within = 0;
    int off = 0;
    double east = 0;
    double north = 0;
    for (Cell sample : Cell.allIn(new Window(0, 0, SAMPLES_PER_SIDE, SAMPLES_PER_SIDE))) {
      int column = box.column() + (int) ((sample.column() + 0.5) * box.width() / SAMPLES_PER_SIDE);
      int row = box.row() + (int) ((sample.row() + 0.5) * box.height() / SAMPLES_PER_SIDE);
      if (reach.contains(column, row)) {
        within++;
        if (!outline.contains(column, row)) {
          off++;
          double azimuth =
              StrictMath.atan2(
                  (column - (double) eye.getColumn()) * grid.typicalCellWidth(),
                  (eye.getRow() - (double) row) * grid.typicalCellHeight());
          east += StrictMath.sin(azimuth);
          north += StrictMath.cos(azimuth);
        }
      }
    }
    return off == 0
        ? new Loss(eye, 0, 0, 0)
        : new Loss(eye, (double) off / within, east / off, north / off);
  }

  private static String percent(double share) {
    return share < 0.005 ? "under 1%" : Math.min(99, Math.round(100 * share)) + "%";
  }
}
