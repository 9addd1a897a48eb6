package org.sightline.internal.analysis.ztv;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Layer;

/** An output raster of a zone of theoretical visibility, made from the turbines' viewsheds. */
abstract class ZtvLayer extends MapLayer<ZtvLayer.Sighting> {
  /** The cells of one tile that see one turbine's tip or hub, for each {@link SweepKind}. */
  record Sighting(EyeGeometry tip, Map<SweepKind, BitSet> viewers) {
    BitSet seeing(SweepKind kind) {
      return requireNonNull(viewers.get(kind));
    }
  }

  ZtvLayer(Layer description, Written written) {
    super(description, written);
  }

  /** Does nothing by default, because most layers are painted from {@link Tips#masks}. */
  @Override
  public void tally(Sighting sighting, Tally tally) {}
}
