package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Figure;

/**
 * All that a run has found beside its rasters.
 *
 * @param eyes in the order of their indexes
 */
public record Results(Scene scene, List<Eye> eyes, Aggregates aggregates, Records records) {
  /** A count of the aggregates, which is 0 if nothing was counted under the name. */
  public long count(String name) {
    return aggregates.count(name);
  }

  /** A line of the summary for a count that is an area, in the unit of the grid's cell areas. */
  public Figure area(String name, String label, String count) {
    return Figures.area(name, label, count(count), scene.grid());
  }
}
