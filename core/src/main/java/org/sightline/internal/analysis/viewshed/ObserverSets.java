package org.sightline.internal.analysis.viewshed;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.sightline.internal.analysis.viewshed.ViewLayer.Sighting;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.sets.NumberedSets;
import org.sightline.internal.wire.PlanOrBuilder;

/** The layer that gives each cell a number for the exact set of observers that see it. */
final class ObserverSets extends ViewLayer {
  static final String NAME = "observer-sets";

  private final NumberedSets sets =
      new NumberedSets(
          NAME,
          "observers",
          "take observer-sets out of --layers",
          tile -> tile.tally().byEye(NAME));

  ObserverSets() {
    super(
        Layers.identifiers(NAME, "The set of observers that see the cell", "set", 1L << 31),
        Written.ON_REQUEST);
  }

  List<Stage> stages() {
    return sets.stages();
  }

  ResultFile table(PlanOrBuilder plan) {
    return sets.table(eye -> Long.toString(plan.getIdentifiers(eye)), Optional.empty());
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    tally.mark(NAME, sighting.eye().eye().getIndex(), sighting.view().visible());
  }

  @Override
  public void renumber(Tally tally, IntUnaryOperator newIndex) {
    tally.renumber(NAME, newIndex);
  }

  @Override
  public Raster paint(MergedTile tile) {
    return sets.paint(tile, zeros(tile));
  }
}
