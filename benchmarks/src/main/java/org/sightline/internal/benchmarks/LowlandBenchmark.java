package org.sightline.internal.benchmarks;

import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Land;

/**
 * Times the viewsheds of tall masts on a plain, where most cells are visible and few are skipped.
 */
final class LowlandBenchmark {
  private static final int MASTS = 600;
  private static final int RADIUS = 20_000;
  private static final double AREA_IN_REACH = Math.PI * RADIUS * RADIUS;
  private static final Heights HEIGHTS = new Heights(150, 2);
  static final String CRS = "EPSG:32632";
  // These cells of the projected grid are at least the radius away from the edges of both grids.
  private static final Window SITES = Window.between(1000, 1100, 2000, 3800);

  private LowlandBenchmark() {}

  static String projected(Bench bench) {
    return plain(
        bench, "lowland.tif", "-t_srs " + CRS + " -te 436000 5770000 496000 5866000 -tr 20 20");
  }

  static String inDegrees(Bench bench) {
    return plain(bench, "lowland-degrees.tif", "-te 8.05 52.07 8.95 52.93 -ts 3000 4800");
  }

  static String masts(Bench bench, Grid grid) {
    return SurveyBenchmark.scatter(bench, grid.clipped(SITES), MASTS);
  }

  /** Returns a file of as many masts as the job has, all over another terrain. */
  static String mastsOver(Bench bench, Grid grid) {
    return SurveyBenchmark.scatter(bench, grid, MASTS);
  }

  /** Returns the command line, with places for the DEM and the masts. */
  static String job() {
    return Bench.sightline(arguments());
  }

  static String arguments() {
    return "viewshed --dem {} --observers {} --radius " + RADIUS + " " + HEIGHTS.options();
  }

  static void run(Bench bench) {
    String projected = projected(bench);
    String degrees = inDegrees(bench);
    String masts = masts(bench, Land.read(projected).grid());
    List<BareRate> gdal = BareRate.measure(bench, projected, masts, HEIGHTS, RADIUS);
    String job = job();
    BareRate.report(
        MASTS + " masts, projected (goal 1.5x)", bench.median(job, projected, masts), gdal);
    bench.reportVisibleShares(AREA_IN_REACH);
    BareRate.report(
        MASTS + " masts, in degrees, --grid dem (goal 1.1x)",
        bench.median(job + " --grid dem --observer-crs " + CRS, degrees, masts),
        gdal);
    bench.reportVisibleShares(AREA_IN_REACH);
  }

  private static String plain(Bench bench, String name, String options) {
    return bench.warpedOnlyBy(
        name, "-r cubic -ot Float32 " + options, Bench.shared("plain/N52E008.hgt.zip"));
  }
}
