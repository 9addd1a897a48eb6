package org.sightline.internal.analysis.ztv;

import java.util.BitSet;
import java.util.Map;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Layer;

/** An output raster of a zone of theoretical visibility, made from the turbines' viewsheds. */
abstract class ZtvLayer extends MapLayer<ZtvLayer.Sighting> {
  /**
   * The cells of one tile that see one turbine's tip or hub, for each {@link SweepKind}. Those of
   * other than proposed farms have only the tip's.
   */
  record Sighting(EyeGeometry tip, Map<SweepKind, BitSet> viewers, boolean isExisting) {
    BitSet seeing(SweepKind kind) {
      return viewers.getOrDefault(kind, new BitSet());
    }
  }

  ZtvLayer(Layer description, Written written) {
    super(description, written);
  }

  /** Does nothing by default, because most layers are painted from {@link Tips#masks}. */
  @Override
  public void tally(Sighting sighting, Tally tally) {}
}
