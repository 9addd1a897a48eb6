package org.sightline.internal.analysis.site;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.Mask;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SiteOptions;

/**
 * Generates candidate sites when the user gives none. It divides the land into squares, and takes
 * the cell with the highest {@link ViewEstimate} from each square. Spreading candidates evenly
 * matters more than choosing those with the largest viewsheds (a finding of Franklin's).
 */
final class CandidateFinder {
  private static final int DEFAULT_CANDIDATES = 1000;
  private static final int CANDIDATES_PER_SITE = 20;
  private static final int MAX_DEFAULT_CANDIDATES = 250_000;
  // Each search square yields one candidate. This is its side as a fraction of the view radius,
  // chosen so that about nine candidates are within range of each cell.
  private static final double SIDE_PER_RADIUS = 0.6;
  private static final int PLOTS_PER_SIDE = 8;
  // With at most this many search squares, there is time to estimate each cell's view with
  // RAYS_FOR_FEW rays rather than RAYS.
  private static final int FEW_SQUARES = 10_000;
  private static final int RAYS = 16;
  private static final int RAYS_FOR_FEW = 48;

  private static final Comparator<Trial> BEST_LAST =
      Comparator.comparingDouble(Trial::score)
          .thenComparing(
              Trial::cell,
              Comparator.comparingInt(Cell::row).thenComparingInt(Cell::column).reversed());

  private final Job job;
  private final TerrainReader terrain;
  private final Grid grid;
  private final Mask mask;
  private final Overview overview;

  private record Trial(Cell cell, double score) {}

  CandidateFinder(Job job, TerrainReader terrain, Mask mask, Demand demand) {
    this.job = job;
    this.terrain = terrain;
    this.mask = mask;
    grid = terrain.grid();
    overview = new Overview(terrain, mask, demand);
  }

  /** Returns at most one cell per search square, in row order. Throws if there are none. */
  List<Cell> find() {
    List<Window> blocks =
        grid.bounds().split(BlockCells.SIDE).stream()
            .filter(
                block -> overview.cellsInMask(block) > 0 && overview.hasDemandIn(reachOf(block)))
            .toList();
    long cells = blocks.stream().mapToLong(overview::cellsInMask).sum();
    int side = side(cells);
    int rays = cells / side / side <= FEW_SQUARES ? RAYS_FOR_FEW : RAYS;
    Map<Long, Trial> best = new TreeMap<>();
    terrain.readConcurrently(
        blocks,
        block -> {
          List<Trial> found = search(block, side, rays);
          synchronized (best) {
            for (Trial trial : found) {
              Cell cell = trial.cell();
              long square = (long) (cell.row() / side) << Integer.SIZE | cell.column() / side;
              best.merge(square, trial, BinaryOperator.maxBy(BEST_LAST));
            }
          }
        });
    require(
        !best.isEmpty(),
        "No cell qualifies as a candidate site. A candidate's cell must have an elevation, be inside --mask if one is given, and be within --radius of some demand. The observer there must not be below the surface, such as under a roof or a tree.");
    return best.values().stream().map(Trial::cell).toList();
  }

  private Window reachOf(Window block) {
    if (!job.getSight().hasRadius()) {
      return grid.bounds();
    }
    double radius = job.getSight().getRadius();
    double columns =
        radius / Math.min(grid.cellWidth(block.row()), grid.cellWidth(block.endRow() - 1));
    double rows = radius / grid.cellHeight(block.row());
    return Window.covering(
        block.column() - columns,
        block.row() - rows,
        block.endColumn() + columns,
        block.endRow() + rows);
  }

  /** Returns the side of the search squares in cells, given the number of eligible cells. */
  private int side(long cells) {
    SiteOptions options = job.getSite();
    double wanted = options.getCandidates();
    if (!options.hasCandidates()) {
      wanted =
          Math.max(
              DEFAULT_CANDIDATES,
              Math.min(MAX_DEFAULT_CANDIDATES, (double) CANDIDATES_PER_SITE * options.getCount()));
      if (job.getSight().hasRadius()) {
        double side = SIDE_PER_RADIUS * job.getSight().getRadius();
        double area = (double) cells * grid.typicalCellWidth() * grid.typicalCellHeight();
        wanted = Math.max(wanted, Math.min(MAX_DEFAULT_CANDIDATES, area / (side * side)));
      }
    }
    return (int) Math.max(1, Math.round(Math.sqrt((double) cells / wanted)));
  }

  /**
   * Returns the best candidate in each search square, or part of a square, within {@code block}.
   * Each square is divided into smaller squares, called plots, and only the highest cell of each
   * plot is scored.
   */
  private List<Trial> search(Window block, int side, int rays) {
    Field ground = terrain.ground(block.grown(ViewEstimate.HALO));
    Field surface = terrain.hasObstacles() ? terrain.surfaceOver(ground) : ground;
    Field footing = terrain.hasCoveredEyes() ? ground : surface;
    ViewEstimate estimate = new ViewEstimate(grid, job.getSight(), surface, overview, rays);
    BitSet allowed = mask.cells(block);
    List<Trial> found = new ArrayList<>();
    for (Window square : block.split(side)) {
      square.split((side + PLOTS_PER_SIDE - 1) / PLOTS_PER_SIDE).stream()
          .flatMap(plot -> highest(plot, block, allowed, footing, surface).stream())
          .map(
              cell ->
                  new Trial(
                      cell, estimate.from(cell, eyeOver(footing.at(cell.column(), cell.row())))))
          .max(BEST_LAST)
          .ifPresent(found::add);
    }
    ground.recycle();
    return found;
  }

  /** Returns the plot's highest allowed cell in which an eye would not be under the surface. */
  private Optional<Cell> highest(
      Window plot, Window block, BitSet allowed, Field footing, Field surface) {
    float[] heights = footing.values();
    float highest = Float.NEGATIVE_INFINITY;
    int bestColumn = -1;
    int bestRow = -1;
    for (int row = plot.row(); row < plot.endRow(); row++) {
      int at = footing.window().index(plot.column(), row);
      for (int column = plot.column(); column < plot.endColumn(); column++, at++) {
        if (heights[at] > highest
            && allowed.get(block.index(column, row))
            && eyeOver(heights[at]) >= surface.values()[at]) {
          highest = heights[at];
          bestColumn = column;
          bestRow = row;
        }
      }
    }
    return bestRow < 0 ? Optional.empty() : Optional.of(new Cell(bestColumn, bestRow));
  }

  private double eyeOver(float footing) {
    SightOptions sight = job.getSight();
    return sight.hasObserverElevation()
        ? sight.getObserverElevation()
        : footing + sight.getObserverHeight();
  }
}
