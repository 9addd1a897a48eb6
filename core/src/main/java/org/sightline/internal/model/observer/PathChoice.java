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
  // If geodesics stray at most this many rows from straight lines across the grid, following the
  // straight lines instead changes under 5% of the visible cells.
  private static final double HARMLESS_BEND = 2;

  private PathChoice() {}

  /**
   * If the eye's sightlines can follow geodesics, sets its {@linkplain TurningPaths turning band}:
   * the box of cells in which they turn back toward the equator. Without a band, they run straight
   * across the grid. The eye's extent must already be set.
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
    // Up to 3 columns wide, the band has only the eye's neighbours, so no warning is needed: they
    // are always visible.
    if (band.width() <= 3 || !(grid.offsetsFrom(eye.getRow()) instanceof GlobeOffsets offsets)) {
      return false;
    }
    int outermost = offsets.poleward() < 0 ? band.row() : band.endRow() - 1;
    return grid.bounds().contains(0, eye.getRow()) && !grid.bounds().contains(0, outermost);
  }

  private static boolean bendsMuch(Eye eye) {
    // The turning band, the box in which geodesics turn back toward the equator, is 8 times as high
    // as their largest deviation from a straight line, plus a row on each side.
    return eye.getTurningBand().getHeight() - 2 > 8 * HARMLESS_BEND;
  }
}
