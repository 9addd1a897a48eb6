package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.GeodesicBruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;

/** Compares the speed and accuracy of analysing a DEM in degrees directly and reprojected. */
final class DegreesBenchmark {
  private static final int[] RADII = {6_000, 20_000, 50_000};
  // Each observer is placed on the highest cell of one of these windows.
  private static final List<Window> PLACES =
      List.of(new Window(300, 450, 150, 150), new Window(700, 600, 150, 150));

  private DegreesBenchmark() {}

  static void run(Bench bench) {
    String everest = Bench.shared("everest/*.hgt");
    String large =
        bench.warped(
            "degrees.tif",
            "-t_srs EPSG:4326 -ts 12000 12000 -te 86.1 27.2 87.8 28.8",
            Bench.EVEREST);
    String summit = " --observer 86.925,27.988 --snap 1500 --observer-height 10";
    time(bench, "Everest, 2,401 x 2,401", "viewshed" + summit, everest);
    time(
        bench,
        "Olympic, 3,601 x 3,601",
        "viewshed --observer=-124.45,48.2 --snap 3000 --observer-height 10 --sea-level 0",
        Bench.shared("olympic"));
    time(bench, "Everest, 12,000 x 12,000", "viewshed" + summit, large);
    time(bench, "Survey, 2,000 observers", "survey --observer-grid 4500 --radius 50000", everest);
    time(
        bench,
        "Total, 1,201 x 1,201",
        "total --radius 5000 --sectors 120",
        Bench.shared("pyrenees/N42E001.hgt.zip"));
  }

  static void runAccuracy(Bench bench) {
    Land pyrenees = Land.read(Bench.shared("pyrenees/N42E001.hgt.zip"));
    Land plain = Land.read(Bench.shared("plain/N52E008.hgt.zip"));
    accuracy(bench, "pyrenees", pyrenees, 1);
    accuracy(bench, "plain", plain, 1);
    for (double latitude : new double[] {0, 70, 85, 89.4}) {
      accuracy(bench, "plain", moved(bench, plain, latitude, 1), 1);
    }
    accuracy(bench, "pyrenees, ten times as wide,", moved(bench, pyrenees, 60, 10), 10);
  }

  private static void time(Bench bench, String name, String job, String dem) {
    String command = Bench.sightline(job + " --dem {} --runner local --grid {}");
    Timing resampled = bench.median(command, dem, "projected");
    Bench.report(name + ", --grid projected", resampled);
    Bench.report(
        "  --grid dem (goal over 1x)", bench.median(command, dem, "dem").against(resampled));
  }

  /** Returns the terrain moved to {@code latitude}, with cells {@code scale} times as wide. */
  private static Land moved(Bench bench, Land land, double latitude, int scale) {
    Window all = land.grid().bounds();
    double cell = scale * land.grid().description().getCellHeight();
    double width = cell * cosine(land.y(all.height() / 2)) / cosine(latitude);
    Grid grid =
        Globe.grid(0, latitude + cell * all.height() / 2, all.width(), all.height(), width, cell);
    return Land.write(Path.of(bench.path("moved.tif")), grid, land::at);
  }

  private static double cosine(double degrees) {
    return Math.cos(Math.toRadians(degrees));
  }

  /**
   * Prints the number of cells that differ from brute force along geodesics, as a share of the
   * visible cells. The radii are multiplied by {@code scale}, and the observer's height by its
   * square.
   */
  private static void accuracy(Bench bench, String name, Land land, int scale) {
    int[] radii = IntStream.of(RADII).map(radius -> radius * scale).toArray();
    double height = 10.0 * scale * scale;
    List<String> ways = List.of("exact, dem", "xdraw, dem", "exact, projected");
    long[] visible = new long[radii.length];
    long[][] wrong = new long[ways.size()][radii.length];
    for (Window place : PLACES) {
      Cell eye = land.highestIn(place);
      GeodesicBruteForce oracle = GeodesicBruteForce.over(land, eye, height, BruteForce.EARTH);
      List<Cell> cells =
          land.cells().stream()
              .filter(at -> oracle.distance(at.column(), at.row()) <= radii[radii.length - 1])
              .toList();
      double[] depths =
          cells.parallelStream().mapToDouble(at -> oracle.depth(at.column(), at.row())).toArray();
      for (int i = 0; i < radii.length; i++) {
        for (int way = 0; way < ways.size(); way++) {
          Field seen = visibility(bench, land, eye, height, radii[i], ways.get(way));
          for (int j = 0; j < depths.length; j++) {
            Cell at = cells.get(j);
            float verdict = seen.at(at.column(), at.row());
            if (oracle.distance(at.column(), at.row()) <= radii[i]
                && !Double.isNaN(depths[j] + verdict)) {
              boolean truth = depths[j] <= EyeGeometry.GRAZING;
              visible[i] += way == 0 && truth ? 1 : 0;
              wrong[way][i] += truth == verdict > 0 ? 0 : 1;
            }
          }
        }
      }
    }
    Bench.report(
        name
            + " at "
            + Numbers.rounded(land.y(600), 1)
            + " degrees, visible in "
            + Arrays.toString(radii)
            + " m",
        Arrays.toString(visible));
    for (int way = 0; way < ways.size(); way++) {
      long[] counts = wrong[way];
      Bench.report(
          "  " + ways.get(way),
          IntStream.range(0, radii.length)
              .mapToObj(
                  i ->
                      Numbers.rounded(100.0 * (double) counts[i] / (double) visible[i], 2)
                          + "% ("
                          + counts[i]
                          + ")")
              .collect(joining(", ")));
    }
  }

  /** Returns a viewshed on the DEM's grid, warping a projected result back by nearest neighbour. */
  private static Field visibility(
      Bench bench, Land land, Cell eye, double height, int radius, String way) {
    String[] methodAndGrid = way.split(", ", -1);
    bench.withoutRelease(
        Bench.sightline(
            "viewshed --dem {} --observer {} --observer-height {} --radius {} --method {} --grid {} --runner local"),
        land.path(),
        land.x(eye.column()) + "," + land.y(eye.row()),
        height,
        radius,
        methodAndGrid[0],
        methodAndGrid[1]);
    Grid grid = land.grid();
    Window all = grid.bounds();
    bench.once(
        "gdalwarp -q -overwrite -et 0 -t_srs EPSG:4326 -ts {} {} -te {} {} {} {} {} {}",
        all.width(),
        all.height(),
        grid.x(0),
        grid.y(all.height()),
        grid.x(all.width()),
        grid.y(0),
        bench.out("visibility.tif"),
        bench.path("back.tif"));
    return Land.read(bench.path("back.tif")).elevations();
  }
}
