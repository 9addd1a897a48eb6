package org.sightline.internal.analysis.ztv;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Layer;

/** A layer that is tallied from the cells of a tile that see each turbine. */
abstract class ZtvLayer extends MapLayer<ZtvLayer.Sighting> {
  /**
   * One turbine and one tile.
   *
   * @param viewers for each of the job's looks, the cells whose viewer has it
   */
  record Sighting(EyeGeometry tip, Map<Look, BitSet> viewers) {
    BitSet seeing(Look look) {
      return requireNonNull(viewers.get(look));
    }
  }

  ZtvLayer(Layer description, Written written) {
    super(description, written);
  }

  /**
   * Most layers are painted from the {@linkplain Tips#masks masks of the tips}, and tally nothing.
   */
  @Override
  public void tally(Sighting sighting, Tally tally) {}
}
