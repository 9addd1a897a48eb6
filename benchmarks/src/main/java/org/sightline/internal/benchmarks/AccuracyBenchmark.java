package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.FieldOptions;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.terrain.Dem;
import org.sightline.internal.model.terrain.GridOverDem;
import org.sightline.internal.model.terrain.TerrainPlanner;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.testing.Land;
import org.sightline.internal.wire.TerrainPlan;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;

/** Measures XDraw's error rate, and the share of cells each Wang step decides, on real DEMs. */
final class AccuracyBenchmark {
  private static final int OBSERVERS = 10;

  private AccuracyBenchmark() {}

  static void run(Bench bench) {
    for (String terrain :
        List.of(
            "bigtujunga",
            "bilbao/DEM.tif",
            "coast",
            "everest/mosaic_utm45n_90m_filled.tif",
            "olympic",
            "plain",
            "pyrenees")) {
      Job.Builder job = Job.newBuilder().setAnalysis(Kind.VIEWSHED);
      job.getTerrainBuilder().addDem(Bench.shared(terrain));
      job.getOutputBuilder()
          .setFolder(bench.path("out"))
          .setOverwrite(true)
          .addLayers("possibly-visible");
      job.getSightBuilder().setObserverHeight(10);
      Map<String, Double> sums = new TreeMap<>();
      for (Coordinate place : places(job.build())) {
        job.clearObservers().getObserversBuilder().addPointsBuilder().setX(place.x).setY(place.y);
        float[] exact = visibility(bench, job, Method.WANG);
        for (String figure :
            List.of("wang_step_1", "wang_step_2", "wang_step_3", "wang_step_4", "visible_area")) {
          sums.merge(figure, bench.figure(figure), Double::sum);
        }
        sums.merge(
            "possibly",
            bench.figure("possibly_visible_share") * bench.figure("visible_area"),
            Double::sum);
        float[] xdraw = visibility(bench, job, Method.XDRAW);
        sums.merge(
            "wrong",
            (double)
                IntStream.range(0, exact.length)
                    .filter(i -> Math.abs(exact[i] - xdraw[i]) > 0)
                    .count(),
            Double::sum);
        sums.merge(
            "seen",
            (double) IntStream.range(0, exact.length).filter(i -> exact[i] > 0).count(),
            Double::sum);
      }
      report(terrain.replaceFirst("/.*", ""), name -> sums.getOrDefault(name, 0.0));
    }
  }

  private static void report(String terrain, ToDoubleFunction<String> sum) {
    double[] steps =
        IntStream.rangeClosed(1, 4)
            .mapToDouble(step -> sum.applyAsDouble("wang_step_" + step))
            .toArray();
    double cells = DoubleStream.of(steps).sum();
    Bench.report(terrain + ": visible", percent(sum.applyAsDouble("seen") / cells));
    Bench.report(
        "  XDraw's wrong cells, of the visible ones",
        percent(sum.applyAsDouble("wrong") / sum.applyAsDouble("seen")));
    Bench.report(
        "  settled by Wang's steps",
        DoubleStream.of(steps).mapToObj(count -> percent(count / cells)).collect(joining(", ")));
    Bench.report(
        "  possibly visible, of the visible ones",
        percent(sum.applyAsDouble("possibly") / sum.applyAsDouble("visible_area") / 100));
  }

  private static String percent(double share) {
    return Numbers.rounded(100 * share, 1) + "%";
  }

  private static float[] visibility(Bench bench, Job.Builder job, Method method) {
    job.getSightBuilder().setMethod(method);
    Sightline.run(job.build());
    return Land.read(bench.out("visibility.tif")).elevations().values();
  }

  /** Returns random points, in the DEM's CRS, whose cell and its neighbours are not voids. */
  private static List<Coordinate> places(Job job) {
    TerrainPlanner planner =
        new TerrainPlanner(
            job, new Tables(Inputs.withoutScratch(note -> {}), new FieldOptions(job)));
    Dem dem = planner.dem();
    GridOverDem chosen = planner.chooseGrid(Optional.empty(), Stream.empty(), Stream.empty());
    Grid grid = chosen.grid();
    // The job has no polygons, so nothing is written to the folder.
    TerrainPlan plan = planner.plan(chosen, Location.of(""), ground -> grid.bounds()).plan();
    Reprojection toDem = Reprojection.between(Crs.ofGrid(grid), dem.crs());
    Random random = new Random(1);
    try (TerrainReader terrain = new TerrainReader(plan)) {
      return Stream.generate(
              () ->
                  Window.ofCell(
                      random.nextInt(grid.bounds().width()),
                      random.nextInt(grid.bounds().height())))
          .filter(cell -> terrain.ground(cell.grown(1)).voids(cell.grown(1)).isEmpty())
          .limit(OBSERVERS)
          .map(cell -> toDem.apply(grid.x(cell.column() + 0.5), grid.y(cell.row() + 0.5)))
          .toList();
    }
  }
}
