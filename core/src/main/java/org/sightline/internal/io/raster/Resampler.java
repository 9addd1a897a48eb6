package org.sightline.internal.io.raster;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;

/**
 * Resamples a raster group onto the analysis grid, by bilinear interpolation, by nearest neighbour,
 * by the maximum of finer source cells, or by sharing out amounts. With the first two methods, a
 * grid cell is void if the source cell under its centre is void. GDAL's warper is not used, because
 * a value must not depend on the window in which it is read: see {@link SourcePositions}.
 */
final class Resampler {
  private static final int BLOCK = 256;
  private static final long MAX_SOURCE_CELLS = 1 << 21;

  private final Function<Window, Field> reader;
  private final SourcePositions positions;
  private final Window extent;
  private final boolean nearest;
  private final boolean highest;
  private final boolean summed;
  private final double columnsPerTurn;
  private final ValueChecks checks;
  // The corners of the blocks already checked for thin obstacles. Many tasks read the same block,
  // and it should be counted only once.
  private final Set<Long> measured = ConcurrentHashMap.newKeySet();

  Resampler(
      Grid grid,
      RasterGroup group,
      Function<Window, Field> reader,
      RasterPlan plan,
      ValueChecks checks) {
    this.checks = checks;
    this.reader = reader;
    this.positions = new SourcePositions(grid, group);
    this.extent = RasterGroups.extent(group);
    nearest = plan.getNearest();
    highest = plan.getHighest();
    summed = plan.getSummed();
    columnsPerTurn =
        group.getFullTurn() == 0
            ? 0
            : group.getFullTurn() / Math.hypot(group.getGeoTransform(1), group.getGeoTransform(2));
  }

  Field read(Window window) {
    Field field = Field.filled(window, Float.NaN);
    // Start the blocks at the window's corner, not at the grid's origin. Otherwise a window that is
    // a tile plus a one-cell margin would produce extra blocks that are one cell wide.
    for (Window block : window.shifted(-window.column(), -window.row()).split(BLOCK + 2)) {
      fill(block.shifted(window.column(), window.row()), field);
    }
    return field;
  }

  private void fill(Window block, Field target) {
    // A maximum or a sum needs the area of the source raster that each grid cell covers. That
    // area is computed from the neighbouring cells' positions, so add a margin of one cell.
    Window placed = highest || summed ? block.grown(1) : block;
    double[] at = positions.of(placed);
    Window source = around(at).intersection(extent);
    if (source.isEmpty()) {
      return;
    }
    if (source.area() > MAX_SOURCE_CELLS && block.area() > 1) {
      for (Window part : block.split((Math.max(block.width(), block.height()) + 1) / 2)) {
        fill(part, target);
      }
      return;
    }
    Field values = reader.apply(source);
    if (block.width() > 1
        && checks.hasScreens()
        && measured.add((long) block.row() << 32 ^ block.column())) {
      checks.measureThickness(values, Math.hypot(at[2] - at[0], at[3] - at[1]));
    }
    CellOverlap overlap = new CellOverlap(columnsPerTurn);
    for (int row = block.row(); row < block.endRow(); row++) {
      int i = 2 * placed.index(block.column(), row);
      for (int column = block.column(); column < block.endColumn(); column++, i += 2) {
        if (summed) {
          target.set(column, row, overlap.sumOf(values, at, i, 2 * placed.width()));
        } else if (!Double.isNaN(at[i])) {
          target.set(
              column,
              row,
              highest
                  ? highest(values, CellFootprint.of(at, i, 2 * placed.width()))
                  : sample(values, at[i], at[i + 1]));
        }
      }
    }
  }

  /**
   * Returns the source cells, not resampled, around each point. The points are in the grid's CRS,
   * and should lie close together so that a single read covers them all.
   */
  List<Surroundings> surroundings(List<Coordinate> places) {
    List<Coordinate> at = places.stream().map(positions::of).toList();
    Window all = Window.around(at, this::near);
    Optional<Field> shared =
        all.area() <= MAX_SOURCE_CELLS ? Optional.of(readAround(all)) : Optional.empty();
    return at.stream()
        .map(each -> new Surroundings(shared.orElseGet(() -> readAround(near(each))), each))
        .toList();
  }

  private Window near(Coordinate position) {
    return around(new double[] {position.x, position.y}).grown(1).intersection(extent);
  }

  private Field readAround(Window cells) {
    return cells.isEmpty() ? new Field(cells, new float[0]) : reader.apply(cells);
  }

  private static Window around(double[] positions) {
    Envelope box = new Envelope();
    for (int i = 0; i < positions.length; i += 2) {
      if (!Double.isNaN(positions[i])) {
        box.expandToInclude(positions[i], positions[i + 1]);
      }
    }
    return box.isNull()
        ? Window.EMPTY
        : Window.covering(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()).grown(1);
  }

  private float highest(Field values, CellFootprint cell) {
    return cell.holdsFinerCells()
        ? cell.highestOf(values)
        : sample(values, cell.column(), cell.row());
  }

  private float sample(Field values, double column, double row) {
    float under = values.at(SourcePositions.cellOf(column), SourcePositions.cellOf(row));
    if (nearest || Float.isNaN(under)) {
      return under;
    }
    int left = (int) Math.floor(column - 0.5);
    int top = (int) Math.floor(row - 0.5);
    double across = column - 0.5 - left;
    double down = row - 0.5 - top;
    double upper = interpolate(values.at(left, top), values.at(left + 1, top), across);
    double lower = interpolate(values.at(left, top + 1), values.at(left + 1, top + 1), across);
    return (float) interpolate(upper, lower, down);
  }

  /** Interpolates linearly between two values. If one is NaN, returns the other. */
  private static double interpolate(double first, double second, double share) {
    double mixed = first + (second - first) * share;
    if (Double.isNaN(mixed)) {
      return Double.isNaN(first) ? second : first;
    }
    return mixed;
  }
}
