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
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.RasterPlan;

/** A raster that is summed up over the cells that each observer sees. Each view gives a record. */
abstract class ViewTable {
  // The records of 2 to this power of eyes are sorted together.
  private static final int GROUP_SHIFT = 14;
  private static final String LACKING = "lacking_";

  final Scene scene;
  private final String table;
  private final Mosaic raster;

  ViewTable(Scene scene, String table, RasterPlan raster) {
    this.scene = scene;
    this.table = table;
    this.raster = scene.terrain().mosaic(raster);
  }

  /** Sums up one view of a tile, all of whose cells have a value. */
  interface Summary {
    MessageLite of(EyeGeometry eye, BitSet seen);
  }

  /** Prepares to sum up views of a tile with these values. It may refuse them. */
  abstract Summary over(Field values);

  /** Reads a tile, and returns what takes each view of it. */
  final Consumer<ViewLayer.Sighting> open(Window tile, TaskContext context) {
    Field values = raster.read(tile);
    BitSet voids = values.voids(tile);
    Summary summary = over(values);
    return sighting -> {
      BitSet seen = sighting.view().visible();
      if (seen.intersects(voids)) {
        CellAreas areas = scene.grid().areas();
        long all = areas.of(tile, seen);
        seen = (BitSet) seen.clone();
        seen.andNot(voids);
        context.aggregates().count(LACKING + table, all - areas.of(tile, seen));
      }
      int eye = sighting.eye().eye().getIndex();
      ByteString key = RecordKeys.of(eye, 0);
      context
          .records()
          .add(table, eye >> GROUP_SHIFT, key, summary.of(sighting.eye(), seen).toByteString());
    };
  }

  /** The index of the eye that a record is about. A table's records come in that order. */
  static int eyeOf(KeyedRecord record) {
    return RecordKeys.firstOf(record);
  }

  /** The error for a cell's value. */
  final BadInputException refusal(Field values, int cell, String problem) {
    Window tile = values.window();
    double x = scene.grid().x(tile.column() + cell % tile.width() + 0.5);
    int row = tile.row() + cell / tile.width();
    return new BadInputException(
        raster.name()
            + ", at "
            + Numbers.place(x, scene.grid().y(row + 0.5))
            + ": "
            + Numbers.plain(Numbers.significant(values.values()[cell], 7))
            + " "
            + problem
            + " If it is nodata, give it as --overlay-nodata.");
  }

  /** A warning if some of the cells seen have no value in a table's raster. */
  static Optional<String> noteOnVoids(Results results, String table, String path) {
    double lacking = (double) results.count(LACKING + table);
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
            + "% of what the observers see, and those cells are left out. If they stand for 0, unset its nodata with gdal_edit.py -unsetnodata, or fill them.");
  }
}
