package org.sightline.internal.analysis.horizon;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonRays;

/** Reads the horizons from a run's records, one observer at a time. */
final class Horizons {
  private Horizons() {}

  /** Visits each observer in order, with its rays in order of azimuth. */
  static void forEach(Results results, BiConsumer<Eye, List<HorizonRays.Ray>> visitor) {
    forEach(
        results.records(),
        HorizonTasks.RAYS,
        (eye, rays) -> visitor.accept(results.eyes().get(eye), rays));
  }

  /** Visits each observer's index in order, with its rays from the named record table. */
  static void forEach(
      Records records, String table, BiConsumer<Integer, List<HorizonRays.Ray>> visitor) {
    List<HorizonRays.Ray> rays = new ArrayList<>();
    int[] eye = {0};
    records.forEach(
        table,
        record -> {
          if (RecordKeys.firstOf(record) != eye[0]) {
            visitor.accept(eye[0], List.copyOf(rays));
            rays.clear();
            eye[0] = RecordKeys.firstOf(record);
          }
          rays.addAll(Details.of(record, HorizonRays.parser()).getRaysList());
        });
    // The loop visits an observer only when the next one begins, so visit the last one here. None
    // is missed, because every observer has a record, even if it has no rays.
    visitor.accept(eye[0], rays);
  }

  /** Converts a slope (rise over distance) to degrees above the horizontal. */
  static double angle(double slope) {
    return Math.toDegrees(StrictMath.atan(slope));
  }

  static boolean meetsGround(HorizonRays.Ray ray) {
    return !Double.isNaN(ray.getSlope());
  }
}
