package org.sightline.internal.model.observer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SightOptions.Method;

/** Lets eyes on a grid in degrees follow geodesics, and warns where their sightlines cannot. */
final class PathChoice {
  // Rows by which a straight line on the grid may leave the geodesic before 5% of the cells differ.
  private static final double HARMLESS_BEND = 2;

  private PathChoice() {}

  /**
   * Sets the eye's {@linkplain TurningPaths turning band} if geodesics can be followed from it.
   * Without one, its sightlines run straight across the grid. The eye's extent must be set first.
   */
  static void apply(Eye.Builder eye, Grid grid) {
    if (grid.offsetsFrom(eye.getRow()) instanceof GlobeOffsets offsets
        && !Window.of(eye.getExtent()).isEmpty()) {
      TurningPaths.band(eye, offsets).ifPresent(band -> eye.setTurningBand(band.toMessage()));
    }
  }

  static List<String> warnings(List<Eye> eyes, Grid grid, Method method) {
    if (!grid.isInDegrees()) {
      return List.of();
    }
    return Stream.of(
            straightLineWarning(eyes),
            method == Method.XDRAW ? xdrawWarning(eyes) : edgeWarning(eyes, grid))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> straightLineWarning(List<Eye> eyes) {
    long straight =
        eyes.stream()
            .filter(eye -> !eye.hasTurningBand() && !Window.of(eye.getExtent()).isEmpty())
            .count();
    if (straight > 0) {
      return Optional.of(
          "The reach of "
              + Numbers.counted(straight, "observer")
              + " is too wide, or too near a pole, to follow the true path over cells in degrees."
              + " Those sightlines run straight across the grid, and more than 5% of the visible"
              + " cells may be wrong. Give a smaller --radius, or --grid projected.");
    }
    return Optional.empty();
  }

  private static Optional<String> edgeWarning(List<Eye> eyes, Grid grid) {
    long count = eyes.stream().filter(eye -> bendsOffGrid(eye, grid)).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "Some sightlines of "
                + Numbers.counted(count, "observer")
                + " bend off the edge of the DEM that faces the pole, where nothing hides them. Cells"
                + " along that edge may be wrongly visible. Add the terrain beyond it to --dem.");
  }

  private static boolean bendsOffGrid(Eye eye, Grid grid) {
    Window band = Window.of(eye.getTurningBand());
    // The eye's neighbours are seen in any case.
    if (band.width() <= 3 || !(grid.offsetsFrom(eye.getRow()) instanceof GlobeOffsets offsets)) {
      return false;
    }
    int outermost = offsets.poleward() < 0 ? band.row() : band.endRow() - 1;
    return grid.bounds().contains(0, eye.getRow()) && !grid.bounds().contains(0, outermost);
  }

  private static Optional<String> xdrawWarning(List<Eye> eyes) {
    // The band is eight times as high as the greatest bend, and has a row more on either side.
    boolean bent =
        eyes.stream().anyMatch(eye -> eye.getTurningBand().getHeight() - 2 > 8 * HARMLESS_BEND);
    return bent
        ? Optional.of(
            "xdraw runs straight across cells in degrees. At this reach and latitude, that alone may"
                + " make more than 5% of the visible cells wrong. Give --method exact, a smaller"
                + " --radius, or --grid projected.")
        : Optional.empty();
  }
}
