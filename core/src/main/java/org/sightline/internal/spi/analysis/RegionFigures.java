package org.sightline.internal.spi.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.Figure;

/** The area of a job's region that has terrain, and the warning about the rest. */
public final class RegionFigures {
  private static final String WITH_TERRAIN = "region_land";
  private static final String ON_GRID = "region_cells";

  private RegionFigures() {}

  /** Adds a tile's part of the region to the counters. */
  public static void count(MergedTile tile) {
    CellAreas areas = tile.scene().grid().areas();
    tile.aggregates().count(WITH_TERRAIN, areas.of(tile.window(), tile.counted()));
    tile.aggregates()
        .count(ON_GRID, areas.of(tile.window(), tile.scene().region().cells(tile.window())));
  }

  /**
   * Returns the area of the region's cells that have terrain, in the unit of {@link Grid#areas}.
   */
  public static long area(Results results) {
    return results.count(WITH_TERRAIN);
  }

  /** Returns an analysis's summary with the area of any region, placed before its first area. */
  public static List<Figure> addTo(List<Figure> summary, Results results) {
    List<Figure> figures = new ArrayList<>(summary);
    if (results.scene().region().isGiven()) {
      int position =
          (int)
              summary.stream()
                  .takeWhile(figure -> !figure.getUnit().equals(Figures.SQUARE_METRES))
                  .count();
      figures.add(position, results.area("region_area", "Area of the region", WITH_TERRAIN));
    }
    return figures;
  }

  /** Returns a warning if the DEM does not cover the whole region. */
  public static Optional<String> warning(Results results) {
    double unit = results.scene().grid().areas().unit();
    double missing =
        unit * (double) (results.count(ON_GRID) - area(results))
            + results.scene().plan().getRegion().getAreaOffGrid();
    if (missing == 0) {
      return Optional.empty();
    }
    double percent = 100 * missing / (missing + unit * (double) area(results));
    return Optional.of(
        "The DEM has no terrain in "
            + Figures.format(Numbers.significant(missing, 3), Figures.SQUARE_METRES)
            + " of the region, which is "
            + Numbers.plain(Numbers.significant(percent, 2))
            + "% of it. That part is left out of the region's area and of every share. Extend the DEM or fill its voids. If the part is sea, add --sea-level 0.");
  }
}
