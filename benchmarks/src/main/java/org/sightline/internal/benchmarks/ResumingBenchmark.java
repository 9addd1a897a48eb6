package org.sightline.internal.benchmarks;

import java.util.List;
import org.sightline.internal.testing.Land;

/** Measures what saving its work adds to a run that nothing disturbs. */
final class ResumingBenchmark {
  private static final String NEVER_SAVING =
      "env SIGHTLINE_JAVA_OPTS=-Dsightline.checkpoint.millis=86400000 ";

  private ResumingBenchmark() {}

  static void run(Bench bench) {
    String plain = bench.plain(2000);
    String masts = " --observers " + bench.path("observers.csv") + " --observer-height 40";
    compare(bench, "Viewsheds on a plain", "viewshed --radius 20000" + masts, plain, 6000);
    compare(bench, "A survey in mountains", "survey --radius 50000" + masts, Bench.EVEREST, 10_000);
    compare(bench, "Links", "links --radius 50000 --frequency 900" + masts, Bench.EVEREST, 5000);
    compare(bench, "A total viewshed", "total --radius 15000 --sectors 240", plain, 0);
  }

  private static void compare(Bench bench, String name, String options, String dem, int observers) {
    SurveyBenchmark.scatter(bench, Land.read(dem).grid(), observers);
    String job = Bench.sightline(options + " --runner local --dem " + dem);
    List<Timing> best =
        Bench.best(
            List.of(
                () -> bench.withoutRelease(NEVER_SAVING + job), () -> bench.withoutRelease(job)));
    Bench.report(name + ", saving nothing", best.get(0));
    Bench.report("  as typed (goal: 5% more at most)", best.get(1).over(best.get(0)));
  }
}
