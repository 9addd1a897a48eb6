package org.sightline.internal.benchmarks;

import java.util.function.BiFunction;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;

/**
 * Measures the overhead of embedded Flink for each analysis. The overhead goal applies to jobs of
 * over a minute, so a job that finishes sooner is repeated at a larger size.
 */
final class RunnersBenchmark {
  private static final double LEAST_SECONDS = 60;

  private RunnersBenchmark() {}

  static void run(Bench bench) {
    compareFromObservers(bench, "viewshed", 40_000);
    compareFromObservers(bench, "survey", 30_000);
    compare(
        "permeability, realizations",
        200,
        (count, runner) ->
            bench.once(
                Bench.sightline(
                    "permeability --dem {} --buildings {} --canopy {} --permeability 30"
                        + " --observer 501100,4795500 --observer-height 30"
                        + " --dem-sd 0.5 --dem-correlation 50 --realizations {} --runner {}"),
                Bench.shared("bilbao/DEM.tif"),
                Bench.shared("bilbao/BDSM.tif"),
                Bench.shared("bilbao/CDSM.tif"),
                count,
                runner));
    compare(
        "total, sectors",
        360,
        (count, runner) ->
            bench.once(
                Bench.sightline("total --dem {} --sectors {} --runner {}"),
                bench.croppedMountains(),
                count,
                runner));
  }

  private static void compareFromObservers(Bench bench, String analysis, int observers) {
    Grid mosaic = Land.read(Bench.EVEREST).grid();
    compare(
        analysis + ", observers",
        observers,
        (count, runner) ->
            bench.once(
                Bench.sightline(analysis + " --dem {} --observers {} --radius 50000 --runner {}"),
                Bench.EVEREST,
                SurveyBenchmark.scatter(bench, mosaic, count),
                runner));
  }

  /** Times a job locally and on Flink. {@code job} takes the job's size and the runner's name. */
  private static void compare(String name, int size, BiFunction<Integer, String, Timing> job) {
    Timing local = job.apply(size, "local");
    Bench.report(name + ": " + Numbers.readable(size) + ", local", local);
    boolean isShort = local.seconds() < LEAST_SECONDS;
    Bench.report(
        isShort ? "  flink" : "  flink (goal 15% more at most)",
        job.apply(size, "flink").over(local));
    if (isShort) {
      compare(name, size * (int) Math.ceil(LEAST_SECONDS / local.seconds()), job);
    }
  }
}
