package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Land;

/** Times the incremental update of a series when one of its 100 DEM files changes. */
final class SeriesBenchmark {
  private static final int FILE_SIDE = 1024;

  private SeriesBenchmark() {}

  static void run(Bench bench) {
    run(bench, 5000);
    run(bench, 8000);
  }

  private static void run(Bench bench, int radius) {
    VastTerrain terrain = new VastTerrain(10 * FILE_SIDE, 10 * FILE_SIDE, 10);
    terrain.write(Path.of(bench.path("region")), FILE_SIDE);
    String job =
        "viewshed --dem {} --observers {} --observer-height 30 --runner local --radius " + radius;
    Object[] arguments = {
      bench.path("region"),
      SurveyBenchmark.scatter(bench, terrain.grid(), 4000),
      bench.path("series")
    };
    Timing full = bench.once(Bench.sightline(job), arguments);
    Bench.report("100 files, 4,000 observers, " + radius / 1000 + " km, a full run", full);
    String series = "./sightline " + job + " --keep 2 --out {}";
    Location.of(bench.path("series")).delete();
    Bench.report("  the first of a series", bench.once(series, arguments));
    Bench.report("  nothing changed", bench.once(series, arguments));
    Land tile = Land.read(bench.path("region/4096_4096.tif"));
    Land.write(
        Path.of(tile.path()),
        tile.grid(),
        (column, row) -> tile.at(column, row) + (column / 50 % 2) * 20);
    Timing changed = bench.once(series, arguments);
    Bench.report(
        "  one file changed (goal under 25%)",
        changed + ", " + Math.round(100 * changed.seconds() / full.seconds()) + "% of a full run");
  }
}
