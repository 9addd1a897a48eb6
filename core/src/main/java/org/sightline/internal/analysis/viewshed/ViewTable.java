package org.sightline.internal.analysis.viewshed;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.RasterPlan;

/**
 * Summarizes an input raster over the cells that each observer sees. It emits one record for each
 * observer and tile, and the records are later added up into a table.
 */
abstract class ViewTable {
  // Records are sorted in groups of 2^GROUP_SHIFT consecutive observers.
  private static final int GROUP_SHIFT = 14;
  private static final String NODATA_COUNTER_PREFIX = "lacking_";

  final Scene scene;
  private final String table;
  private final Mosaic raster;

  ViewTable(Scene scene, String table, RasterPlan raster) {
    this.scene = scene;
    this.table = table;
    this.raster = scene.terrain().mosaic(raster);
  }

  /** Summarizes the raster over a tile's cells that one observer sees, which exclude nodata. */
  interface Summary {
    MessageLite of(EyeGeometry eye, BitSet seen);
  }

  /**
   * Returns a function that summarizes one tile's {@code values} over the cells an observer sees.
   *
   * @throws BadInputException if a cell's value is invalid
   */
  abstract Summary summaryFor(Field values);

  /** Reads a tile of the raster, and returns a callback that emits one observer's summary of it. */
  final Consumer<ViewLayer.Sighting> open(Window tile, TaskContext context) {
    Field values = raster.read(tile);
    BitSet voids = values.voids(tile);
    Summary summary = summaryFor(values);
    return sighting -> {
      BitSet seen = sighting.view().visible();
      if (seen.intersects(voids)) {
        CellAreas areas = scene.grid().areas();
        long all = areas.of(tile, seen);
        seen = (BitSet) seen.clone();
        seen.andNot(voids);
        context.aggregates().count(NODATA_COUNTER_PREFIX + table, all - areas.of(tile, seen));
      }
      int eye = sighting.eye().eye().getIndex();
      ByteString key = RecordKeys.of(eye, 0);
      context
          .records()
          .add(table, eye >> GROUP_SHIFT, key, summary.of(sighting.eye(), seen).toByteString());
    };
  }

  /** Returns an exception that reports an invalid raster value, with the cell's coordinates. */
  final BadInputException invalidValue(Field values, int cell, String problem) {
    String value = Numbers.plain(Numbers.significant(values.values()[cell], 7));
    return Checks.invalidCell(raster, scene.grid(), values.window(), cell, value + " " + problem);
  }

  /** Returns a warning if some visible cells are nodata in the raster at {@code path}. */
  static Optional<String> noteOnVoids(Results results, String table, String path) {
    double lacking = (double) results.count(NODATA_COUNTER_PREFIX + table);
    if (lacking == 0) {
      return Optional.empty();
    }
    double seen =
        results.eyes().stream()
            .mapToDouble(eye -> (double) results.aggregates().visibleArea(eye.getIndex()))
            .sum();
    return Optional.of(
        path
            + " has no value in "
            + Numbers.plain(Numbers.significant(100 * lacking / seen, 2))
            + "% of the area that the observers see, and those cells are ignored. If they should count as 0, unset the raster's nodata value with gdal_edit.py -unsetnodata, or fill them.");
  }
}
