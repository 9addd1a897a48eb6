package org.sightline.internal.analysis.total;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Slopes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Zenith;
import org.sightline.proto.Layer;

/**
 * The layer of the sky-view factor, which is the share of the sky's diffuse light that reaches each
 * cell. See J. Dozier and J. Frew, "Rapid calculation of terrain parameters for radiation modeling
 * from digital elevation data", IEEE Transactions on Geoscience and Remote Sensing 28(5), 1990.
 *
 * <p>A ray's horizon is raised to at least the cell's own tangent plane. Otherwise the sky behind a
 * tilted cell would count as negative light.
 */
final class SkyView extends TotalLayer {
  static final int BYTES_PER_CELL = Long.BYTES + 4 * Float.BYTES;
  private static final String NAME = "sky-view";

  // The fixed-point scale of the sums: the integer that represents a sky-view factor of 1.
  private static final double PARTS = 0x1p30;

  // The eastward and northward slope (rise per metre) under each observer, by index in the tile.
  private float[] eastward = {};
  private float[] northward = {};

  SkyView() {
    super(
        Layers.measures(NAME, "Share of the sky's diffuse light", "share", Layer.Scale.LINEAR),
        Written.ON_REQUEST);
  }

  @Override
  void begin(RayField field, Grid grid, Window tile) {
    Field footing = field.footingIn(tile.grown(1));
    Slopes slopes = new Slopes(footing, grid);
    eastward = new float[tile.cells()];
    northward = new float[tile.cells()];
    for (int cell = 0; cell < eastward.length; cell++) {
      int at = footing.window().index(tile.columnOf(cell), tile.rowOf(cell));
      slopes.prepare(at, at + 1);
      eastward[cell] = slopes.east(at);
      northward[cell] = -slopes.south(at);
    }
  }

  @Override
  public void tally(Cast cast, Tally tally) {
    long[] sums = tally.sum(NAME).values();
    Lanes lanes = cast.lanes();
    for (int lane = 0, cell = cast.firstCell(); lane < Lanes.MAX_LANES; lane++, cell++) {
      if (lanes.isTallied(lane)) {
        double east = eastward[cell];
        double north = northward[cell];
        double ownRise = east * cast.direction().east() + north * cast.direction().north();
        double tangent = Math.max(0, Math.max(ownRise, lanes.horizon[lane]));
        double cosineSquared = 1 / (1 + tangent * tangent);
        double tilted = Math.toRadians(Zenith.degrees(tangent)) - tangent * cosineSquared;
        double light =
            (cosineSquared - ownRise * tilted) / Math.sqrt(1 + east * east + north * north);
        // Each ray adds at least 1, because a cell whose sum is 0 is written as nodata.
        sums[cell] += Math.max(1, Math.round(light * PARTS));
      }
    }
  }

  @Override
  public Raster paint(MergedTile tile) {
    int rays = RayModel.sectorsOf(tile.scene().job());
    return fill(
        blank(tile), tile.tally().sum(NAME), sum -> Math.min(1, (double) sum / PARTS / rays));
  }
}
