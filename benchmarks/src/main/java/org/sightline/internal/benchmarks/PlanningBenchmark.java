package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Request;
import org.sightline.internal.testing.Land;

/** Times the planning of a run over 10,000 files in a fake Cloud Storage with added latency. */
final class PlanningBenchmark {
  private static final int FILES_A_SIDE = 100;
  private static final int FILE_SIDE = 512;
  private static final int OBSERVERS = 20_000;
  private static final Duration LATENCY = Duration.ofMillis(30);
  // The number of bytes at the start of a COG that are searched for its georeferencing tag.
  private static final int HEADER_BYTES = 4096;

  private final FakeCloud cloud = FakeCloud.INSTANCE;
  private final String bucket = cloud.storage.newBucket();
  private final Bench bench;

  private PlanningBenchmark(Bench bench) {
    this.bench = bench;
  }

  static void run(Bench bench) {
    PlanningBenchmark benchmark = new PlanningBenchmark(bench);
    benchmark.upload();
    benchmark.report("10,000 files, 20,000 observers (goal under 120 s)");
    benchmark.report("  nothing changed (goal: listings alone)");
  }

  /**
   * Reports the next run of the series. Only its planning is timed, which {@link Bench} cannot do
   * for a release.
   */
  private void report(String label) {
    String folder = bucket + "/maps";
    Planning own = plan(Bench.LAUNCHER, folder);
    Bench.report(label, own.description());
    Release.given()
        .ifPresent(release -> Bench.report("    the release", repeat(release, folder, own)));
  }

  private String repeat(Release release, String folder, Planning own) {
    try {
      Planning earlier = plan(release.launcher(), Release.folderBeside(folder));
      return earlier.description() + "; now " + own.timing().timesAsFastAs(earlier.timing());
    } catch (IllegalStateException failure) {
      return "FAILED: " + failure.getMessage();
    }
  }

  /** Uploads adjacent copies of one COG of real terrain. The copies share their data in memory. */
  private void upload() {
    cloud.storage.useFullPages();
    String tile = bench.path("tile.tif");
    bench.once(
        "gdal_translate -q -of COG -co BLOCKSIZE=256 -co COMPRESS=DEFLATE -co PREDICTOR=YES -srcwin 0 0 {} {} -a_ullr 100000 5000000 105120 4994880 {} {}",
        FILE_SIDE,
        FILE_SIDE,
        Bench.EVEREST,
        tile);
    ByteString bytes = ByteString.copyFrom(Location.of(tile).read());
    Grid first = Land.read(tile).grid();
    for (Tile file : Tile.allIn(new Window(0, 0, FILES_A_SIDE, FILES_A_SIDE))) {
      cloud.storage.put(
          "%s/dem/%02d_%02d.tif".formatted(bucket, file.row(), file.column()),
          moved(bytes, corner(first, new Tile(0, 0)), corner(first, file)));
    }
    int side = FILES_A_SIDE * FILE_SIDE;
    Grid all = new Grid(first.description().toBuilder().setWidth(side).setHeight(side).build());
    cloud.storage.put(
        bucket + "/masts.csv", Location.of(SurveyBenchmark.scatter(bench, all, OBSERVERS)).read());
  }

  private static ByteString corner(Grid first, Tile file) {
    ByteBuffer place = ByteBuffer.allocate(2 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return ByteString.copyFrom(
        place
            .putDouble(first.x(file.column() * FILE_SIDE))
            .putDouble(first.y(file.row() * FILE_SIDE))
            .flip());
  }

  private static ByteString moved(ByteString tiff, ByteString from, ByteString to) {
    int at =
        IntStream.range(0, HEADER_BYTES)
            .filter(i -> tiff.substring(i).startsWith(from))
            .findFirst()
            .orElseThrow();
    return tiff.substring(0, at).concat(to).concat(tiff.substring(at + from.size()));
  }

  /**
   * Times a run of the series from its start until its plan is stored, or until it ends without a
   * plan. Requests after planning have no added latency.
   */
  private Planning plan(String launcher, String folder) {
    long started = System.nanoTime();
    CompletableFuture<Long> planned = new CompletableFuture<>();
    Queue<Request> requests = new ConcurrentLinkedQueue<>();
    cloud.inject(
        request -> {
          if (!planned.isDone()) {
            requests.add(request);
            Uninterruptibles.sleepUninterruptibly(LATENCY);
          }
          if (request.uploads("/plan")) {
            planned.complete(System.nanoTime());
          }
          return Fault.NONE;
        });
    String settings =
        cloud.environment().entrySet().stream().map(Object::toString).collect(joining(" "));
    Timing whole =
        bench.withoutRelease(
            "env "
                + settings
                + " {} viewshed --dem {} --observers {} --observer-height 30 --radius 500 --runner local --series --out {}",
            launcher,
            bucket + "/dem",
            bucket + "/masts.csv",
            folder);
    planned.complete(System.nanoTime());
    long reads = requests.stream().filter(request -> request.path().contains("/o/dem%2F")).count();
    double seconds = (double) (planned.join() - started) / 1e9;
    return new Planning(new Timing(seconds, whole.megabytes()), requests.size(), reads);
  }

  private record Planning(Timing timing, int requests, long demRequests) {
    String description() {
      return "%s s, %s, %s of them for a DEM file; at most %d MB"
          .formatted(
              Numbers.rounded(timing.seconds(), 1),
              Numbers.counted(requests, "request"),
              Numbers.readable((double) demRequests),
              timing.megabytes());
    }
  }
}
