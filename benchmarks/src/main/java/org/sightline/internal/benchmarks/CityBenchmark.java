package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;

/**
 * Times the viewsheds of masts over Bilbao's LiDAR, whose roofs and trees cast many short shadows.
 */
final class CityBenchmark {
  // This many masts keep the process's start a small part of its time.
  private static final int MASTS = 1500;
  private static final String MAST = "501100,4795500";
  private static final Heights HEIGHTS = new Heights(60, 2);
  // A point on the edge between two cells belongs to the later one, despite rounding.
  private static final double EDGE_TOLERANCE = 1e-6;
  private static final String DEM = Bench.shared("bilbao/DEM.tif");
  private static final String BUILDINGS = Bench.shared("bilbao/BDSM.tif");
  private static final String TREES = Bench.shared("bilbao/CDSM.tif");
  // The trees are given as more buildings, which has the same result as --trees. Earlier releases
  // take only polygons for that option, and could not be compared.
  private static final String JOB =
      Bench.sightline("viewshed --dem {} --buildings {} --buildings {} " + HEIGHTS.options());

  private CityBenchmark() {}

  static void run(Bench bench) {
    Land surface = surface(bench);
    new SingleViewshed(bench, surface.path(), MAST, HEIGHTS)
        .compare(
            "Bilbao, one mast",
            List.of(""),
            way -> bench.once(JOB + way + " --observer {}", DEM, BUILDINGS, TREES, MAST));
    Grid grid = surface.grid();
    String masts = SurveyBenchmark.scatter(bench, grid, MASTS);
    List<BareRate> gdal =
        BareRate.measure(bench, surface.path(), masts, HEIGHTS, BareRate.UNLIMITED);
    BareRate.report(
        "Bilbao, " + Numbers.counted(MASTS, "mast"),
        bench.median(JOB + " --observers {}", DEM, BUILDINGS, TREES, masts),
        gdal);
    bench.reportVisibleShares((double) grid.bounds().area() * grid.largestCellArea());
  }

  /**
   * Writes the surface that Sightline builds from the three rasters, since GDAL takes only one.
   * Each cell of the DEM is raised by the building or the tree at its centre, whichever is higher.
   */
  private static Land surface(Bench bench) {
    Land ground = Land.read(DEM);
    Land buildings = Land.read(BUILDINGS);
    Land trees = Land.read(TREES);
    return Land.write(
        Path.of(bench.path("bilbao.tif")),
        ground.grid(),
        (column, row) -> {
          double x = ground.x(column);
          double y = ground.y(row);
          return ground.at(column, row)
              + Math.max(heightAt(buildings, x, y), heightAt(trees, x, y));
        });
  }

  private static float heightAt(Land heights, double x, double y) {
    Grid grid = heights.grid();
    return heights.at(
        (int) (grid.column(x) + EDGE_TOLERANCE), (int) (grid.row(y) + EDGE_TOLERANCE));
  }
}
