package org.sightline.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs the named benchmarks, or by default all that take at most a few minutes. */
public final class Benchmarks {
  private static final List<String> USUAL =
      List.of(
          "viewshed",
          "accuracy",
          "degrees",
          "survey",
          "lowland",
          "areas",
          "city",
          "permeability",
          "total",
          "links",
          "series",
          "scaling",
          "growth");

  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    Map<String, Consumer<Bench>> all = new LinkedHashMap<>();
    all.put("viewshed", ViewshedBenchmark::run);
    all.put("accuracy", AccuracyBenchmark::run);
    all.put("degrees", DegreesBenchmark::run);
    all.put("survey", SurveyBenchmark::run);
    all.put("lowland", LowlandBenchmark::run);
    all.put("areas", AreasBenchmark::run);
    all.put("city", CityBenchmark::run);
    all.put("permeability", PermeabilityBenchmark::run);
    all.put("total", TotalBenchmark::run);
    all.put("links", LinksBenchmark::run);
    all.put("series", SeriesBenchmark::run);
    all.put("scaling", ScalingBenchmark::run);
    all.put("growth", GrowthBenchmark::run);
    all.put("runners", RunnersBenchmark::run);
    all.put("workers", WorkersBenchmark::run);
    all.put("geodesics", DegreesBenchmark::runAccuracy);
    all.put("case-study", SurveyBenchmark::runCaseStudy);
    all.put("estimates", EstimatesBenchmark::run);
    all.put("country", CountryBenchmark::run);
    all.put("country-workers", WorkersBenchmark::runCountry);
    all.put("cachetvs", WorkersBenchmark::runCacheTvs);
    all.put("resuming", ResumingBenchmark::run);
    all.put("planning", PlanningBenchmark::run);
    all.put("remote", RemoteBenchmark::run);
    all.put("turbines", LinksBenchmark::runTurbines);
    all.put("wind-farm", ImpactBenchmark::runWindFarmInMountains);
    all.put("wind-farm-hills", ImpactBenchmark::runWindFarmInHills);
    all.put("greenness", ImpactBenchmark::runGreenness);
    all.put("siting", SitingBenchmark::run);
    all.put("explore", ExploreBenchmark::run);
    all.put("continent", ContinentBenchmark::run);
    if (names.length > 0 && names[0].equals("kernels")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(names, 1, names.length));
      return;
    }
    if (!all.keySet().containsAll(List.of(names))) {
      System.err.println(
          "Name any of " + String.join(", ", all.keySet()) + "; or kernels, with JMH's options.");
      System.exit(2);
    }
    try (Bench bench = new Bench()) {
      for (String name : names.length == 0 ? USUAL : List.of(names)) {
        System.out.println("\n## " + name);
        requireNonNull(all.get(name)).accept(bench);
      }
    }
  }
}
