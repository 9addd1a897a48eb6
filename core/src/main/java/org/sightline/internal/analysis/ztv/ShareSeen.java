package org.sightline.internal.analysis.ztv;

import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.Layer;

/** The layer of the percentage of a development's samples that the viewer in each cell sees. */
final class ShareSeen extends CountLayer {
  private final int samples;

  ShareSeen(SweepKind kind, int samples, Written written) {
    // The scale of counts sets 0 apart in the legend. The cells are floats, so that one sample in
    // a thousand is not rounded to 0.
    super(
        kind,
        Layers.measures(
            "share-seen" + (kind.isBare() ? "-bare" : ""),
            "Share of the development seen" + (kind.isBare() ? " over bare ground" : ""),
            "%",
            Layer.Scale.COUNT),
        written);
    this.samples = samples;
  }

  @Override
  double valueOf(long count) {
    return 100.0 * (double) count / samples;
  }
}
