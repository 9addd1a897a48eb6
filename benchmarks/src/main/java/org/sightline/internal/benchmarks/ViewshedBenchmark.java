package org.sightline.internal.benchmarks;

import java.util.List;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;

/** Times a single observer's viewshed against gdal_viewshed and r.viewshed. */
final class ViewshedBenchmark {
  private static final String VIEWSHED =
      Bench.sightline("viewshed --dem {} --observer {} --observer-height 10");

  private ViewshedBenchmark() {}

  static void run(Bench bench) {
    besideGdal(bench, "16k slope (goal 5x)", bench.largeMountains(), Bench.EVEREST_OBSERVER);
    besideGdal(bench, "16k summit (goal 5x)", bench.largeMountains(), "492705,3095865");
    besideGdal(bench, "16k valley (goal 5x)", bench.largeMountains(), "482500,3083800");
    besideGdal(bench, "16k plain (goal 5x)", bench.plain(16_000), "466000,5812000");
    Timing gdal =
        besideGdal(bench, "Everest mosaic (goal 1x)", Bench.EVEREST, Bench.EVEREST_OBSERVER);
    for (String words : List.of("--help", "--version", "viewshed --help", "viewshed --radios 9")) {
      Timing answer = Bench.best(List.of(() -> bench.doneOrRefused("./sightline " + words))).get(0);
      Bench.report(words + " (goal 3x)", answer.against(gdal));
    }
    Bench.report(
        "16k, exact, flink, -Xmx512m",
        bench.once(
            "env SIGHTLINE_JAVA_OPTS=-Xmx512m " + VIEWSHED + " --runner flink",
            bench.largeMountains(),
            Bench.EVEREST_OBSERVER));
    Bench.report("  read amplification", Numbers.readable(bench.figure("read_amplification")));
    besideGrass(bench);
    Bench.report(
        "bigtujunga, exact, local",
        bench.median(
            VIEWSHED + " --runner local",
            Bench.shared("bigtujunga/bigtujunga.tif"),
            "390000,3798000"));
  }

  /**
   * Compares Sightline with GDAL, and returns the installed GDAL's time, COG conversion included.
   */
  private static Timing besideGdal(Bench bench, String name, String dem, String observer) {
    return new SingleViewshed(bench, dem, observer, Yardstick.HEIGHTS)
        .compare(
            name,
            List.of("", " --method xdraw", " --runner flink"),
            way -> bench.once(VIEWSHED + way, dem, observer));
  }

  /**
   * Compares Sightline with r.viewshed, whose time excludes GRASS's start-up, import and export.
   */
  private static void besideGrass(Bench bench) {
    String mapset = bench.path("grass/PERMANENT");
    Location.of(bench.path("grass")).delete();
    bench.once("grass -e -c {} {}", Bench.EVEREST, bench.path("grass"));
    bench.once("grass {} --exec r.in.gdal {} output=dem", mapset, "input=" + Bench.EVEREST);
    for (String observer : List.of(Bench.EVEREST_OBSERVER, "492705,3095865", "482500,3083800")) {
      bench.once(
          "grass {} --exec /usr/bin/time -f {} r.viewshed --o --q -b -c -r input=dem output=view observer_elevation=10 memory=4000 {}",
          mapset,
          "took %e %M",
          "coordinates=" + observer);
      String[] took = bench.log().replaceFirst("(?s).*\ntook ", "").split("\\s+", -1);
      Timing grass = new Timing(Double.parseDouble(took[0]), Long.parseLong(took[1]) / 1024);
      Bench.report("Everest mosaic at " + observer + ", r.viewshed", grass);
      Bench.report(
          "  exact, local (goal 8x)",
          bench.median(VIEWSHED + " --runner local", Bench.EVEREST, observer).against(grass));
    }
  }
}
