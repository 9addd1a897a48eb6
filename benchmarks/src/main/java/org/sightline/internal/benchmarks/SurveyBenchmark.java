package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.gdal.gdal.gdal;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.testing.Land;
import org.sightline.proto.Layer;

/** Times surveys with thousands of observers. */
final class SurveyBenchmark {
  private static final String GDAL_IN_MEMORY =
      """
      import sys, time
      from osgeo import gdal
      dem = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(sys.argv[1]))
      places = [map(float, line.split(",")) for line in open(sys.argv[2]).readlines()[1:]]
      started = time.time()
      for x, y in places:
          assert gdal.ViewshedGenerate(dem.GetRasterBand(1), "MEM", "", [], x, y, 1.75, 0, 1, 0, 0, -1,
                                       6 / 7, gdal.GVM_Edge, 50000)
      print(time.time() - started)
      """;

  private SurveyBenchmark() {}

  static void run(Bench bench) {
    String observers = scatter(bench, Land.read(Bench.EVEREST).grid(), 2000);
    bench.once("/usr/bin/python3 -c {} {} {}", GDAL_IN_MEMORY, Bench.EVEREST, observers);
    int cores = Runtime.getRuntime().availableProcessors();
    Timing gdal = new Timing(Double.parseDouble(bench.log().strip()) / cores, 0);
    Bench.report(
        "2,000 viewsheds, GDAL in memory, over " + cores + " cores",
        Numbers.rounded(gdal.seconds(), 2) + " s");
    String survey = Bench.sightline("survey --dem {} --observers {} --radius 50000 --runner local");
    Bench.report(
        "  survey, exact, local (goal 3x)",
        bench.median(survey, Bench.EVEREST, observers).against(gdal));
  }

  /**
   * Times a survey of the size of the r.survey paper's case study: 18,103 observers with a 6 km
   * radius, over 2,000 square km at 5 m. If -Dreleased names an earlier release's launcher,
   * compares the time and output with that release.
   */
  static void runCaseStudy(Bench bench) {
    String observers = writeCaseStudy(bench);
    String job = "survey --dem {} --observers {} --radius 6000 --runner flink";
    Timing own = bench.once(Bench.sightline(job), bench.path("case"), observers);
    Bench.report(
        Numbers.readable(bench.figure("observers")) + " observers, flink (goal under 4,096 MB)",
        own);
    Bench.report("  surveyed", Numbers.readable(bench.figure("surveyed_share")) + "%");
    String released = System.getProperty("released");
    if (released != null) {
      bench.once("{} --version", released);
      Timing before =
          bench.once(
              "{} " + job + " --overwrite --out {}",
              released,
              bench.path("case"),
              observers,
              bench.path("released"));
      Bench.report("  the release (goal 2x)", before + "; now " + own.timesAsFastAs(before));
      for (Layer layer : Sightline.readManifest(bench.path("out")).getLayersList()) {
        bench.once(
            "cmp {} {}",
            bench.out(layer.getName() + ".tif"),
            bench.path("released/" + layer.getName() + ".tif"));
      }
      Bench.report("  its layers", "the same bytes");
    }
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
