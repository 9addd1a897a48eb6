package org.sightline.internal.benchmarks;

import org.sightline.internal.grid.Grid;
import org.sightline.internal.testing.Land;

/** What embedded Flink adds to jobs of over a minute. {@link TotalBenchmark} has the total's. */
final class RunnersBenchmark {
  private RunnersBenchmark() {}

  static void run(Bench bench) {
    Grid mosaic = Land.read(Bench.EVEREST).grid();
    compare(
        bench,
        "viewshed, 40,000 observers",
        "viewshed --dem {} --observers {} --radius 50000",
        Bench.EVEREST,
        SurveyBenchmark.scatter(bench, mosaic, 40_000));
    compare(
        bench,
        "survey, 30,000 observers",
        "survey --dem {} --observers {} --radius 50000",
        Bench.EVEREST,
        SurveyBenchmark.scatter(bench, mosaic, 30_000));
    compare(
        bench,
        "permeability, 200 realizations",
        "permeability --dem {} --buildings {} --canopy {} --permeability 30 --observer 501100,4795500 --observer-height 30 --dem-sd 0.5 --dem-correlation 50 --realizations 200",
        Bench.shared("bilbao/DEM.tif"),
        Bench.shared("bilbao/BDSM.tif"),
        Bench.shared("bilbao/CDSM.tif"));
  }

  private static void compare(Bench bench, String name, String job, Object... arguments) {
    Timing local = bench.once(Bench.sightline(job + " --runner local"), arguments);
    Bench.report(name + ", local", local);
    Bench.report(
        "  flink (goal 15% more at most)",
        bench.once(Bench.sightline(job + " --runner flink"), arguments).over(local));
  }
}
