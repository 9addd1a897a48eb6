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

/** Reads a run's horizons back, one observer at a time. */
final class Horizons {
  private Horizons() {}

  /** Visits each observer in order, with its rays in the order of their sectors. */
  static void forEach(Results results, BiConsumer<Eye, List<HorizonRays.Ray>> visitor) {
    forEach(
        results.records(),
        HorizonTasks.RAYS,
        (eye, rays) -> visitor.accept(results.eyes().get(eye), rays));
  }

  /**
   * Like {@link #forEach(Results, BiConsumer)}, for any table of rays, and by the eyes' indexes.
   */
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
    // Every observer has a record, even if it has no ray.
    visitor.accept(eye[0], rays);
  }

  /** The degrees above level of a rise per metre. */
  static double angle(double slope) {
    return Math.toDegrees(StrictMath.atan(slope));
  }

  static boolean meetsGround(HorizonRays.Ray ray) {
    return !Double.isNaN(ray.getSlope());
  }
}
