package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.sightline.internal.base.text.Numbers;

/**
 * Times siting at the size of Li and Franklin's study: 16,000 x 16,000 cells, a radius of 100 cells
 * and 95% coverage.
 */
final class SitingBenchmark {
  // The cells are 11.25 m wide, so the radius is 100 cells.
  private static final String JOB = "site --dem {} --radius 1125 --coverage 95";

  private SitingBenchmark() {}

  static void run(Bench bench) {
    String dem = bench.largeMountains();
    Timing yardstick = Yardstick.installed(bench).measure();
    Bench.report("The yardstick", yardstick);
    // Li and Franklin give observers and targets the same height.
    report(
        bench,
        "Both 10 m high (goals 12 and 4,000 MB)",
        bench.median(Bench.sightline(JOB + " --observer-height 10 --target-height 10"), dem),
        yardstick);
    report(
        bench,
        "Eyes at 1.75 m, targets on the ground",
        bench.once(Bench.sightline(JOB), dem),
        yardstick);
  }

  private static void report(Bench bench, String label, Timing timing, Timing yardstick) {
    Bench.report(
        label,
        timing + ": " + Numbers.readable(timing.seconds() / yardstick.seconds()) + " yardsticks");
    Bench.report(
        "  sites, at least, of candidates",
        Stream.of("sites", "fewest_possible", "candidates")
            .map(name -> Numbers.readable(bench.figure(name)))
            .collect(joining("; ")));
    Bench.report(
        "  covered, of coverable",
        bench.figure("covered_share") + "%; " + bench.figure("coverable_share") + "%");
  }
}
