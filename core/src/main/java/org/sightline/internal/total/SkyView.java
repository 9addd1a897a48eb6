package org.sightline.internal.total;

import org.sightline.internal.analysis.Layers;
import org.sightline.internal.analysis.MergedTile;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.analysis.Zenith;
import org.sightline.internal.cog.Raster;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Slopes;
import org.sightline.internal.grid.Window;
import org.sightline.internal.tally.Tally;
import org.sightline.proto.Layer;

/**
 * The share of the sky's diffuse light that reaches each cell: J. Dozier and J. Frew, "Rapid
 * calculation of terrain parameters for radiation modeling from digital elevation data", IEEE
 * Transactions on Geoscience and Remote Sensing 28(5), 1990.
 *
 * <p>Their mean is linear in the ground's gradient. So the rays add up only what their horizons
 * give, and the slope comes in when the tile is painted.
 */
final class SkyView extends TotalLayer {
  static final int BYTES_PER_CELL = 3 * Long.BYTES;
  private static final String NAME = "sky-view";
  private static final String OPEN = NAME + " open";
  private static final String EAST = NAME + " east";
  private static final String NORTH = NAME + " north";
  // The columns count in so many parts of 1.
  private static final double PARTS = 0x1p30;
  // Added to each ray's value, since a column cannot hold a negative one.
  private static final double OFFSET = 2;

  SkyView() {
    super(
        Layers.measures(NAME, "Share of the sky's diffuse light", "share", Layer.Scale.LINEAR),
        Written.ON_REQUEST);
  }

  @Override
  boolean talliesEachRay() {
    return true;
  }

  @Override
  public void tally(Cast cast, Tally tally) {
    long[] open = tally.sum(OPEN).values();
    long[] east = tally.sum(EAST).values();
    long[] north = tally.sum(NORTH).values();
    Lanes lanes = cast.lanes();
    for (int lane = 0, cell = cast.firstCell(); lane < Lanes.MOST; lane++, cell++) {
      if (lanes.observes(lane)) {
        double tangent = Math.max(0, lanes.horizon[lane]);
        double cosineSquared = 1 / (1 + tangent * tangent);
        double tilted = Math.toRadians(Zenith.degrees(tangent)) - tangent * cosineSquared;
        open[cell] += stored(cosineSquared);
        east[cell] += stored(tilted * cast.way().east());
        north[cell] += stored(tilted * cast.way().north());
      }
    }
  }

  private static long stored(double value) {
    return (long) ((value + OFFSET) * PARTS + 0.5);
  }

  private static double mean(long sum, int rays) {
    return (double) sum / PARTS / rays - OFFSET;
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster = blank(tile);
    Scene scene = tile.scene();
    int rays = scene.job().getTotal().getSectors();
    long[] open = tile.tally().sum(OPEN).values();
    long[] east = tile.tally().sum(EAST).values();
    long[] north = tile.tally().sum(NORTH).values();
    Window window = tile.window();
    Field surface = scene.terrain().footing(window.grown(1));
    Slopes slopes = new Slopes(surface, scene.grid());
    for (int cell = 0; cell < open.length; cell++) {
      if (open[cell] > 0) {
        int at =
            surface
                .window()
                .index(
                    window.column() + cell % window.width(), window.row() + cell / window.width());
        slopes.prepare(at, at + 1);
        double eastward = slopes.east(at);
        double southward = slopes.south(at);
        double light =
            mean(open[cell], rays)
                - eastward * mean(east[cell], rays)
                + southward * mean(north[cell], rays);
        double secant = Math.sqrt(1 + eastward * eastward + southward * southward);
        raster.set(cell, Math.max(0, Math.min(1, light / secant)));
      }
    }
    return raster;
  }
}
