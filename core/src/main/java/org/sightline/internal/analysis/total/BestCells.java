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

/** The best cells of a layer, kept apart so that they are not all on one summit. */
final class BestCells {
  private static final int LISTED = 5;
  private static final int SMALLEST_SQUARE = 4;

  private final Grid grid;
  private final double radius;
  private final double gridSide;
  private final boolean masked;
  // Only the best cell of each such square is a candidate. Every tile is made of whole squares.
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
            : separation > 32 * grid.typicalCellWidth() ? 16 : SMALLEST_SQUARE;
  }

  /** Adds a painted tile's candidates to its aggregates. */
  void nominate(Raster raster, MergedTile merged) {
    Window tile = merged.window();
    Aggregates aggregates = merged.aggregates();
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
        aggregates.addPeak(best.build());
      }
    }
  }

  /** A mask may be small, so the squares along its edge are. */
  private List<Window> squaresOf(Raster raster, Window tile) {
    if (!masked) {
      return tile.split(square);
    }
    return tile.split(PlanDraft.TILE_STEP).stream()
        .flatMap(
            block -> block.split(isFilled(raster, tile, block) ? square : SMALLEST_SQUARE).stream())
        .toList();
  }

  private static boolean isFilled(Raster raster, Window tile, Window block) {
    return Cell.allIn(block).stream()
        .allMatch(
            cell ->
                raster.get(tile.index(cell.column(), cell.row())) != raster.layer().getNodata());
  }

  /**
   * The lines of the summary for a layer's best cells. They are a tenth of the grid's shorter side
   * apart, or of the side of a square as large as the mask, or the radius if that is less.
   *
   * @param observers how many cells were looked from
   */
  List<Figure> list(Layer layer, Aggregates aggregates, double observers) {
    double side =
        masked
            ? Math.min(
                gridSide, Math.sqrt(observers * grid.typicalCellWidth() * grid.typicalCellHeight()))
            : gridSide;
    double separation = Math.min(radius, side / 10);
    List<EncodedAggregates.Peak> chosen = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (EncodedAggregates.Peak peak : aggregates.peaks(layer.getName())) {
      if (chosen.size() < LISTED
          && chosen.stream().allMatch(other -> distance(peak, other) >= separation)) {
        chosen.add(peak);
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

  private double distance(EncodedAggregates.Peak one, EncodedAggregates.Peak other) {
    double square =
        grid.offsetsFrom(one.getRow())
            .square(other.getColumn() - one.getColumn(), other.getRow() - one.getRow());
    return Math.sqrt(square);
  }
}
