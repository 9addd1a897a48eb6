package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Layer;

/** A layer that is tallied from what each eye sees of a tile. */
abstract class ViewLayer extends MapLayer<ViewLayer.Sighting> {
  /**
   * One eye's view of a tile.
   *
   * @param ground the elevations that targets stand on
   */
  record Sighting(EyeGeometry eye, Window tile, Field ground, View view) {}

  ViewLayer(Layer description, Written written) {
    super(description, written);
  }

  /** Whether it needs to know how deep each cell is hidden, which makes a sweep slower. */
  boolean needsDepths() {
    return false;
  }

  /** Whether it reads the ground one cell beyond the tile, on the sides away from the eye too. */
  boolean looksBeyondTile() {
    return false;
  }
}
