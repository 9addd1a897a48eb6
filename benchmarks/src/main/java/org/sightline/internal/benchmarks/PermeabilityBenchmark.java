package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.Random;
import org.sightline.Sightline;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;
import org.sightline.proto.Job;

/** Times a canopy with 50 permeability values against an opaque viewshed, on Bilbao's LiDAR. */
final class PermeabilityBenchmark {
  private static final String PLACE =
      " --dem {} --buildings {} --observer 501100,4795500 --observer-height 30 --runner local";

  private PermeabilityBenchmark() {}

  static void run(Bench bench) {
    String dem = Bench.shared("bilbao/DEM.tif");
    String buildings = Bench.shared("bilbao/BDSM.tif");
    String canopy = Bench.shared("bilbao/CDSM.tif");
    Random random = new Random(1);
    String percents =
        Land.write(
                Path.of(bench.path("percent.tif")),
                Land.read(dem).grid(),
                (column, row) -> 2 * random.nextInt(50))
            .path();
    Timing opaque = bench.median(Bench.sightline("viewshed" + PLACE), dem, buildings);
    Job viewshed = Sightline.readManifest(bench.path("out")).getJob();
    String command = Bench.sightline("permeability" + PLACE + " --canopy {} --permeability {}");
    Timing permeable = bench.median(command, dem, buildings, canopy, percents);
    Job permeability = Sightline.readManifest(bench.path("out")).getJob();
    Bench.report("Bilbao, one opaque viewshed", opaque);
    Bench.report(
        "  50 permeabilities (goal 5 viewsheds at most)",
        permeable
            + ", "
            + Numbers.rounded(permeable.seconds() / opaque.seconds(), 1)
            + " viewsheds");
    Bench.report(
        "  the same in a warm JVM",
        Numbers.rounded(warm(permeability) / warm(viewshed), 1) + " viewsheds");
    for (int realizations : new int[] {10, 100}) {
      Bench.report(
          "  " + realizations + " realizations, -Xmx256m",
          bench.once(
              "env SIGHTLINE_JAVA_OPTS=-Xmx256m "
                  + command
                  + " --dem-sd 0.5 --dem-correlation 50 --realizations {}",
              dem,
              buildings,
              canopy,
              percents,
              realizations));
    }
  }

  private static double warm(Job job) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 20; i++) {
      long started = System.nanoTime();
      Sightline.run(job);
      least = Math.min(least, System.nanoTime() - started);
    }
    return (double) least;
  }
}
