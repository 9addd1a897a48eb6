package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.copernicus.TileCache;
import org.sightline.internal.io.gdal.OpenRasters;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.RasterGroup;

/**
 * Reads windows of a {@link RasterGroup} in its own columns and rows, without resampling. Values
 * are converted to the required unit, and every void becomes NaN.
 */
final class GroupReader {
  // The range of usual elevations, in metres. It includes every elevation on land, and excludes
  // most common nodata values, such as -9999.
  private static final float MIN_USUAL_ELEVATION = -900;
  private static final float MAX_USUAL_ELEVATION = 9000;
  private static final float ABSURD = 1e30f;

  private static final GroupMember IN_METRES = GroupMember.newBuilder().setScale(1).build();

  private final RasterGroup group;
  private final OpenRasters files;
  private final ValueChecks checks;
  private final WindowIndex index;

  GroupReader(RasterGroup group, OpenRasters files, ValueChecks checks) {
    this.group = group;
    this.files = files;
    this.checks = checks;
    index =
        new WindowIndex(
            group.getFilesList().stream().map(file -> Window.of(file.getPlace())).toList());
  }

  Field read(Window window) {
    Field field = null;
    for (int position : index.touching(window)) {
      GroupMember file = group.getFiles(position);
      Window part = Window.of(file.getPlace()).intersection(window);
      if (field == null) {
        field =
            part.area() == window.area() ? Field.unset(window) : Field.filled(window, Float.NaN);
        if (!read(file, part, field)) {
          field.declareGapless(part);
        }
      } else {
        Field upper = Field.unset(part);
        read(file, part, upper);
        field.overlay(upper);
      }
    }
    return field == null ? Field.filled(window, Float.NaN) : field;
  }

  /** Fetches the remote blocks that the given windows will need. */
  void prefetch(List<Window> windows) {
    Map<Integer, List<Window>> byFile = new TreeMap<>();
    for (Window window : windows) {
      for (int position : index.touching(window)) {
        GroupMember file = group.getFiles(position);
        if (!Location.of(file.getPath()).isOnDisk()) {
          Window part = Window.of(file.getPlace()).intersection(window);
          byFile.computeIfAbsent(position, key -> new ArrayList<>()).add(storedCells(file, part));
        }
      }
    }
    byFile.forEach(
        (position, parts) -> use(group.getFiles(position), raster -> raster.prefetch(parts)));
  }

  private void use(GroupMember file, Consumer<RasterFile> reading) {
    files.use(
        new Source(Location.of(file.getPath()), file.getGdalName(), file.getLabel()),
        file.getBand(),
        reading);
  }

  /** Converts a window of the group to the file's own columns and rows. */
  private static Window storedCells(GroupMember file, Window part) {
    Window place = Window.of(file.getPlace());
    int firstRow = file.getSouthUp() ? place.endRow() - part.endRow() : part.row() - place.row();
    return new Window(part.column() - place.column(), firstRow, part.width(), part.height());
  }

  /** Reads part of one file into the target, and returns whether that part may have voids. */
  private boolean read(GroupMember file, Window part, Field target) {
    if (file.getFetchedOnDemand()) {
      TileCache.fetchOnDemand(Location.of(file.getPath()));
    }
    AtomicBoolean voids = new AtomicBoolean(file.getMasked());
    Window place = Window.of(file.getPlace());
    Window stored = storedCells(file, part);
    Window whole = target.window();
    IntUnaryOperator rowStart =
        row ->
            whole.index(
                place.column(), file.getSouthUp() ? place.endRow() - 1 - row : place.row() + row);
    float[] values = target.values();
    float[] nodata = new float[file.getNodataCount()];
    for (int i = 0; i < nodata.length; i++) {
      nodata[i] = (float) file.getNodata(i);
    }
    use(
        file,
        raster -> {
          raster.read(
              stored,
              (column, row, buffer, count) -> {
                int from = rowStart.applyAsInt(row) + column;
                buffer.get(values, from, count);
                boolean usual = markUsualVoids(values, from, from + count, nodata);
                if (!usual && markOtherVoids(values, from, from + count, nodata)) {
                  voids.set(true);
                }
                // Masked cells may contain anything, so a masked file's rows are checked later,
                // after the mask is applied.
                if (!file.getMasked() && (!usual || checks.checksEveryRow(file))) {
                  checks.check(values, from, from + count, file);
                }
                convert(values, from, from + count, file);
              });
          if (file.getMasked()) {
            raster.readMask(
                stored,
                (column, row, buffer, count) -> {
                  int from = rowStart.applyAsInt(row) + column;
                  for (int i = from; i < from + count; i++) {
                    values[i] = buffer.get() == 0 ? Float.NaN : values[i];
                  }
                  checks.check(values, from, from + count, IN_METRES);
                });
          }
        });
    checks.read(part.area());
    return voids.get();
  }

  /**
   * Replaces with NaN the nodata values that lie in the usual range of elevations, -900 to 9000.
   * Returns whether all values are then in that range, which is false if any value is NaN.
   */
  private static boolean markUsualVoids(float[] values, int from, int to, float[] nodata) {
    for (float marker : nodata) {
      if (marker >= MIN_USUAL_ELEVATION && marker <= MAX_USUAL_ELEVATION) {
        for (int i = from; i < to; i++) {
          if (values[i] == marker) {
            values[i] = Float.NaN;
          }
        }
      }
    }
    return areUsual(values, from, to);
  }

  /** Sets nodata, infinite and absurdly large values to NaN. Returns whether any cell is void. */
  private static boolean markOtherVoids(float[] values, int from, int to, float[] nodata) {
    boolean found = false;
    for (int i = from; i < to; i++) {
      if (!(Math.abs(values[i]) < ABSURD) || isAmong(values[i], nodata)) {
        values[i] = Float.NaN;
        found = true;
      }
    }
    return found;
  }

  private static boolean areUsual(float[] values, int from, int to) {
    float middle = (MIN_USUAL_ELEVATION + MAX_USUAL_ELEVATION) / 2;
    // This loop has no branch, so the JIT compiler can vectorize it. Math.max propagates NaN, so
    // any NaN makes the result false.
    float farthest = 0;
    for (int i = from; i < to; i++) {
      farthest = Math.max(farthest, Math.abs(values[i] - middle));
    }
    return farthest < MAX_USUAL_ELEVATION - middle;
  }

  private static boolean isAmong(float value, float[] markers) {
    for (float marker : markers) {
      if (value == marker) {
        return true;
      }
    }
    return false;
  }

  private static void convert(float[] values, int from, int to, GroupMember file) {
    double scale = file.getScale();
    double offset = file.getOffset();
    if (scale != 1 || offset != 0) {
      for (int i = from; i < to; i++) {
        values[i] = (float) (values[i] * scale + offset);
      }
    }
  }
}
