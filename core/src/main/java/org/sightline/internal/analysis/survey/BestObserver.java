package org.sightline.internal.analysis.survey;

import java.util.List;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Layer.Scale;

/** The layer with the id of each cell's best observer, by distance, view angle or solid angle. */
final class BestObserver extends SurveyLayer {
  private final ViewMeasure best;

  /** Creates the layer. {@code ids} gives the id to write for each observer, by observer index. */
  BestObserver(ViewMeasure best, String name, String description, List<Long> ids) {
    super(describe(name, description, ids));
    this.best = best;
  }

  private static Layer describe(String name, String description, List<Long> ids) {
    boolean small = ids.stream().allMatch(id -> Math.abs(id) <= Integer.MAX_VALUE);
    return Layers.named(name, description, "id")
        .setScale(Scale.IDENTIFIERS)
        .setType(small ? CellType.INT32 : CellType.FLOAT64)
        .setNodata(small ? Integer.MIN_VALUE : -1e16)
        .build();
  }

  /** Does nothing, because {@link BestValue} already stores the observer with each measurement. */
  @Override
  public void tally(Measurements measured, Tally tally) {}

  @Override
  public Raster paint(MergedTile tile) {
    Plan plan = tile.scene().plan();
    return fillSurveyed(
        blank(tile),
        tile,
        best.in(tile.tally()),
        encoded -> (double) plan.getIdentifiers(ViewMeasure.eye(encoded)));
  }
}
