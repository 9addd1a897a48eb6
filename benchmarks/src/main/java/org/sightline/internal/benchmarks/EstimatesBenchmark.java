package org.sightline.internal.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;

/**
 * Compares the estimates of {@code --dry-run} with the runs, for every analysis on two terrains.
 */
final class EstimatesBenchmark {
  /** A job's options, with the number of observers that are scattered for it. */
  private record Sized(String options, int observers) {}

  private EstimatesBenchmark() {}

  static void run(Bench bench) {
    Map<String, String> terrains = new LinkedHashMap<>();
    terrains.put("plain", bench.plain(2000));
    terrains.put("mountains", Bench.EVEREST);
    terrains.forEach(
        (name, dem) -> {
          Land land = Land.read(dem);
          for (Sized job : jobs(bench, land)) {
            if (job.options().matches(System.getProperty("only", "") + ".*")) {
              SurveyBenchmark.scatter(bench, land.grid(), job.observers());
              compare(bench, name, job.options() + " --dem " + dem);
            }
          }
        });
  }

  private static List<Sized> jobs(Bench bench, Land land) {
    String file = bench.path("observers.csv");
    String masts =
        " --observers "
            + file
            + " --observer-height 40 --radius "
            + 600 * land.grid().typicalCellWidth();
    String woods = bench.path("woods.tif");
    Land.write(
        Path.of(woods),
        land.grid(),
        (column, row) -> (column / 9 * 7 + row / 11 * 13) % 10 == 0 ? 20 : 0);
    return List.of(
        new Sized("viewshed" + masts, 6000),
        new Sized("viewshed --layers height-needed --export gpkg" + masts, 100),
        new Sized("survey" + masts, 3000),
        new Sized(
            "permeability --canopy "
                + woods
                + " --permeability 40 --realizations 10 --dem-sd 1"
                + masts,
            100),
        new Sized("total --sectors 120 --radius " + 300 * land.grid().typicalCellWidth(), 0),
        new Sized("links --frequency 900" + masts, 3500),
        new Sized("horizon" + masts, 10_000),
        new Sized(
            "ztv --turbines "
                + file
                + " --default hub_height=120 --default tip_height=200 --trees "
                + woods,
            150),
        new Sized("site --count 30" + masts, 2000));
  }

  private static void compare(Bench bench, String terrain, String job) {
    Timing dry = bench.withoutRelease(Bench.sightline(job + " --dry-run --json --quiet"));
    JsonObject estimate =
        JsonParser.parseString(bench.log().substring(bench.log().indexOf("{\n"))).getAsJsonObject();
    Timing run = bench.withoutRelease(Bench.sightline(job));
    double bytes =
        Location.of(bench.path("out")).filesUnder().stream()
            .mapToDouble(file -> (double) file.fingerprint().orElseThrow().getSize())
            .sum();
    Bench.report(
        job.replaceFirst(" --(?!layers).*", "") + ", " + terrain,
        "processor "
            + ratio(estimate.get("core_seconds").getAsDouble(), bench.processorSeconds(), " s")
            + ", clock "
            + ratio(estimate.get("seconds").getAsDouble(), run.seconds(), " s")
            + ", memory "
            + ratio(
                estimate.get("memory_bytes").getAsDouble() / (1 << 20),
                (double) run.megabytes(),
                " MB")
            + ", output "
            + ratio(estimate.get("output_bytes").getAsDouble() / 1e6, bytes / 1e6, " MB")
            + "; the dry run took "
            + Numbers.rounded(dry.seconds(), 1)
            + " s");
  }

  private static String ratio(double estimated, double measured, String unit) {
    return Numbers.rounded(estimated / measured, 2) + " x " + Numbers.rounded(measured, 0) + unit;
  }
}
