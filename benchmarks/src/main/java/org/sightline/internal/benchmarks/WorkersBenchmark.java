package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/**
 * Estimates the speed-up on many workers. For each worker count, it plans the job, measures the
 * steps on one thread, and models their parallel run time.
 */
final class WorkersBenchmark {
  private static final int COPIES_A_SIDE = 4;
  private static final int METRES_A_COPY = 180_000;

  private WorkersBenchmark() {}

  static void run(Bench bench) {
    Job.Builder viewshed = job(bench, Kind.VIEWSHED, repeatedMountains(bench));
    viewshed
        .getObserversBuilder()
        .addPointsBuilder()
        .setX(492705 + METRES_A_COPY)
        .setY(3095865 - METRES_A_COPY);
    viewshed.getSightBuilder().setObserverHeight(100);
    model("A viewshed of 64,000 x 64,000", viewshed);

    Job.Builder survey = job(bench, Kind.SURVEY, bench.path("case"));
    survey.getObserversBuilder().addFiles(SurveyBenchmark.writeCaseStudy(bench));
    survey.getSightBuilder().setRadius(6000);
    model("The case study", survey);

    model("A total of 2000 x 2000", job(bench, Kind.TOTAL, bench.croppedMountains()));
  }

  /** Returns a folder of VRT files that repeat the Everest DEM side by side without copying it. */
  private static String repeatedMountains(Bench bench) {
    Location.of(bench.path("repeated")).child(".made").write("");
    for (Tile copy : Tile.allIn(new Window(0, 0, COPIES_A_SIDE, COPIES_A_SIDE))) {
      int west = 405_000 + copy.column() * METRES_A_COPY;
      int north = 3_185_000 - copy.row() * METRES_A_COPY;
      bench.once(
          "gdal_translate -q -of VRT -a_ullr {} {} {} {} {} {}",
          west,
          north,
          west + METRES_A_COPY,
          north - METRES_A_COPY,
          bench.largeMountains(),
          bench.path("repeated/" + copy.column() + "_" + copy.row() + ".vrt"));
    }
    return bench.path("repeated");
  }

  private static Job.Builder job(Bench bench, Kind kind, String dem) {
    Job.Builder job = Job.newBuilder().setAnalysis(kind);
    job.getTerrainBuilder().addDem(dem);
    job.getOutputBuilder().setFolder(bench.path("modelled"));
    // Setting a Flink master makes the planner plan for a cluster. Nothing connects to the address.
    job.getExecutionBuilder().setFlinkMaster("localhost:1");
    return job;
  }

  private static void model(String name, Job.Builder job) {
    model(name, job, new StepMeter.Sample(5, 0), 8, 64, 512);
  }

  /** Models the weekly viewshed of the {@link Country}, and the total viewshed of its part. */
  static void runCountry(Bench bench) {
    Location inputs = Location.of(bench.path("country"));
    Country country = new Country(bench, inputs);
    model(
        "The country's masts", job(bench, Country.masts(inputs.path())), StepMeter.Sample.ALL, 512);
    StepMeter.Sample tiles = new StepMeter.Sample(Double.POSITIVE_INFINITY, 24);
    model("The total viewshed of its part", job(bench, country.total(inputs.path())), tiles, 512);
  }

  /**
   * Estimates the job that CacheTVS's authors publish: 6,000 x 6,000 cells of 100 m, with 360 rays
   * of 600 km. The terrain reaches that far on every side, so no ray ends early.
   */
  static void runCacheTvs(Bench bench) {
    Bench.report("CacheTVS, as published for 8 cores with AVX2", "7.6 core-hours");
    Map<String, Double> reliefs = new LinkedHashMap<>();
    reliefs.put("mountains", 1.0);
    reliefs.put("hills a tenth as high", 0.1);
    reliefs.forEach(
        (name, relief) -> {
          VastTerrain terrain = new VastTerrain(18_000, 18_000, 100, relief);
          terrain.write(Path.of(bench.path("planet")));
          Grid grid = terrain.grid();
          Job.Builder job = job(bench, "total --radius 600000 --dem " + bench.path("planet"));
          job.getRegionBuilder()
              .setWest(grid.x(6000))
              .setEast(grid.x(12_000))
              .setNorth(grid.y(6000))
              .setSouth(grid.y(12_000));
          double oneCore =
              model(
                  "The same job in " + name,
                  job,
                  new StepMeter.Sample(Double.POSITIVE_INFINITY, 12),
                  512);
          Bench.report(
              "  core-hours, estimated (goal: 2.5 at most)", Numbers.rounded(oneCore / 3600, 2));
        });
  }

  private static Job.Builder job(Bench bench, String command) {
    bench.withoutRelease(
        Bench.LAUNCHER + " " + command + " --print-job --flink-master localhost:1 --out {}",
        bench.path("modelled"));
    Location.of(bench.path("job.json")).write(bench.log());
    return Sightline.readJob(bench.path("job.json")).toBuilder();
  }

  /** Reports the modelled time for each number of workers, and returns the time on one core. */
  private static double model(
      String name, Job.Builder job, StepMeter.Sample sample, int... workerCounts) {
    // The baseline is the plan for one worker, since a plan for many may do some work twice.
    job.getExecutionBuilder().setThreads(1);
    double oneCore =
        StepMeter.measure(job.build(), sample).stream().mapToDouble(StepCost::coreSeconds).sum();
    Bench.report(name + ", one core", Numbers.rounded(oneCore, 0) + " s");
    for (int workers : workerCounts) {
      job.getExecutionBuilder().setThreads(workers);
      List<StepCost> steps = StepMeter.measure(job.build(), sample);
      Map<String, Double> byKind = new LinkedHashMap<>();
      steps.forEach(
          step ->
              byKind.merge(step.name().split(" ", -1)[0], step.secondsOn(workers), Double::sum));
      double seconds = byKind.values().stream().mapToDouble(each -> each).sum();
      Bench.report(
          "  " + workers + " workers, modelled",
          Numbers.rounded(seconds, 1) + " s, " + Numbers.rounded(oneCore / seconds, 1) + "x");
      byKind.replaceAll((kind, each) -> Numbers.significant(each, 2));
      double shuffled = steps.stream().mapToDouble(StepCost::shuffled).sum();
      Bench.report("    " + Numbers.readable(Math.rint(shuffled / 1e6)) + " MB shuffled", byKind);
    }
    return oneCore;
  }
}
