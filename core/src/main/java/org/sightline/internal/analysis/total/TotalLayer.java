package org.sightline.internal.analysis.total;

import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/** An output raster of a total viewshed, which is accumulated from the rays cast from each cell. */
abstract class TotalLayer extends MapLayer<TotalLayer.Cast> {
  /**
   * The results of a row of observers, just after a ray or a bundle (batch) of rays has been cast.
   *
   * @param firstCell the index in the tile of the first observer's cell
   * @param wedges the visible air, in cubic metres, between the eye and the ground along the first
   *     step of each ray of the bundle, which {@code lanes} does not include
   * @param direction the unit vector along the last ray
   */
  record Cast(Lanes lanes, int firstCell, double wedges, Offsets.Vector direction) {
    static Cast in(Window tile, Lanes lanes, double wedges, Offsets.Vector direction) {
      return new Cast(
          lanes, tile.index(lanes.cells.column(), lanes.cells.row()), wedges, direction);
    }
  }

  TotalLayer(Layer description, Written written) {
    super(description, written);
  }

  /**
   * Returns all layers, in the order in which the manifest lists them. {@code cellArea}, in square
   * metres, sets the fixed-point scale of the area and volume sums.
   */
  static List<TotalLayer> all(double cellArea) {
    return List.of(
        new VisibleArea(cellArea),
        new VisibleVolume(cellArea),
        new HorizonDistance(),
        new Openness(),
        new SkyView());
  }

  /** Returns the layers that {@code job} requests, ready for the rays cast from {@code tile}. */
  static List<TotalLayer> begun(Job job, RayField field, Grid grid, Window tile) {
    List<TotalLayer> layers = writtenBy(job, all(grid.largestCellArea()));
    layers.forEach(layer -> layer.begin(field, grid, tile));
    return layers;
  }

  /** Lets the layer precompute values from a tile's terrain, before any rays are cast from it. */
  void begin(RayField field, Grid grid, Window tile) {}

  /** Returns true if the layer is updated after each ray, or false if after each bundle of rays. */
  boolean talliesEachRay() {
    return true;
  }

  /**
   * Returns whether the layer is also updated after each ray that {@code --sectors auto} adds. A
   * mean over the rays must not be, because added rays are not evenly spaced.
   */
  boolean talliesAddedRays() {
    return false;
  }
}
