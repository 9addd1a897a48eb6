package org.sightline.internal.analysis.ztv;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Layer;

/**
 * An output raster of a zone of theoretical visibility (ZTV), computed from the cells that see each
 * turbine.
 */
abstract class ZtvLayer extends MapLayer<ZtvLayer.Sighting> {
  /**
   * The visibility of one turbine from the cells of one tile.
   *
   * @param viewers the cells that see the turbine, for each kind of sweep (tip or hub, with
   *     buildings and trees or over bare ground)
   */
  record Sighting(EyeGeometry tip, Map<SweepKind, BitSet> viewers) {
    BitSet seeing(SweepKind kind) {
      return requireNonNull(viewers.get(kind));
    }
  }

  ZtvLayer(Layer description, Written written) {
    super(description, written);
  }

  /**
   * Does nothing by default, because most layers are painted from the {@linkplain Tips#masks
   * visibility masks of the tips}.
   */
  @Override
  public void tally(Sighting sighting, Tally tally) {}
}
