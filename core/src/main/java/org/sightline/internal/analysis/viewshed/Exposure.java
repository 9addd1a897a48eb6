package org.sightline.internal.analysis.viewshed;

import com.google.protobuf.ByteString;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.wire.EyeWeight;
import org.sightline.proto.Layer;

/**
 * The layer that sums, over the observers that see each cell, the observer's weight times the
 * distance decay. Each term is split into two fixed-point integers, so the sum does not depend on
 * the order of addition. The fixed-point scale is the same for all jobs, so that a later run can
 * reuse stored tiles even if some observers' weights have changed.
 */
final class Exposure extends ViewLayer {
  static final String NAME = "exposure";

  /** The format of an observer file that also has a {@code weight} field. */
  static final EyeRows ROWS = EyeRows.OBSERVERS.with(FieldSpec.WEIGHT, Exposure::readWeight);

  private static final String FINE = NAME + " fine";
  // The fixed-point scales of the two sums that hold a cell's high (coarse) and low (fine) bits. A
  // weight is below 2^30 and there are fewer than 2^22 observers, so neither sum overflows a long.
  private static final double COARSE_PER_UNIT = 0x1p11;
  private static final double FINE_PER_COARSE = 0x1p41;

  private final Decay decay;

  Exposure(Decay decay) {
    super(
        Layers.measures(
            NAME, "Weighted sum of the observers that see the cell", "weight", Layer.Scale.SKEWED),
        Written.ON_REQUEST);
    this.decay = decay;
  }

  private static ByteString readWeight(Row row) {
    EyeWeight.Builder details = EyeWeight.newBuilder();
    row.number("weight", Range.NOT_NEGATIVE).ifPresent(details::setWeight);
    return details.build().toByteString();
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    if (sighting.view().visible().isEmpty()) {
      return;
    }
    EyeWeight given = Details.of(sighting.eye().eye(), EyeWeight.parser());
    double weight = COARSE_PER_UNIT * (given.hasWeight() ? given.getWeight() : 1);
    long[] coarse = tally.sum(NAME).values();
    long[] fine = tally.sum(FINE).values();
    double[] decays = new double[sighting.tile().width()];
    sighting
        .tile()
        .forEachRun(
            sighting.view().visible(),
            (cell, column, row, count) -> {
              decay.measure(sighting.eye(), column, row, count, decays);
              for (int i = 0; i < count; i++) {
                double term = weight * decays[i];
                double whole = Math.floor(term);
                coarse[cell + i] += (long) whole;
                fine[cell + i] += (long) ((term - whole) * FINE_PER_COARSE);
              }
            });
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster = zeros(tile);
    long[] coarse = tile.tally().sum(NAME).values();
    long[] fine = tile.tally().sum(FINE).values();
    for (int cell = 0; cell < coarse.length; cell++) {
      if ((coarse[cell] | fine[cell]) != 0) {
        raster.set(
            cell,
            ((double) coarse[cell] + (double) fine[cell] / FINE_PER_COARSE) / COARSE_PER_UNIT);
      }
    }
    return raster;
  }
}
