package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions;

/**
 * Compares run times on a DEM and on one with ten times the cells, in a warm JVM to exclude
 * start-up. The larger DEM covers the same ground with finer cells, which keeps the visible share
 * constant.
 */
final class GrowthBenchmark {
  private GrowthBenchmark() {}

  static void run(Bench bench) {
    Job.Builder viewshed = Job.newBuilder().setAnalysis(Kind.VIEWSHED);
    viewshed.getObserversBuilder().addPointsBuilder().setX(492705).setY(3095865);
    viewshed.getSightBuilder().setObserverHeight(100);
    compare(bench, viewshed, mountains(bench, 5060), bench.largeMountains(), "visible_share");

    Job.Builder survey = Job.newBuilder().setAnalysis(Kind.SURVEY);
    survey.getObserversBuilder().setGrid(12_000);
    survey.getSightBuilder().setRadius(20_000).setObserverHeight(100);
    compare(bench, survey, mountains(bench, 1600), mountains(bench, 5060), "surveyed_share");

    // Finer cells would add samples to a total viewshed's rays, so repeat the terrain instead.
    Land once =
        Land.read(Bench.EVEREST)
            .crop(Path.of(bench.path("once.tif")), new Window(700, 900, 640, 640));
    Grid wider =
        new Grid(
            once.grid().description().toBuilder().setWidth(5 * 640).setHeight(2 * 640).build());
    Land tenfold =
        Land.write(
            Path.of(bench.path("tenfold.tif")),
            wider,
            (column, row) -> once.at(mirrored(column, 640), mirrored(row, 640)));
    Job.Builder total = Job.newBuilder().setAnalysis(Kind.TOTAL);
    total.getSightBuilder().setRadius(3000);
    total.getTotalBuilder().setSectors(48);
    compare(bench, total, once.path(), tenfold.path(), "mean_area");
  }

  private static int mirrored(int position, int side) {
    return position / side % 2 == 0 ? position % side : side - 1 - position % side;
  }

  private static String mountains(Bench bench, int side) {
    return bench.warped(
        "mountains" + side + ".tif",
        "-ts " + side + " " + side + " -te 405000 3005000 585000 3185000",
        Bench.EVEREST);
  }

  private static void compare(
      Bench bench, Job.Builder job, String small, String large, String seen) {
    job.getOutputBuilder().setFolder(bench.path("out")).setOverwrite(true);
    String[] figures = new String[2];
    List<Supplier<Timing>> sizes = new ArrayList<>();
    for (String dem : List.of(small, large)) {
      Job sized = job.clone().setTerrain(TerrainOptions.newBuilder().addDem(dem)).build();
      int size = sizes.size();
      sizes.add(
          () -> {
            long started = System.nanoTime();
            Sightline.run(sized);
            Timing timing = new Timing((double) (System.nanoTime() - started) / 1e9, 0);
            figures[size] = Numbers.readable(bench.figure(seen));
            return timing;
          });
    }
    List<Timing> best = Bench.best(sizes);
    Bench.report(
        job.getAnalysis().name().toLowerCase(Locale.ROOT)
            + ", once and ten times (goal 10x at most)",
        Numbers.rounded(best.get(0).seconds(), 2)
            + " s and "
            + Numbers.rounded(best.get(1).seconds(), 2)
            + " s, "
            + best.get(0).timesAsFastAs(best.get(1)));
    Bench.report("  " + seen, String.join(" and ", figures));
  }
}
