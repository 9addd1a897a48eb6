package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.wire.RasterGroup;

/**
 * An index of raster groups (sets of files whose cells line up), used to find the groups that a
 * file may line up with without testing them all. Groups with the same CRS and cell size differ
 * only in their phase, the offset of their cell corners as a fraction of a cell, so they are
 * indexed by phase.
 */
final class LatticeIndex {
  // The offset between two rasters' cell corners is rounded to this many steps per cell. A step is
  // wider than the alignment tolerance, so aligned rasters differ by at most one step.
  private static final int STEPS_PER_CELL = 64;
  private static final double SIZE_TOLERANCE = 4 * RasterGroups.CELL_TOLERANCE;

  // The indexed raster groups, keyed by cell width, and then by CRS and exact cell shape.
  private final NavigableMap<Double, Map<List<Object>, Family>> families = new TreeMap<>();

  /**
   * The indexes of the raster groups that share a CRS and a cell shape, keyed by phase: the offset
   * of their cell corners from those of {@code first}, the first such group's geotransform. A phase
   * is stored as a {@link Cell} whose column and row count steps of 1/{@link #STEPS_PER_CELL} of a
   * cell.
   */
  private record Family(GeoTransform first, Map<Cell, List<Integer>> byPhase) {
    Cell phaseOf(GeoTransform other, int across, int down) {
      double column = first.column(other.originX(), other.originY());
      double row = first.row(other.originX(), other.originY());
      return new Cell(
          Math.floorMod(Math.round(column * STEPS_PER_CELL) + across, STEPS_PER_CELL),
          Math.floorMod(Math.round(row * STEPS_PER_CELL) + down, STEPS_PER_CELL));
    }
  }

  void add(int number, RasterGroup group) {
    GeoTransform at = GeoTransform.of(group);
    List<Object> shape =
        List.of(group.getCrs(), at.xPerColumn(), at.xPerRow(), at.yPerColumn(), at.yPerRow());
    Family family =
        families
            .computeIfAbsent(side(at), key -> new HashMap<>())
            .computeIfAbsent(shape, key -> new Family(at, new HashMap<>()));
    family.byPhase.computeIfAbsent(family.phaseOf(at, 0, 0), key -> new ArrayList<>()).add(number);
  }

  /**
   * Returns the indexes of all groups whose cells may line up with those of {@code group}. The
   * result may include false positives, so the caller must check each group.
   */
  SortedSet<Integer> near(RasterGroup group) {
    GeoTransform at = GeoTransform.of(group);
    double slack = side(at) * SIZE_TOLERANCE / RasterGroups.extent(group).width();
    SortedSet<Integer> numbers = new TreeSet<>();
    for (Map<List<Object>, Family> alike :
        families.subMap(side(at) - slack, true, side(at) + slack, true).values()) {
      for (Family family : alike.values()) {
        for (Cell step : Cell.allIn(Window.ofCell(0, 0).grown(1))) {
          numbers.addAll(
              family.byPhase.getOrDefault(
                  family.phaseOf(at, step.column(), step.row()), List.of()));
        }
      }
    }
    return numbers;
  }

  private static double side(GeoTransform transform) {
    return Math.hypot(transform.xPerColumn(), transform.yPerColumn());
  }
}
