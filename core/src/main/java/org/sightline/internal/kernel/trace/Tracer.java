package org.sightline.internal.kernel.trace;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.TerrainReader;

/**
 * Traces paths over terrain: straight lines on a projected grid, and geodesics on a grid in
 * degrees. Its terrain cache is limited, so trace nearby paths consecutively. Not thread-safe.
 */
public final class Tracer {
  /** The maximum length of a path on a grid in degrees, as a fraction of the planet's radius. */
  private static final double MAX_PATH_RADIANS = 0.45;

  /** The default terrain cache size, enough if a line reuses only the previous line's terrain. */
  public static final long DEFAULT_CACHE_BYTES = 64 << 20;

  /** The cache size for a tracer that traces only one line. */
  public static final long ONE_LINE_BYTES = 4 << 20;

  private final Grid grid;
  private final BlockCache blocks;
  private final StraightTrace straight;
  private final double curvature;
  private final GeodesicTrace geodesic;

  /**
   * Creates a tracer over a terrain's ground and surface.
   *
   * @param curvature see {@link Grid#curvature}
   * @param maxBytes the memory that cached blocks of terrain may take
   */
  public Tracer(TerrainReader terrain, double curvature, long maxBytes) {
    this(terrain.grid(), BlockCache.of(terrain, maxBytes), curvature);
  }

  /** Creates a tracer over one surface, which it also reports as the ground. */
  public Tracer(Grid grid, Function<Window, Field> surface, double curvature, long maxBytes) {
    this(
        grid,
        new BlockCache(grid, surface, UnaryOperator.identity(), maxBytes / Block.BYTES),
        curvature);
  }

  private Tracer(Grid grid, BlockCache blocks, double curvature) {
    this.grid = grid;
    this.blocks = blocks;
    this.curvature = curvature;
    straight = new StraightTrace(blocks, grid, curvature);
    geodesic = new GeodesicTrace(blocks, grid, curvature);
  }

  /** Returns the memory budget with which a tracer can cache a whole window of a terrain. */
  public static long bytesToCache(Window cells, TerrainReader terrain) {
    return cells.grown(Block.SIDE).inSquaresOf(Block.SIDE).area() * BlockCache.bytesEach(terrain);
  }

  public Grid grid() {
    return grid;
  }

  public double curvature() {
    return curvature;
  }

  /** Returns the maximum length, in metres, of a path that can be traced on the grid. */
  public static double maxPathLength(Grid grid) {
    return grid.isInDegrees()
        ? MAX_PATH_RADIANS * grid.description().getBodyRadius()
        : Double.POSITIVE_INFINITY;
  }

  /** Reports the grid-line crossings between two cell centres, except any the callback ignores. */
  public void between(Cell from, Cell to, Crossings crossings) {
    if (!grid.isInDegrees()) {
      straight.aim(from, to.column() - from.column(), to.row() - from.row());
      straight.follow(0, 1, crossings);
    } else if (!from.equals(to)) {
      geodesicBetween(from, to).report(crossings);
    }
  }

  private GeodesicTrace.Geodesic geodesicBetween(Cell from, Cell to) {
    int columns = to.column() - from.column();
    return geodesic.from(
        from,
        grid.offsetsFrom(from.row()).leaving(columns, to.row() - from.row()),
        Math.abs(columns));
  }

  /** Fills a profile with all grid-line crossings strictly between two cell centres. */
  public void fill(Cell from, Cell to, Profile profile) {
    if (grid.isInDegrees()) {
      profile.beginCurved();
      if (!from.equals(to)) {
        geodesicBetween(from, to).reportAll(profile::append);
      }
    } else {
      StraightProfile.fill(blocks, grid, curvature, from, to, profile);
    }
  }

  /**
   * Like {@link #between}, but reports only the crossings within about {@code cells} cells of the
   * point at the fraction {@code along} of the path.
   */
  public void sample(Cell from, Cell to, double along, double cells, Crossings crossings) {
    int columns = to.column() - from.column();
    int rows = to.row() - from.row();
    int lines = Math.max(Math.abs(columns), Math.abs(rows));
    if (lines == 0) {
      return;
    }
    if (grid.isInDegrees()) {
      geodesicBetween(from, to)
          .reportSome((int) (along * lines - cells) - 1, (int) (4 * cells) + 1, crossings);
    } else {
      straight.aim(from, columns, rows);
      straight.follow(along - cells / lines, along + cells / lines, crossings);
    }
  }

  /**
   * Reports the grid-line crossings of a path from a cell centre, with the direction and length in
   * metres of {@code way}. The path ends early at a pole, or once it cannot return to the grid.
   */
  public void along(Cell from, Offsets.Vector way, Crossings crossings) {
    if (grid.isInDegrees()) {
      int columns = way.east() < 0 ? from.column() : grid.bounds().width() - 1 - from.column();
      geodesic.from(from, way, columns).report(crossings);
    } else {
      double east = way.east() / grid.cellWidth(0);
      double south = -way.north() / grid.cellHeight(0);
      Window all = grid.bounds();
      straight.aim(from, east, south);
      straight.follow(
          0,
          Math.min(
              fractionWithin(from.column(), east, all.width()),
              fractionWithin(from.row(), south, all.height())),
          crossings);
    }
  }

  /**
   * Returns the fraction of a move of {@code move} columns (or rows) from {@code start} at which a
   * path leaves a grid that has {@code cells} columns (or rows).
   */
  private static double fractionWithin(int start, double move, int cells) {
    return move == 0 ? 1 : ((move > 0 ? cells - 0.5 : -0.5) - start) / move;
  }

  /** Returns a cell's bare-ground elevation, or NaN if it is nodata or outside the grid. */
  public float groundAt(Cell cell) {
    return blocks.containing(cell.column(), cell.row())
        .ground[Block.index(cell.column(), cell.row())];
  }

  /** Like {@link #groundAt}, but includes opaque obstacles such as buildings. */
  public float surfaceAt(Cell cell) {
    return blocks.containing(cell.column(), cell.row())
        .surface[Block.index(cell.column(), cell.row())];
  }
}
