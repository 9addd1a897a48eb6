package org.sightline.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Compares Sightline's viewshed of one observer with that of each GDAL, with and without the COG.
 *
 * @param surface the raster that GDAL reads
 */
record SingleViewshed(Bench bench, String surface, String observer, Heights heights) {
  /**
   * Reports the best times, and returns the installed GDAL's, COG conversion included.
   *
   * @param ways the options that are added to the job in turn. The first is compared with each
   *     GDAL.
   * @param sightline runs the job with one of the {@code ways}
   */
  Timing compare(String name, List<String> ways, Function<String, Timing> sightline) {
    List<GdalPeer> peers = GdalPeer.all(bench);
    List<Supplier<Timing>> contenders = new ArrayList<>();
    for (GdalPeer peer : peers) {
      Yardstick gdal = new Yardstick(bench, peer);
      contenders.add(() -> gdal.viewshed(surface, observer, heights));
      contenders.add(gdal::cog);
    }
    ways.forEach(way -> contenders.add(() -> sightline.apply(way)));
    List<Timing> best = Bench.best(contenders);
    List<Timing> own = best.subList(2 * peers.size(), best.size());
    Timing yardstick = best.get(0).plus(best.get(1));
    Bench.report(name, bench.visibleShare());
    for (int i = 0; i < ways.size(); i++) {
      Bench.report("  sightline" + ways.get(i), own.get(i).against(yardstick));
    }
    for (int i = 0; i < peers.size(); i++) {
      Timing bare = best.get(2 * i);
      Timing whole = bare.plus(best.get(2 * i + 1));
      Bench.report(
          "  " + peers.get(i).name() + " with its COG",
          whole + "; sightline " + own.get(0).timesAsFastAs(whole));
      Bench.report(
          "  " + peers.get(i).name() + " without",
          bare + "; sightline " + own.get(0).timesAsFastAs(bare));
    }
    return yardstick;
  }
}
