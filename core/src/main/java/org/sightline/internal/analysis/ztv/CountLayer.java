package org.sightline.internal.analysis.ztv;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/** The layer that counts the turbine tips or hubs visible from each cell. */
class CountLayer extends ZtvLayer {
  private final SweepKind kind;

  CountLayer(SweepKind kind, Job job, int turbines, Written written) {
    this(kind, describe(kind, job, turbines), written);
  }

  CountLayer(SweepKind kind, Layer description, Written written) {
    super(description, written);
    this.kind = kind;
  }

  static Layer describe(SweepKind kind, Job job, int turbines) {
    return Layers.views(
        nameOf(kind),
        (kind.isAtHub() ? "Hubs" : "Blade tips")
            + (Cumulative.isAskedBy(job) ? " of proposed farms seen" : " seen")
            + (kind.isBare() ? " over bare ground" : ""),
        "turbines",
        turbines);
  }

  /** Returns the name, such as "hubs-bare", of a layer of counts and of its column in the tally. */
  static String nameOf(SweepKind kind) {
    return (kind.isAtHub() ? "hubs" : "tips") + (kind.isBare() ? "-bare" : "");
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    // Tips are counted from their masks, once the tile is merged.
    if (kind != SweepKind.TIP && !sighting.isExisting()) {
      tally.sum(nameOf(kind)).put(sighting.seeing(kind), 1);
    }
  }

  @Override
  public final Raster paint(MergedTile tile) {
    return fill(zeros(tile), tile.tally().sum(nameOf(kind)), this::valueOf);
  }

  /** Returns the value of a cell that sees {@code count} tips or hubs. */
  double valueOf(long count) {
    return (double) count;
  }
}
