package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.testing.BruteForce;

/**
 * Times a viewshed on 4.5 billion cells, the size of DEM1 in the distributed XDraw paper, and on a
 * tenth as many. It needs 20 GB of disk for a few minutes.
 */
final class ContinentBenchmark {
  private static final int EYE_HEIGHT = 100;
  private static final int SAMPLES = 2000;

  private ContinentBenchmark() {}

  static void run(Bench bench) {
    for (VastTerrain terrain :
        List.of(new VastTerrain(23_338, 19_353, 2.5), new VastTerrain(73_800, 61_201, 2.5))) {
      Location files = Location.of(bench.path("continent"));
      terrain.write(Path.of(files.path()));
      bench.once("sync");
      // The first reading of new files is much slower than any later one, even from the page cache.
      bench.once("find {} -type f -exec cksum {} +", files.path(), "{}");
      Cell eye = terrain.summit();
      Grid grid = terrain.grid();
      String observer =
          Numbers.plain(grid.x(eye.column() + 0.5)) + "," + Numbers.plain(grid.y(eye.row() + 0.5));
      BruteForce oracle =
          new BruteForce(
              grid,
              terrain::at,
              terrain::at,
              eye,
              terrain.at(eye.column(), eye.row()) + (double) EYE_HEIGHT,
              BruteForce.EARTH);
      for (String method : List.of("exact", "xdraw")) {
        Bench.report(
            grid.bounds().width()
                + " x "
                + grid.bounds().height()
                + " in "
                + files.children().size()
                + " files, "
                + method
                + ", flink",
            bench.once(
                Bench.sightline(
                    "viewshed --dem {} --observer {} --observer-height {} --method {} --runner flink"),
                files,
                observer,
                EYE_HEIGHT,
                method));
        Bench.report(
            "  visible, read amplification",
            Numbers.readable(bench.figure("visible_share"))
                + "%, "
                + Numbers.readable(bench.figure("read_amplification")));
        long wrong = wrongSamples(bench, oracle);
        Bench.report("  samples that differ from brute force", wrong + " of " + SAMPLES);
        if (wrong > 0 && method.equals("exact")) {
          throw new IllegalStateException("The exact method is wrong");
        }
      }
      files.delete();
    }
  }

  /**
   * Counts the sampled cells that differ from brute force. Half of the samples are random, and half
   * are on the edge of a visible area, where errors are most likely.
   */
  private static long wrongSamples(Bench bench, BruteForce oracle) {
    Random random = new Random(1);
    Window all = oracle.grid().bounds();
    long wrong = 0;
    try (RasterFile file = RasterFile.open(Location.of(bench.out("visibility.tif")))) {
      for (int taken = 0; taken < SAMPLES; ) {
        float[] values = new float[64];
        Window run =
            new Window(
                random.nextInt(all.width() - values.length),
                random.nextInt(all.height()),
                values.length,
                1);
        file.read(run, (column, row, buffer, count) -> buffer.get(values));
        boolean anywhere = taken % 2 == 0;
        OptionalInt offset =
            IntStream.range(1, values.length)
                .filter(i -> anywhere || values[i] != values[i - 1])
                .findFirst();
        if (offset.isPresent()) {
          wrong +=
              oracle.sees(run.column() + offset.getAsInt(), run.row(), 0)
                      == values[offset.getAsInt()]
                  ? 0
                  : 1;
          taken++;
        }
      }
    }
    return wrong;
  }
}
