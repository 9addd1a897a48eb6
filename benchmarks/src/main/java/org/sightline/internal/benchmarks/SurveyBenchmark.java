package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.testing.Land;

/** Times surveys with thousands of observers. */
final class SurveyBenchmark {
  private static final int RADIUS = 50_000;
  // These are the survey's default heights.
  private static final Heights HEIGHTS = new Heights(1.75, 0);

  private SurveyBenchmark() {}

  static void run(Bench bench) {
    String observers = scatter(bench, Land.read(Bench.EVEREST).grid(), 2000);
    List<BareRate> gdal = BareRate.measure(bench, Bench.EVEREST, observers, HEIGHTS, RADIUS);
    String survey = Bench.sightline("survey --dem {} --observers {} --radius " + RADIUS);
    BareRate.report(
        "2,000 observers, 50 km (goal 3x)", bench.median(survey, Bench.EVEREST, observers), gdal);
  }

  /**
   * Times a survey of the size of the r.survey paper's case study: 18,103 observers with a 6 km
   * radius, over 2,000 square km at 5 m.
   */
  static void runCaseStudy(Bench bench) {
    String observers = writeCaseStudy(bench);
    String job = "survey --dem {} --observers {} --radius 6000 --runner flink";
    Timing own = bench.once(Bench.sightline(job), bench.path("case"), observers);
    Bench.report(
        Numbers.readable(bench.figure("observers")) + " observers, flink (goal under 4,096 MB)",
        own);
    Bench.report("  surveyed", Numbers.readable(bench.figure("surveyed_share")) + "%");
  }

  /** Writes the terrain into the folder "case", and returns the observers' path. */
  static String writeCaseStudy(Bench bench) {
    VastTerrain terrain = new VastTerrain(8944, 8944, 5);
    Location.of(bench.path("case")).delete();
    terrain.write(Path.of(bench.path("case")));
    return scatter(bench, terrain.grid(), 18_103);
  }

  /** Writes a CSV of observers at random cells, and returns its path. */
  static String scatter(Bench bench, Grid grid, int count) {
    Random random = new Random(1);
    Window all = grid.bounds();
    CsvOutput.write(
        Location.of(bench.path("observers.csv")),
        List.of("x", "y"),
        rows -> {
          for (int i = 0; i < count; i++) {
            rows.accept(
                List.of(
                    Numbers.plain(grid.x(random.nextInt(all.width()) + 0.5)),
                    Numbers.plain(grid.y(random.nextInt(all.height()) + 0.5))));
          }
        });
    return bench.path("observers.csv");
  }
}
