package org.sightline.internal.model.observer;

import java.util.List;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SightOptions.Method;

/** Decides whether lines of sight on a grid in degrees can follow geodesics, and warns if not. */
final class PathChoice {
  // A straight line within this many rows of the geodesic changes under 5% of the visible cells.
  private static final double HARMLESS_BEND = 2;

  private PathChoice() {}

  /**
   * Sets the eye's {@linkplain TurningPaths turning band} if its lines of sight can follow
   * geodesics. Without a band they run straight across the grid. Requires the eye's extent.
   */
  static void apply(Eye.Builder eye, Grid grid) {
    if (grid.offsetsFrom(eye.getRow()) instanceof GlobeOffsets offsets
        && !Window.of(eye.getExtent()).isEmpty()) {
      TurningPaths.band(eye, offsets).ifPresent(band -> eye.setTurningBand(band.toMessage()));
    }
  }

  static void warn(List<Eye> eyes, Grid grid, Method method, Warnings warnings) {
    if (!grid.isInDegrees()) {
      return;
    }
    long straight =
        eyes.stream()
            .filter(eye -> !eye.hasTurningBand() && !Window.of(eye.getExtent()).isEmpty())
            .count();
    if (straight > 0) {
      warnings.add(
          "The viewing range of "
              + Numbers.counted(straight, "observer")
              + " is too wide, or too near a pole, for sightlines to follow geodesics on a grid in degrees."
              + " Those sightlines run straight across the grid, and more than 5% of the visible"
              + " cells may be wrong. Give a smaller --radius, or --grid projected.");
    }
    if (method != Method.XDRAW) {
      warnOfEdge(eyes, grid, warnings);
    } else if (eyes.stream().anyMatch(PathChoice::bendsMuch)) {
      warnings.add(
          "xdraw follows straight lines, not geodesics, on a grid in degrees. At this radius and latitude, that alone may"
              + " make more than 5% of the visible cells wrong. Give --method exact, a smaller"
              + " --radius, or --grid projected.");
    }
  }

  private static void warnOfEdge(List<Eye> eyes, Grid grid, Warnings warnings) {
    long count = eyes.stream().filter(eye -> bendsOffGrid(eye, grid)).count();
    if (count > 0) {
      warnings.add(
          "Some sightlines of "
              + Numbers.counted(count, "observer")
              + " curve beyond the poleward edge of the DEM, where no terrain can block them."
              + " Cells along that edge may be wrongly visible. Add the terrain beyond it to --dem.");
    }
  }

  private static boolean bendsOffGrid(Eye eye, Grid grid) {
    Window band = Window.of(eye.getTurningBand());
    // A band of up to 3 columns has only the eye's neighbours, which are always visible.
    if (band.width() <= 3 || !(grid.offsetsFrom(eye.getRow()) instanceof GlobeOffsets offsets)) {
      return false;
    }
    int outermost = offsets.poleward() < 0 ? band.row() : band.endRow() - 1;
    return grid.bounds().contains(0, eye.getRow()) && !grid.bounds().contains(0, outermost);
  }

  private static boolean bendsMuch(Eye eye) {
    // The turning band's height is 8 times the geodesics' largest bend, plus a row on each side.
    return eye.getTurningBand().getHeight() - 2 > 8 * HARMLESS_BEND;
  }
}
