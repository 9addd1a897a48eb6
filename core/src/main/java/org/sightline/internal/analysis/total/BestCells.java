package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;
import org.sightline.proto.TotalOptions;

/** Finds a layer's highest-valued cells, spaced apart so they are not all on one summit. */
final class BestCells {
  private static final int LISTED = 5;
  private static final int MIN_SQUARE = 4;

  private final Grid grid;
  private final double radius;
  private final double gridSide;
  private final boolean masked;
  // The side, in cells, of the squares that each nominate their highest-valued cell for the list of
  // best cells. A tile is always a whole number of squares.
  private final int square;

  BestCells(Scene scene) {
    RayModel model = RayModel.of(scene.job(), scene.grid());
    grid = model.grid();
    Window all = grid.bounds();
    gridSide =
        Math.min(all.width() * grid.typicalCellWidth(), all.height() * grid.typicalCellHeight());
    radius = model.radius();
    TotalOptions options = scene.job().getTotal();
    masked = !PathLists.all(options.getMask(), options.getMoreMasksList()).isEmpty();
    double separation = Math.min(radius, gridSide / 10);
    square =
        separation > 128 * grid.typicalCellWidth()
            ? 64
            : separation > 32 * grid.typicalCellWidth() ? 16 : MIN_SQUARE;
  }

  /** Records the highest-valued cell of each small square of a tile as a candidate best cell. */
  void addCandidates(Raster raster, MergedTile merged) {
    Window tile = merged.window();
    for (Window part : squaresOf(raster, tile)) {
      EncodedAggregates.Peak.Builder best =
          EncodedAggregates.Peak.newBuilder().setRanking(raster.layer().getName());
      for (int row = part.row(); row < part.endRow(); row++) {
        for (int column = part.column(); column < part.endColumn(); column++) {
          double value = raster.get(tile.index(column, row));
          if (value > best.getValue()) {
            best.setValue(value).setColumn(column).setRow(row);
          }
        }
      }
      if (best.getValue() > 0) {
        merged.aggregates().addPeak(best.build());
      }
    }
  }

  /**
   * Splits a tile into squares that each contribute one candidate for the list of best cells.
   * Squares along the edge of the observer mask are smaller, so that a small mask still yields
   * several candidates.
   */
  private List<Window> squaresOf(Raster raster, Window tile) {
    if (!masked) {
      return tile.split(square);
    }
    return tile.split(PlanDraft.TILE_STEP).stream()
        .flatMap(block -> block.split(isFilled(raster, tile, block) ? square : MIN_SQUARE).stream())
        .toList();
  }

  private static boolean isFilled(Raster raster, Window tile, Window block) {
    return Cell.allIn(block).stream()
        .allMatch(
            cell ->
                raster.get(tile.index(cell.column(), cell.row())) != raster.layer().getNodata());
  }

  /**
   * Returns the summary lines that list a layer's best cells. The minimum spacing between the cells
   * is the smallest of: the radius, a tenth of the grid's shorter side, and a tenth of the square
   * root of the mask's area.
   *
   * @param observers the number of cells that have an observer
   */
  List<Figure> list(Layer layer, Aggregates aggregates, double observers) {
    double side =
        masked
            ? Math.min(
                gridSide, Math.sqrt(observers * grid.typicalCellWidth() * grid.typicalCellHeight()))
            : gridSide;
    double separation = Math.min(radius, side / 10);
    List<Cell> chosen = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (EncodedAggregates.Peak peak : aggregates.peaks(layer.getName())) {
      Cell cell = new Cell(peak.getColumn(), peak.getRow());
      if (chosen.size() < LISTED
          && chosen.stream().allMatch(other -> grid.distance(cell, other) >= separation)) {
        chosen.add(cell);
        String name = "best_" + layer.getName() + "_" + chosen.size();
        String label = "Best by " + layer.getName() + ", " + chosen.size();
        figures.add(
            Figures.of(name, label, peak.getValue(), layer.getUnit()).toBuilder()
                .setX(grid.x(peak.getColumn() + 0.5))
                .setY(grid.y(peak.getRow() + 0.5))
                .build());
      }
    }
    return figures;
  }
}
