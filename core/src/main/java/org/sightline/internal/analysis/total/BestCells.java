package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;
import org.sightline.proto.TotalOptions;

/** Finds a layer's highest-valued cells, spaced apart so they are not all on one summit. */
final class BestCells {
  private static final int IN_SUMMARY = 5;
  private static final int IN_TABLE = 100;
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
    masked =
        scene.region().isGiven()
            || !PathLists.all(options.getMask(), options.getMoreMasksList()).isEmpty();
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
   * Returns a layer's best cells in order, as figures with a place. The minimum spacing between the
   * cells is the smallest of: the radius, a tenth of the grid's shorter side, and a tenth of the
   * square root of the mask's area.
   */
  private List<Figure> list(Layer layer, Results results, int count) {
    double observers = (double) results.count(TotalComputation.OBSERVERS);
    double side =
        masked
            ? Math.min(
                gridSide, Math.sqrt(observers * grid.typicalCellWidth() * grid.typicalCellHeight()))
            : gridSide;
    double separation = Math.min(radius, side / 10);
    List<Cell> chosen = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (EncodedAggregates.Peak peak : results.aggregates().peaks(layer.getName())) {
      Cell cell = new Cell(peak.getColumn(), peak.getRow());
      if (chosen.size() < count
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

  /** Returns the summary lines that list the first of a layer's best cells. */
  List<Figure> summarize(Layer layer, Results results) {
    return list(layer, results, IN_SUMMARY);
  }

  /** Writes the best cells of each layer that ranks them. The table can be given as observers. */
  static void write(Results results, Location file) {
    Scene scene = results.scene();
    Optional<Reprojection> toDem = scene.terrain().toDemCrs();
    int decimals = ObserverTable.decimalsOf(scene.grid());
    List<String> header = new ArrayList<>(List.of("id", "x", "y", "layer", "rank", "value"));
    toDem.ifPresent(way -> header.addAll(ObserverTable.DEM_PLACE));
    CsvOutput.writeLines(
        file,
        header,
        lines -> {
          for (Layer layer : scene.plan().getLayersList()) {
            int rank = 0;
            for (Figure best : new BestCells(scene).list(layer, results, IN_TABLE)) {
              rank++;
              StringBuilder line = new StringBuilder(layer.getName() + "-" + rank);
              CsvOutput.append(line, best.getX(), decimals);
              CsvOutput.append(line, best.getY(), decimals);
              line.append(',').append(layer.getName()).append(',').append(rank);
              CsvOutput.append(line, best.getValue(), 2);
              ObserverTable.appendDemPlace(line, best.getX(), best.getY(), toDem);
              lines.accept(line);
            }
          }
        });
  }
}
