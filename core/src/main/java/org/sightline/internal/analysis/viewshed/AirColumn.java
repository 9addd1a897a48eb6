package org.sightline.internal.analysis.viewshed;

import java.util.List;
import org.sightline.internal.analysis.viewshed.ViewLayer.Sighting;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.kernel.sweep.Skyline;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.Sweep;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.SweepComputation;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Layer;

/**
 * The layer that gives, for each cell, the height of the column of air above it that the observer
 * sees, up to the observer's line of sight to the skyline. The skyline is known only after a whole
 * quadrant has been swept, so each quadrant is swept twice with the exact method.
 */
final class AirColumn extends MapLayer<AirColumn.UnderSkyline> {
  static final String NAME = "air-column";

  /** What the observer sees of a tile, and how high its sightlines to the skyline pass over it. */
  record UnderSkyline(Sighting sighting, Skyline.Rise skyline) {}

  AirColumn() {
    super(
        Layers.measures(NAME, "Visible air over the cell", "m", Layer.Scale.LINEAR),
        Written.ON_REQUEST);
  }

  /**
   * Returns the cells that a tile's values depend on. They include each observer's whole viewing
   * range, because the skyline may lie anywhere in that range.
   */
  static Window cellsRead(Window tile, List<Eye> eyes) {
    return eyes.stream()
        .map(eye -> Window.of(eye.getExtent()))
        .reduce(SweepComputation.cellsBetween(tile, eyes), Window::union);
  }

  /** Measures the height of visible air over each cell in one whole quadrant around the eye. */
  void measure(Task task, Scene scene, TaskContext context) {
    Wavefront first = scene.wavefront(task, Wavefront.Context.ALONE, Sweep.envelope());
    Skyline skyline = first.skyline(visit -> surface(scene, visit));
    Wavefront front = scene.wavefront(task, context, Sweep.envelope());
    front.forEachTile(
        visit -> {
          EyeGeometry eye = visit.eyes().get(0);
          Surface surface = surface(scene, visit);
          View view = front.measure(visit, eye, surface);
          Tally tally = new Tally(visit.window().cells());
          Sighting sighting = new Sighting(eye, visit.window(), surface.ground(), view);
          tally(new UnderSkyline(sighting, skyline.within(visit.window())), tally);
          context.emit(visit.tile().key(), tally);
        });
  }

  @Override
  public void tally(UnderSkyline observed, Tally tally) {
    Sighting seen = observed.sighting();
    Column heights = tally.maximum(NAME);
    seen.tile()
        .forEach(
            seen.view().reached(),
            (cell, column, row) -> {
              double floor = seen.eye().rise(seen.ground(), column, row) + seen.view().depth(cell);
              double air = visibleAirHeight(seen.eye(), column, row, floor, observed.skyline());
              if (air > EyeGeometry.GRAZING) {
                heights.put(cell, Float.floatToIntBits((float) air));
              }
            });
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fill(
        zerosInReach(tile), tile.tally().maximum(NAME), bits -> Float.intBitsToFloat((int) bits));
  }

  private static double visibleAirHeight(
      EyeGeometry eye, int column, int row, double floor, Skyline.Rise skyline) {
    double square = eye.squaredDistance(column, row);
    if (square == 0) {
      return -floor;
    }
    double ceiling = skyline.over(column, row);
    return eye.limitsRise()
        ? Math.min(ceiling, eye.maxAllowedRise(square)) - eye.minAllowedRise(square, floor)
        : ceiling - floor;
  }

  private static Surface surface(Scene scene, TileVisit visit) {
    return Surface.read(scene.terrain(), visit.terrain(), visit.window());
  }
}
