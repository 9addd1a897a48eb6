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

/** Reads the files of a {@link RasterPlan} as one raster on the analysis grid. Thread-safe. */
public final class Mosaic {
  // The number of raster groups above which it is faster to index each file's footprint than to
  // read every group for every window.
  private static final int MAX_UNINDEXED_GROUPS = 8;
  // The size, as a fraction of the Earth's circumference, above which a file is assumed to cover
  // the whole grid. Parts of so large a file may fail to project, so its computed extent would be
  // unreliable.
  private static final double MAX_FOOTPRINT_FRACTION = 1.0 / 18;

  private final RasterPlan plan;
  private final Grid grid;
  private final ValueChecks checks;
  private final List<Function<Window, Field>> groups = new ArrayList<>();
  // The resamplers of the groups that are not aligned with the grid, keyed by group index.
  private final Map<Integer, Resampler> resamplers = new HashMap<>();
  // Parallel lists, in group order: the window of the grid that each file covers, and the index of
  // the file's raster group.
  private final List<Window> places = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();
  private final WindowIndex index;
  // The readers of the aligned groups that have remote files.
  private final List<GroupReader> remote = new ArrayList<>();

  public Mosaic(RasterPlan plan, Grid grid, OpenRasters files, ReadingLog log) {
    this.plan = plan;
    this.grid = grid;
    checks = new ValueChecks(plan, grid, log);
    for (RasterGroup group : plan.getGroupsList()) {
      if (plan.getGroupsCount() > MAX_UNINDEXED_GROUPS) {
        for (GroupMember file : group.getFilesList()) {
          places.add(
              isVast(group, file) ? Window.EVERYWHERE : RasterGroups.footprint(group, file, grid));
          owners.add(groups.size());
        }
      }
      GroupReader reader = new GroupReader(group, files, checks);
      if (group.getAligned()
          && group.getFilesList().stream().anyMatch(file -> file.getPath().contains("://"))) {
        remote.add(reader);
      }
      Function<Window, Field> own =
          plan.hasSeaLevel()
              ? window -> raisedToSeaLevel(reader.read(window), group)
              : reader::read;
      if (!group.getAligned()) {
        Resampler resampler = new Resampler(grid, group, own, plan, checks);
        resamplers.put(groups.size(), resampler);
        own = resampler::read;
      }
      groups.add(own);
    }
    index = new WindowIndex(places);
  }

  /** Returns a mosaic of values that are already in memory. The values are not checked. */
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
   * Raises cells below sea level to sea level before resampling, so that sea depths do not lower
   * the interpolated coast. If the mosaic has only one group (a set of files whose cells line up)
   * and that group is resampled, voids are set to sea level too. With several groups voids are
   * kept, since another group may have values there.
   */
  private Field raisedToSeaLevel(Field cells, RasterGroup group) {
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
    Envelope box = GeoTransform.of(group).bounds(Window.of(file.getPlace()));
    double turn = group.getFullTurn() > 0 ? group.getFullTurn() : 4e7;
    return box.maxExtent() > MAX_FOOTPRINT_FRACTION * turn;
  }

  /** Returns the raster's name in messages. */
  public String name() {
    return plan.getName();
  }

  /** Returns whether any file has cells that do not line up with the grid's. */
  public boolean isResampled() {
    return !resamplers.isEmpty();
  }

  /**
   * Fetches at once what the given windows will need of any remote files that are not resampled.
   */
  public void prefetch(List<Window> windows) {
    remote.forEach(reader -> reader.prefetch(windows));
  }

  /** Reads any window of the grid. Cells that no file covers are NaN. */
  public Field read(Window window) {
    if (groups.isEmpty() || groups.size() > MAX_UNINDEXED_GROUPS) {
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
   * Returns, for each point, the elevation before resampling of the summit (a local maximum of the
   * source raster) that the point is on. The result is NaN if the point is not on a summit, or if
   * the raster there is not resampled. The points should lie close together, because one window is
   * read around them all.
   *
   * @param roughly whether a summit less than one source cell from the point also counts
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

  /** Returns the indexes, in order, of the raster groups that may have values in a window. */
  private List<Integer> groupsNear(Window window) {
    return groups.size() > MAX_UNINDEXED_GROUPS
        ? index.touching(window).stream().map(owners::get).distinct().toList()
        : IntStream.range(0, groups.size()).boxed().toList();
  }

  /**
   * Reads this raster, which holds heights above the ground, in the same window as the DEM
   * elevations {@code ground}. Also counts the cells whose values look like elevations instead of
   * heights, for a later warning.
   */
  public Field readAbove(Field ground) {
    Field heights = read(ground.window());
    checks.compareWithGround(heights, ground);
    return heights;
  }
}
