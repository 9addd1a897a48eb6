package org.sightline.internal.benchmarks;

import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.TotalReference;

/**
 * Times a total viewshed of 2000 x 2000 cells and 360 sectors, the size that Cervilla et al. used.
 * Compares the time and the accuracy of {@code --sectors auto} with it.
 */
final class TotalBenchmark {
  private static final String TOTAL = Bench.sightline("total --dem {}");
  private static final int SAMPLED_CELLS = 2000;

  private TotalBenchmark() {}

  static void run(Bench bench) {
    Timing yardstick = Yardstick.installed(bench).measure();
    Bench.report("The yardstick", yardstick);
    Timing local = measure(bench, "Everest", bench.croppedMountains());
    Bench.report(
        "  yardsticks (goal 6 at most)", Numbers.rounded(local.seconds() / yardstick.seconds(), 1));
    Timing plain = measure(bench, "plain", bench.plain(2000));
    Bench.report(
        "  yardsticks (goal 9 at most)", Numbers.rounded(plain.seconds() / yardstick.seconds(), 1));
  }

  private static Timing measure(Bench bench, String name, String dem) {
    Timing timing = bench.once(TOTAL + " --runner local", dem);
    double rate = rate(bench, timing);
    Bench.report(name + ", 2000 x 2000, local", timing);
    Bench.report("  billion samples a second and core", Numbers.rounded(rate, 1));
    compareWithAuto(bench, dem);
    // Use only 7 sectors, since all 360 would take the scalar kernel many minutes.
    double scalar =
        rate(
            bench,
            bench.once(
                "env SIGHTLINE_JAVA_OPTS=-Dsightline.scalar=true "
                    + TOTAL
                    + " --runner local --sectors 7",
                dem));
    Bench.report(
        "  the same, scalar without skipping",
        Numbers.rounded(scalar, 2) + ", a gain of " + Math.round(rate / scalar));
    return timing;
  }

  private static void compareWithAuto(Bench bench, String dem) {
    TotalReference reference = TotalReference.sample(Land.read(dem), SAMPLED_CELLS, 1);
    Timing fixed = bench.once(TOTAL, dem);
    Bench.report("  360 sectors, no --runner", fixed);
    reportErrors(bench, reference);
    Timing auto = bench.once(TOTAL + " --sectors auto", dem);
    Bench.report("  --sectors auto, no --runner", auto);
    reportErrors(bench, reference);
    Bench.report("    rays from a cell", Numbers.rounded(bench.figure("mean_rays"), 0));
    Bench.report(
        "    times as fast (goal 2.5 at least)",
        Numbers.rounded(fixed.seconds() / auto.seconds(), 2));
  }

  private static void reportErrors(Bench bench, TotalReference reference) {
    Bench.report(
        "    error in area (limits 2% and 5%)",
        reference.areaErrors(Land.read(bench.out("area.tif")).elevations()));
    Bench.report(
        "    error in volume (limits 2% and 5%)",
        reference.volumeErrors(Land.read(bench.out("volume.tif")).elevations()));
  }

  private static double rate(Bench bench, Timing timing) {
    return bench.figure("samples")
        / 1e9
        / timing.seconds()
        / Runtime.getRuntime().availableProcessors();
  }
}
