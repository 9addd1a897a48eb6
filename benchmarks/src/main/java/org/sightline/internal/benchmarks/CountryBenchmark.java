package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.cloud.Minio;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Request;
import org.sightline.internal.flink.Cluster;

/** Runs a {@link Country} as a weekly series on Apache's own Flink, from MinIO to MinIO. */
final class CountryBenchmark {
  private final Bench bench;
  private final Minio minio = Minio.instance();
  private final String bucket = minio.newBucket();
  private final Location inputs;
  private final Country country;
  private final Cluster cluster;

  private CountryBenchmark(Bench bench) throws IOException {
    this.bench = bench;
    inputs = Location.of(bench.path("country"));
    country = new Country(bench, inputs);
    inputs.filesUnder().forEach(file -> upload(file.path()));
    Map<String, String> settings = new HashMap<>(minio.environment());
    settings.put("FLINK_HOME", System.getProperty("sightline.flink"));
    settings.put("SIGHTLINE_CLASS_PATH", "");
    settings.put("SIGHTLINE_JAVA_OPTS", System.getenv().getOrDefault("SIGHTLINE_JAVA_OPTS", ""));
    cluster = new Cluster(Path.of(bench.path("cluster"))).with(settings);
  }

  static void run(Bench bench) {
    try {
      CountryBenchmark benchmark = new CountryBenchmark(bench);
      Outcome started = benchmark.cluster.command("start");
      if (started.status() != 0) {
        throw new IllegalStateException(started.text());
      }
      try {
        benchmark.runWeeks();
      } finally {
        benchmark.cluster.command("stop");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void upload(String file) {
    minio.upload(bucket + file.substring(inputs.path().length()), file);
  }

  private void runWeeks() throws IOException {
    String weekly =
        Country.masts(bucket) + " --keep 4 --max-loss 10 --export stac --out " + bucket + "/weekly";
    Bench.report(
        "The masts on threads, from and to the disk",
        bench.withoutRelease(Bench.sightline(Country.masts(inputs.path()) + " --runner local")));
    estimate(weekly);
    measure("Week 1: everything", weekly, 0);
    measure("Week 2: nothing changed", weekly, 0);
    upload(country.resurveyOneFile());
    measure("Week 3: one file of 56 changed", weekly, 0);
    country.writeMasts(Country.MASTS, 20);
    upload(inputs.child("masts.csv").path());
    measure("Week 4: 20 masts raised", weekly, 0);
    country.writeMasts(1, 0);
    upload(inputs.child("masts.csv").path());
    measure("Week 5: the table cut to one row", weekly, 3);
    String total = country.total(bucket) + " --out " + bucket + "/total";
    estimate(total);
    measure("The total viewshed of a part", total, 0);
  }

  private Timing onCluster(String job, int status) {
    String settings =
        minio.environment().entrySet().stream().map(Map.Entry::toString).collect(joining(" "));
    return bench.endingWith(
        status,
        "env "
            + settings
            + " "
            + Bench.LAUNCHER
            + " "
            + job
            + " --flink-master "
            + cluster.master());
  }

  private void estimate(String job) {
    Bench.report("A dry run", onCluster(job + " --dry-run", 0));
    System.out.print(bench.log().indent(4));
  }

  private void measure(String name, String job, int status) throws IOException {
    try (ClusterMeter meter = new ClusterMeter(cluster, Path.of(bench.path("cluster")))) {
      Bench.report(name, onCluster(job, status) + " in the launcher; " + meter.describe());
    }
    List<Request> requests = minio.requests();
    long saved =
        requests.stream()
            .filter(each -> each.uploads("/checkpoints/"))
            .mapToLong(each -> each.body().size())
            .sum();
    Bench.report(
        "  the bucket",
        Numbers.counted(requests.size(), "request")
            + ", "
            + Numbers.megabytes((double) minio.downloaded())
            + " read, "
            + Numbers.megabytes((double) saved)
            + " of checkpoints written");
    minio.forgetRequests();
  }
}
