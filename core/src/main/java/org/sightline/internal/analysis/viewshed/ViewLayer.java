package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Layer;

/** An output raster that is accumulated from each observer's view of each tile. */
abstract class ViewLayer extends MapLayer<ViewLayer.Sighting> {
  /** One observer's view of a tile. {@code ground} has the elevations that targets stand on. */
  record Sighting(EyeGeometry eye, Window tile, Field ground, View view) {}

  ViewLayer(Layer description, Written written) {
    super(description, written);
  }

  /**
   * Returns whether the layer needs to know how far each cell lies below the observer's horizon,
   * and not only whether it is visible. Measuring that depth is slower.
   */
  boolean needsDepths() {
    return false;
  }

  /** Returns whether the layer needs a one-cell margin of terrain on all four sides of the tile. */
  boolean looksBeyondTile() {
    return false;
  }
}
