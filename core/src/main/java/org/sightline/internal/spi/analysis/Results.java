package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Figure;

/** A run's results other than its rasters. The eyes are listed in index order. */
public record Results(Scene scene, List<Eye> eyes, Aggregates aggregates, Records records) {
  /** Returns the sum of the named counter, or 0 if nothing was counted under that name. */
  public long count(String name) {
    return aggregates.count(name);
  }

  /** Returns a summary value in square metres from the counter {@code count}, a sum of areas. */
  public Figure area(String name, String label, String count) {
    return Figures.area(name, label, count(count), scene.grid());
  }
}
