package org.sightline.internal.spi.tasks;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.sweep.Wedges;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.Method;

/** Limits each eye's sweep to the cells that can hide a cell of the region. */
public final class RegionSweeps {
  private RegionSweeps() {}

  /**
   * Returns the eyes that reach the region, each with only the extent and directions that it needs.
   */
  public static List<Eye> of(List<Eye> eyes, Region region, Grid grid, Job job) {
    if (!region.isGiven()) {
      return eyes;
    }
    // Geodesics bend out of a wedge, and the other methods use cells beside the line of sight.
    boolean usesWedges = job.getSight().getMethod() == Method.EXACT && !grid.isInDegrees();
    List<Eye> limited = new ArrayList<>();
    for (Eye eye : eyes) {
      Reach reach = new Reach(eye, grid);
      List<Window> wanted =
          region.piecesOver(Window.of(eye.getExtent())).stream()
              .map(reach::partOf)
              .filter(part -> !part.isEmpty())
              .toList();
      if (!wanted.isEmpty()) {
        Eye narrowed = SweepTasks.narrowed(eye, Window.around(wanted, part -> part));
        limited.add(usesWedges ? Wedges.toward(narrowed, wanted) : narrowed);
      }
    }
    return limited;
  }
}
