package org.sightline.internal.analysis.viewshed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.SeenClasses;

/** Measures the area that each observer sees of each class in a categorical raster. */
final class VisibleClasses extends ViewTable {
  static final String TABLE = "classes";
  static final ResultFile FILE = new ResultFile("classes.csv", VisibleClasses::write);

  // The exclusive limit on a class value's magnitude. Rasters are read as floats, which cannot
  // represent every integer above 2^24.
  private static final int CLASS_LIMIT = 1 << 24;

  VisibleClasses(Scene scene, RasterPlan raster) {
    super(scene, TABLE, raster);
  }

  @Override
  Summary summaryFor(Field values) {
    List<Integer> classes = new ArrayList<>();
    int[] positions = indexClasses(classes, values);
    CellAreas cellAreas = scene.grid().areas();
    return (eye, seen) -> {
      long[] areas = new long[classes.size()];
      values
          .window()
          .forEachRun(
              seen,
              (cell, column, row, count) -> {
                long area = cellAreas.ofCellIn(row);
                for (int i = cell; i < cell + count; i++) {
                  areas[positions[i]] += area;
                }
              });
      SeenClasses.Builder found = SeenClasses.newBuilder();
      for (int position = 0; position < areas.length; position++) {
        if (areas[position] > 0) {
          found.addClasses(classes.get(position)).addAreas(areas[position]);
        }
      }
      return found.build();
    };
  }

  /** Fills {@code classes} with the distinct values, and returns each cell's index in that list. */
  private int[] indexClasses(List<Integer> classes, Field values) {
    float[] cells = values.values();
    int[] positions = new int[cells.length];
    Map<Integer, Integer> known = new LinkedHashMap<>();
    for (int cell = 0; cell < cells.length; cell++) {
      if (cell > 0 && cells[cell] == cells[cell - 1]) {
        positions[cell] = positions[cell - 1];
      } else if (!Float.isNaN(cells[cell])) {
        if (cells[cell] != Math.rint(cells[cell]) || Math.abs(cells[cell]) >= CLASS_LIMIT) {
          throw invalidValue(
              values,
              cell,
              "is not a valid class. Classes must be whole numbers under 16,777,216. For continuous data, use --values instead of --classes.");
        }
        positions[cell] = known.computeIfAbsent((int) cells[cell], found -> known.size());
      }
    }
    classes.addAll(known.keySet());
    return positions;
  }

  private static void write(Results results, Location file) {
    double unit = results.scene().grid().areas().unit();
    CsvOutput.write(
        file,
        List.of("id", "class", "visible_area", "number"),
        rows -> {
          Map<Integer, Long> areas = new TreeMap<>();
          int[] eye = {0};
          Runnable flush =
              () -> {
                String id = CsvOutput.escapeFormula(Identifiers.name(results.eyes().get(eye[0])));
                String number = Integer.toString(results.eyes().get(eye[0]).getNumber());
                areas.forEach(
                    (value, area) -> {
                      String squareMetres = CsvOutput.number((double) area * unit, 2);
                      rows.accept(List.of(id, value.toString(), squareMetres, number));
                    });
                areas.clear();
              };
          results
              .records()
              .forEach(
                  TABLE,
                  record -> {
                    if (RecordKeys.firstOf(record) != eye[0]) {
                      flush.run();
                      eye[0] = RecordKeys.firstOf(record);
                    }
                    SeenClasses seen = Details.of(record, SeenClasses.parser());
                    for (int i = 0; i < seen.getClassesCount(); i++) {
                      areas.merge(seen.getClasses(i), seen.getAreas(i), Long::sum);
                    }
                  });
          flush.run();
        });
  }
}
