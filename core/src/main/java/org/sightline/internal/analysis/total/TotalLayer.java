package org.sightline.internal.analysis.total;

import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Layer;

/** A layer of a total viewshed, which tallies what the lanes have seen. */
abstract class TotalLayer extends MapLayer<TotalLayer.Cast> {
  /**
   * Some lanes, just after their rays were cast.
   *
   * @param firstCell the first lane's index in the tile
   * @param wedges the air in cubic metres between the eye and the first steps of a bundle's rays
   * @param way the unit vector along the last ray
   */
  record Cast(Lanes lanes, int firstCell, double wedges, Offsets.Vector way) {}

  TotalLayer(Layer description, Written written) {
    super(description, written);
  }

  /** Every layer, in the order of the manifest. A cell's area in square metres is their unit. */
  static List<TotalLayer> all(double cellArea) {
    return List.of(
        new VisibleArea(cellArea),
        new VisibleVolume(cellArea),
        new HorizonDistance(),
        new Openness(),
        new SkyView());
  }

  /**
   * Works out what it needs of the ground under a tile, before any of the tile's rays are tallied.
   */
  void begin(RayField field, Grid grid, Window tile) {}

  /** Whether it tallies after each ray. Otherwise it does so after each bundle of rays. */
  abstract boolean talliesEachRay();
}
