package org.sightline.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.text.Numbers;

/**
 * The time that a GDAL needs for many viewsheds in memory, with nothing added up or written, if all
 * cores share the work perfectly.
 *
 * <p>The process is confined to one core, and its elapsed time is divided by the number of cores.
 * Newer releases of GDAL use several threads for one viewshed, and would otherwise be credited with
 * the other cores twice.
 *
 * @param peer GDAL's name and version
 */
record BareRate(String peer, Timing timing) {
  /** The radius with which GDAL's viewsheds cover the whole raster. */
  static final int UNLIMITED = 0;

  private static final String SCRIPT =
      """
      import os, sys, time
      os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
      from osgeo import gdal
      gdal.UseExceptions()
      dem = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(sys.argv[1]))
      places = [map(float, line.split(",")) for line in open(sys.argv[2]).readlines()[1:]]
      eye, target, radius = map(float, sys.argv[3:])
      started = time.perf_counter()
      for x, y in places:
          assert gdal.ViewshedGenerate(dem.GetRasterBand(1), "MEM", "", [], x, y, eye, target, 1, 0, 0, -1,
                                       6 / 7, gdal.GVM_Edge, radius)
      print(time.perf_counter() - started)
      """;

  /**
   * Measures the rate of each GDAL that has Python bindings, the installed one first.
   *
   * @param observers a CSV with a header, whose only columns are x and y
   */
  static List<BareRate> measure(
      Bench bench, String dem, String observers, Heights heights, int radius) {
    int cores = Runtime.getRuntime().availableProcessors();
    List<BareRate> rates = new ArrayList<>();
    for (GdalPeer gdal : GdalPeer.all(bench)) {
      if (gdal.python().isPresent()) {
        gdal.runPython(
            "-c {} {} {} {} {} {}",
            SCRIPT,
            dem,
            observers,
            heights.eye(),
            heights.target(),
            radius);
        double seconds = Double.parseDouble(bench.log().strip()) / cores;
        rates.add(new BareRate(gdal.name(), new Timing(seconds, 0)));
      }
    }
    return rates;
  }

  /** Reports a job's timing against the first rate, and then each rate with the job's speed-up. */
  static void report(String label, Timing own, List<BareRate> rates) {
    Bench.report(label, own.against(rates.get(0).timing));
    for (BareRate rate : rates) {
      Bench.report(
          "  " + rate.peer + "'s bare rate",
          Numbers.rounded(rate.timing.seconds(), 2)
              + " s; sightline "
              + own.timesAsFastAs(rate.timing));
    }
  }
}
