package org.sightline.internal.model.observer;

import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.model.terrain.MissingTile;
import org.sightline.internal.wire.Eye;

/** Warns of gaps between the DEM's files that lie within an observer's radius. */
public final class Gaps {
  private Gaps() {}

  /**
   * Adds a warning for the first gap within the radius of any eye.
   *
   * @param eyes if empty, any gap on the grid is reported
   * @param sea whether voids are treated as sea
   */
  public static void warn(
      List<MissingTile> gaps, List<Eye> eyes, Grid grid, boolean sea, Warnings warnings) {
    firstWithinReach(gaps, eyes, grid).ifPresent(gap -> warnings.add(gap.warning(sea)));
  }

  private static Optional<MissingTile> firstWithinReach(
      List<MissingTile> gaps, List<Eye> eyes, Grid grid) {
    if (eyes.isEmpty() || gaps.isEmpty()) {
      return gaps.stream().filter(gap -> !gap.cells().isEmpty()).findFirst();
    }
    WindowIndex index = new WindowIndex(gaps.stream().map(MissingTile::cells).toList());
    for (Eye eye : eyes) {
      Window box = Reach.box(eye, grid);
      for (int position : index.touching(box)) {
        if (!new Reach(eye.toBuilder().setExtent(box.toMessage()).build(), grid)
            .partOf(gaps.get(position).cells())
            .isEmpty()) {
          return Optional.of(gaps.get(position));
        }
      }
    }
    return Optional.empty();
  }
}
