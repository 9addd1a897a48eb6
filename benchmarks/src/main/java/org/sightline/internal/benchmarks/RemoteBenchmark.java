package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.gdal.gdal.Band;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.FaultyServer;
import org.sightline.internal.cloud.Minio;
import org.sightline.internal.io.gdal.Gdal;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.WebServer;

/**
 * Measures jobs whose terrain is in a bucket or on a web server, with 30 ms added to each request.
 */
final class RemoteBenchmark {
  private static final Duration LATENCY = Duration.ofMillis(30);
  private static final int RADIUS = 10_000;
  // The large COG has the cells of the 16k grid, in GDAL's default blocks.
  private static final double WEST = 405_000;
  private static final double NORTH = 3_185_000;
  private static final double CELL = 11.25;
  private static final int BLOCK = 512;
  private static final Cell EYE = new Cell(8000, 7999);

  private final Bench bench;
  private final Minio minio = Minio.instance();
  private final FakeCloud google = FakeCloud.INSTANCE;
  private final String s3 = minio.newBucket();
  private final String gs = google.newBucket();
  private final WebServer web;

  private RemoteBenchmark(Bench bench) {
    this.bench = bench;
    web = new WebServer(Path.of(bench.path("")));
    web.allowsHead = true;
    web.interceptor =
        (hit, exchange) -> {
          Uninterruptibles.sleepUninterruptibly(LATENCY);
          return false;
        };
    google.storage.useFullPages();
    for (FaultyServer server : List.of(minio, google)) {
      server.inject(
          request -> {
            Uninterruptibles.sleepUninterruptibly(LATENCY);
            return Fault.NONE;
          });
    }
  }

  static void run(Bench bench) {
    RemoteBenchmark benchmark = new RemoteBenchmark(bench);
    try {
      benchmark.oneViewshed();
      String projected = LowlandBenchmark.projected(bench);
      String masts = LowlandBenchmark.masts(bench, Land.read(projected).grid());
      String job = LowlandBenchmark.arguments();
      benchmark.compare("The lowland job (goal: at most 1.3x)", job, projected, masts);
      benchmark.compare(
          "The same in degrees",
          job + " --grid dem --observer-crs " + LowlandBenchmark.CRS,
          LowlandBenchmark.inDegrees(bench),
          masts);
      String mountains = benchmark.cog("everest.tif", "", Bench.EVEREST);
      benchmark.compare(
          "The same in mountains",
          job,
          mountains,
          LowlandBenchmark.mastsOver(bench, Land.read(mountains).grid()));
    } finally {

      benchmark.web.close();
    }
  }

  private String cog(String name, String options, String source) {
    if (!Location.of(bench.path(name)).isFile()) {
      bench.once("gdal_translate -q -of COG" + options + " {} {}", source, bench.path(name));
    }
    return bench.path(name);
  }

  private String settings() {
    return "env no_proxy=127.0.0.1 "
        + List.of(minio, google).stream()
            .flatMap(server -> server.environment().entrySet().stream())
            .map(Map.Entry::toString)
            .collect(joining(" "))
        + " ";
  }

  private Timing sightline(String arguments, String out, Object... values) {
    return bench.withoutRelease(
        settings() + Bench.LAUNCHER + " " + arguments + " --overwrite --out " + out, values);
  }

  private void oneViewshed() {
    String cog =
        cog("large.tif", " -co COMPRESS=DEFLATE -co NUM_THREADS=ALL_CPUS", bench.largeMountains());
    minio.upload(s3 + "/large.tif", cog);
    double needed = bytesOfBlocksInReach(cog);
    Bench.report(
        "10 km from a COG (goal: under 2x the bytes)",
        megabytes((double) Location.of(cog).fingerprint().orElseThrow().getSize())
            + ", of which "
            + megabytes(needed)
            + " are needed");
    double x = WEST + (EYE.column() + 0.5) * CELL;
    double y = NORTH - (EYE.row() + 0.5) * CELL;
    String job = "viewshed --dem {} --observer " + x + "," + y + " --radius " + RADIUS;
    Bench.report("  from the disk", Bench.median(() -> sightline(job, bench.path("out"), cog)));
    reportBytes(
        "  from S3",
        needed,
        minio::downloaded,
        () -> sightline(job, bench.path("out"), s3 + "/large.tif"));
    reportBytes(
        "  from a web server",
        needed,
        web::sent,
        () -> sightline(job, bench.path("out"), web.url("large.tif")));
    // Listing no folder is GDAL's best setting for a remote COG.
    String peer =
        "env no_proxy=127.0.0.1 GDAL_DISABLE_READDIR_ON_OPEN=EMPTY_DIR GDAL_HTTP_MERGE_CONSECUTIVE_RANGES=YES gdal_viewshed -q -ox {} -oy {} -md {} {} {}";
    reportBytes(
        "  gdal_viewshed from the web server",
        needed,
        web::sent,
        () ->
            bench.once(
                peer, x, y, RADIUS, "/vsicurl/" + web.url("large.tif"), bench.path("peer.tif")));
  }

  private static void reportBytes(
      String label, double needed, LongSupplier sent, Supplier<Timing> run) {
    List<Long> fetched = new ArrayList<>();
    Timing timing =
        Bench.median(
            () -> {
              long before = sent.getAsLong();
              Timing one = run.get();
              fetched.add(sent.getAsLong() - before);
              return one;
            });
    double most = fetched.stream().mapToDouble(Long::doubleValue).max().orElseThrow();
    Bench.report(
        label,
        timing + "; fetched " + megabytes(most) + ", " + Numbers.rounded(most / needed, 2) + "x");
  }

  private static String megabytes(double bytes) {
    return Numbers.readable(Numbers.significant(bytes / 1e6, 3)) + " MB";
  }

  /** Returns the stored size of the blocks that have a cell within the radius. */
  private static double bytesOfBlocksInReach(String cog) {
    Gdal.load();
    Dataset dataset = gdal.Open(cog);
    Band band = dataset.GetRasterBand(1);
    double bytes = 0;
    for (Window block : new Window(0, 0, band.getXSize(), band.getYSize()).split(BLOCK)) {
      int across =
          Math.max(
              0, Math.max(block.column() - EYE.column(), EYE.column() - block.endColumn() + 1));
      int down = Math.max(0, Math.max(block.row() - EYE.row(), EYE.row() - block.endRow() + 1));
      if (Math.hypot(across, down) * CELL <= RADIUS) {
        bytes +=
            Double.parseDouble(
                band.GetMetadataItem(
                    "BLOCK_SIZE_" + block.column() / BLOCK + "_" + block.row() / BLOCK, "TIFF"));
      }
    }
    dataset.delete();
    return bytes;
  }

  /** Times one job with its DEM and observers in each store, in turns. */
  private void compare(String title, String job, String dem, String masts) {
    String demName = "/" + Location.of(dem).name();
    String mastsName = "/" + Location.of(masts).name();
    for (String file : List.of(dem, masts)) {
      minio.upload(s3 + "/" + Location.of(file).name(), file);
      google.put(gs + "/" + Location.of(file).name(), Location.of(file).read());
    }
    String site = web.url("").replaceFirst("/$", "");
    String disk = bench.path("out");
    List<String> labels =
        List.of("from S3", "from Cloud Storage", "from a web server", "from S3, to S3");
    List<Timing> best =
        Bench.best(
            List.of(
                () -> sightline(job, disk, dem, masts),
                () -> sightline(job, disk, s3 + demName, s3 + mastsName),
                () -> sightline(job, disk, gs + demName, gs + mastsName),
                () -> sightline(job, disk, site + demName, site + mastsName),
                () -> sightline(job, minio.newBucket() + "/out", s3 + demName, s3 + mastsName)));
    Bench.report(title, best.get(0) + " from the disk");
    for (int i = 0; i < labels.size(); i++) {
      Timing timing = best.get(i + 1);
      Bench.report(
          "  " + labels.get(i),
          timing + ", " + Numbers.rounded(timing.seconds() / best.get(0).seconds(), 2) + "x");
    }
  }
}
