package org.sightline.internal.benchmarks;

import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;

/**
 * Times the viewsheds of tall masts on a plain, where most cells are visible and few are skipped.
 */
final class LowlandBenchmark {
  private static final int MASTS = 600;
  private static final int RADIUS = 20_000;
  private static final double AREA_IN_REACH = Math.PI * RADIUS * RADIUS;
  private static final Heights HEIGHTS = new Heights(150, 2);
  private static final String CRS = "EPSG:32632";
  // These cells of the projected grid are at least the radius away from the edges of both grids.
  private static final Window SITES = Window.between(1000, 1100, 2000, 3800);

  private LowlandBenchmark() {}

  private static String projected(Bench bench) {
    return plain(
        bench, "lowland.tif", "-t_srs " + CRS + " -te 436000 5770000 496000 5866000 -tr 20 20");
  }

  private static String masts(Bench bench, Grid grid) {
    return SurveyBenchmark.scatter(bench, grid.clipped(SITES), MASTS);
  }

  /** Returns the command line, with places for the DEM and the masts. */
  private static String job() {
    return Bench.sightline(
        "viewshed --dem {} --observers {} --radius " + RADIUS + " " + HEIGHTS.options());
  }

  static void run(Bench bench) {
    String projected = projected(bench);
    String degrees = plain(bench, "lowland-degrees.tif", "-te 8.05 52.07 8.95 52.93 -ts 3000 4800");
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

  /** Times the same job with 100,000 zones, and for a region of a hundredth of the masts' reach. */
  static void runAreas(Bench bench) {
    String dem = projected(bench);
    Grid grid = Land.read(dem).grid();
    String masts = masts(bench, grid);
    String zones = Parcels.write(bench.path("parcels.gpkg"), grid);
    bench.once(job(), dem, masts);
    double half = Math.sqrt(bench.figure("reached_area") / 100) / 2;
    double x = grid.x(grid.bounds().width() / 2.0);
    double y = grid.y(grid.bounds().height() / 2.0);
    String region = Numbers.place(x - half, y - half) + "," + Numbers.place(x + half, y + half);
    List<Timing> times =
        Bench.best(
            List.of(
                () -> bench.withoutRelease(job(), dem, masts),
                () -> bench.withoutRelease(job() + " --zones {}", dem, masts, zones),
                () -> bench.withoutRelease(job() + " --region {}", dem, masts, region)));
    Bench.report(MASTS + " masts", times.get(0));
    Bench.report("  with 100,000 zones (goal 25% more, 2 GB)", times.get(1).over(times.get(0)));
    Bench.report("  for a hundredth of their reach (goal 5x)", times.get(2).against(times.get(0)));
  }

  private static String plain(Bench bench, String name, String options) {
    return bench.warpedOnlyBy(
        name, "-r cubic -ot Float32 " + options, Bench.shared("plain/N52E008.hgt.zip"));
  }
}
