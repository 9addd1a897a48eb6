package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;

/** Times a million radio links, and the lines of sight from a country's turbines to its houses. */
final class LinksBenchmark {
  // This number of random masts on the Everest mosaic gives just over a million pairs within 50 km.
  private static final int MASTS = 3600;
  private static final int TURBINES = 2600;
  private static final int HOUSES = 700_000;
  // The DEM's width and height in cells, which is 100 km at 5 m.
  private static final int SIDE = 20_000;

  private LinksBenchmark() {}

  static void run(Bench bench) {
    Timing yardstick = Yardstick.installed(bench).measure();
    Bench.report("The yardstick", yardstick);
    String masts = strew(bench, "masts.csv", MASTS, Land.read(Bench.EVEREST).grid());
    String job =
        "links --dem {} --observers {} --observer-height 30 --radius 50000 --frequency 900";
    for (String files : List.of(" --csv-only", "")) {
      Timing timing = bench.median(Bench.sightline(job + files), Bench.EVEREST, masts);
      Bench.report(
          Numbers.readable(bench.figure("links"))
              + " links, "
              + (files.isEmpty() ? "with links.gpkg" : "into the CSV"),
          timing);
      Bench.report(
          "  yardsticks" + (files.isEmpty() ? "" : " (goal 2 at most)"),
          Numbers.rounded(timing.seconds() / yardstick.seconds(), 1));
    }
  }

  /**
   * Times turbine-to-house links on mountains and on hills, where more links are visible and must
   * be listed. It needs 20 GB of disk.
   */
  static void runTurbines(Bench bench) {
    for (double relief : new double[] {1, 0.1}) {
      VastTerrain terrain = new VastTerrain(SIDE, SIDE, 5, relief);
      Location dem = Location.of(bench.path("country"));
      terrain.write(Path.of(dem.path()));
      String turbines = strew(bench, "turbines.csv", TURBINES, terrain.grid());
      String houses = strew(bench, "houses.csv", HOUSES, terrain.grid());
      bench.once("sync");
      String sight =
          " --dem {} --observers {} --observer-height 125 --target-height 2 --radius 15000";
      for (String files : relief == 1 ? List.of(" --csv-only", "") : List.of(" --csv-only")) {
        Bench.report(
            (relief == 1 ? "Mountains, " : "Hills, ")
                + (files.isEmpty() ? "with links.gpkg" : "into the CSV"),
            bench.once(
                Bench.sightline("links" + sight + " --targets {} --only visible" + files),
                dem,
                turbines,
                houses));
      }
      Bench.report(
          "  pairs, visible (goals 360 s and 4,000 MB)",
          Numbers.readable(bench.figure("links"))
              + ", "
              + Numbers.readable(bench.figure("visible_links")));
      Bench.report(
          "  only the turbines' viewsheds, by sweeps",
          bench.once(Bench.sightline("viewshed" + sight), dem, turbines));
      dem.delete();
    }
  }

  /** Writes a CSV of {@code count} random points on the grid, and returns its path. */
  private static String strew(Bench bench, String name, int count, Grid grid) {
    Random random = new Random(count);
    StringBuilder table = new StringBuilder("x,y\n");
    for (int i = 0; i < count; i++) {
      double x = grid.x(random.nextInt(grid.bounds().width()) + 0.5);
      double y = grid.y(random.nextInt(grid.bounds().height()) + 0.5);
      table.append(Numbers.place(x, y)).append('\n');
    }
    Location.of(bench.path(name)).write(table.toString());
    return bench.path(name);
  }
}
