package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.OpenRasters;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;

/** The files of a {@link RasterPlan} as one raster on the analysis grid. Thread-safe. */
public final class Mosaic {
  // With more groups than this, it pays to work out where each of their files lies.
  private static final int FEW_GROUPS = 8;
  // The footprint of a file this wide may be wrong: part of it may have no place on the grid.
  private static final double VAST_SHARE_OF_A_TURN = 1.0 / 18;

  private final RasterPlan plan;
  private final Grid grid;
  private final ValueChecks checks;
  private final List<Function<Window, Field>> groups = new ArrayList<>();
  // By the number of each group that does not lie on the grid.
  private final Map<Integer, Resampler> resamplers = new HashMap<>();
  // Where the groups may have values, in the order of the groups, and which group each belongs to.
  private final List<Window> places = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();
  private final WindowIndex index;

  public Mosaic(RasterPlan plan, Grid grid, OpenRasters files, ReadingLog log) {
    this.plan = plan;
    this.grid = grid;
    checks = new ValueChecks(plan, grid, log);
    for (RasterGroup group : plan.getGroupsList()) {
      if (plan.getGroupsCount() > FEW_GROUPS) {
        for (GroupMember file : group.getFilesList()) {
          places.add(
              isVast(group, file) ? Window.EVERYWHERE : RasterGroups.footprint(group, file, grid));
          owners.add(groups.size());
        }
      }
      GroupReader reader = new GroupReader(group, files, checks);
      Function<Window, Field> own =
          plan.hasSeaLevel() ? window -> flooded(reader.read(window), group) : reader::read;
      if (!group.getAligned()) {
        Resampler resampler = new Resampler(grid, group, own, plan, checks);
        resamplers.put(groups.size(), resampler);
        own = resampler::read;
      }
      groups.add(own);
    }
    index = new WindowIndex(places);
  }

  /** A mosaic of values that are already in memory. They are not checked. */
  public static Mosaic of(Field values, Grid grid, OpenRasters files, ReadingLog log) {
    Mosaic mosaic = new Mosaic(RasterPlan.getDefaultInstance(), grid, files, log);
    mosaic.groups.add(
        window -> {
          Field field = Field.filled(window, Float.NaN);
          field.overlay(values);
          return field;
        });
    return mosaic;
  }

  /**
   * Raises what is below the sea before it is resampled, so that depths do not pull a coast down.
   * The voids of a lone group are filled then too. Those of several may still be filled by each
   * other.
   */
  private Field flooded(Field cells, RasterGroup group) {
    float level = (float) plan.getSeaLevel();
    boolean fillsVoids = plan.getGroupsCount() == 1 && !group.getAligned();
    float[] values = cells.values();
    for (int i = 0; i < values.length; i++) {
      if (values[i] < level || (fillsVoids && Float.isNaN(values[i]))) {
        values[i] = level;
      }
    }
    return cells;
  }

  private static boolean isVast(RasterGroup group, GroupMember file) {
    Envelope box = GeoTransform.of(group.getGeoTransformList()).bounds(Window.of(file.getPlace()));
    double turn = group.getFullTurn() > 0 ? group.getFullTurn() : 4e7;
    return box.maxExtent() > VAST_SHARE_OF_A_TURN * turn;
  }

  /** What messages call it. */
  public String name() {
    return plan.getName();
  }

  /** Whether there are no files, and so no values. */
  public boolean isEmpty() {
    return groups.isEmpty();
  }

  /** Whether any of its files lie on other cells than the grid's. */
  public boolean isResampled() {
    return !resamplers.isEmpty();
  }

  /** Reads any window. What no file covers is NaN. */
  public Field read(Window window) {
    if (groups.isEmpty() || groups.size() > FEW_GROUPS) {
      return readNearGroups(window);
    }
    Field field = groups.get(0).apply(window);
    for (int i = 1; i < groups.size(); i++) {
      field.overlay(groups.get(i).apply(window));
    }
    return field;
  }

  private Field readNearGroups(Window window) {
    Field field = Field.filled(window, Float.NaN);
    for (int place : index.touching(window)) {
      field.overlay(groups.get(owners.get(place)).apply(places.get(place).intersection(window)));
    }
    return field;
  }

  /**
   * For each of some points that lie close together: the height of the summit that it stands on, if
   * resampling has moved that summit's cell, and otherwise NaN.
   *
   * @param roughly whether a summit counts that is less than a cell away
   */
  public float[] resampledSummits(List<Coordinate> places, boolean roughly) {
    float[] summits = new float[places.size()];
    Arrays.fill(summits, Float.NaN);

    List<Window> cells = places.stream().map(this::cellAt).toList();
    Window all = cells.stream().reduce(Window.EMPTY, Window::union);
    for (int group : groupsNear(all)) {
      Resampler resampler = resamplers.get(group);
      if (resampler == null) {
        Field own = groups.get(group).apply(all);
        for (int i = 0; i < summits.length; i++) {
          boolean covered = !Float.isNaN(own.at(cells.get(i).column(), cells.get(i).row()));
          summits[i] = covered ? Float.NaN : summits[i];
        }
      } else {
        List<Surroundings> around = resampler.surroundings(places);
        for (int i = 0; i < summits.length; i++) {
          summits[i] = around.get(i).isCovered() ? around.get(i).summit(roughly) : summits[i];
        }
      }
    }
    return summits;
  }

  private Window cellAt(Coordinate place) {
    return Window.ofCell(
        SourcePositions.cellOf(grid.column(place.x)), SourcePositions.cellOf(grid.row(place.y)));
  }

  /** The numbers, in order, of at least the groups that have values in a window. */
  private List<Integer> groupsNear(Window window) {
    return groups.size() > FEW_GROUPS
        ? index.touching(window).stream().map(owners::get).distinct().toList()
        : IntStream.range(0, groups.size()).boxed().toList();
  }

  /** Reads heights over the window of some ground, and checks that they are not elevations. */
  public Field readAbove(Field ground) {
    Field heights = read(ground.window());
    checks.compareWithGround(heights, ground);
    return heights;
  }
}
