package org.sightline.internal.benchmarks;

import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;

/**
 * Times the lowland job with 100,000 zones, and for a region of a hundredth of the masts' reach.
 */
final class AreasBenchmark {
  private AreasBenchmark() {}

  static void run(Bench bench) {
    String plain = LowlandBenchmark.projected(bench);
    String job = LowlandBenchmark.job();
    measure(bench, "On a plain", job, plain, plain);
    String inDegrees = job + " --grid dem --observer-crs " + LowlandBenchmark.CRS;
    measure(bench, "On a plain, in degrees", inDegrees, LowlandBenchmark.inDegrees(bench), plain);
    String mountains =
        bench.warped(
            "mountains20.tif", "-te 465000 3047000 525000 3143000 -tr 20 20", Bench.EVEREST);
    measure(bench, "In mountains", job, mountains, mountains);
  }

  /** The masts, the zones and the region are laid out on the grid of {@code projected}. */
  private static void measure(Bench bench, String label, String job, String dem, String projected) {
    Grid grid = Land.read(projected).grid();
    String masts = LowlandBenchmark.masts(bench, grid);
    String zones = Parcels.write(bench.path("parcels.gpkg"), grid, 250, 400);
    bench.once(job, dem, masts);
    double half = Math.sqrt(bench.figure("reached_area") / 100) / 2;
    // GDAL does not reproject zones, so it can measure only a layer in their CRS.
    List<String> peers = dem.equals(projected) ? zonalStatistics(bench, zones) : List.of();
    double x = grid.x(grid.bounds().width() / 2.0);
    double y = grid.y(grid.bounds().height() / 2.0);
    String region = Numbers.place(x - half, y - half) + "," + Numbers.place(x + half, y + half);
    List<Timing> times =
        Bench.best(
            List.of(
                () -> bench.withoutRelease(job, dem, masts),
                () -> bench.withoutRelease(job + " --zones {}", dem, masts, zones),
                () -> bench.withoutRelease(job + " --region {}", dem, masts, region)));
    Bench.report(label, times.get(0));
    Bench.report("  with 100,000 zones (goal 25% more, 2 GB)", times.get(1).over(times.get(0)));
    peers.forEach(peer -> Bench.report("  the zones alone, from the finished layer", peer));
    Bench.report("  for a hundredth of the reach (goal 5x)", times.get(2).against(times.get(0)));
  }

  /** Times the zonal statistics of the last run's layer, with each GDAL that has that command. */
  private static List<String> zonalStatistics(Bench bench, String zones) {
    String options =
        "raster zonal-stats -q --overwrite --stat count --stat mean --stat max -i {} --zones {} -o {}";
    return GdalPeer.all(bench).stream()
        .filter(gdal -> gdal.name().matches("GDAL 3\\.(1[2-9]|[2-9]\\d)\\..*"))
        .map(
            gdal ->
                gdal.run(
                        "gdal", options, bench.out("visibility.tif"), zones, bench.path("gdal.csv"))
                    + " with "
                    + gdal.name())
        .toList();
  }
}
