package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;
import org.sightline.proto.GridDescription;

/** Runs inputs at two sizes, a factor of ten apart, to show whether their cost grows linearly. */
final class ScalingBenchmark {
  private static final String LOCAL = " --runner local --quiet";

  private final Bench bench;
  private final Landscape landscape = new Landscape(1, 10);
  private final Random random = new Random(1);

  private ScalingBenchmark(Bench bench) {
    this.bench = bench;
  }

  static void run(Bench bench) {
    ScalingBenchmark scaling = new ScalingBenchmark(bench);
    compare("Tiles off the lattice", 200, scaling::unalignedTiles);
    compare("Vertices and samples of a track", 20_000, scaling::track);
    compare("Vertices of a wood, on ten times the cells", 50_000, scaling::polygon);
    compare("Observers, -Xmx128m", 40_000, scaling::manyObservers);
    compare("Cells of a total viewshed, 8 threads, -Xmx128m", 324_000, scaling::total);
    compare("Observers of observer-sets, -Xmx256m", 15, scaling::observerSets);
    compare("Jobs on DEMs in degrees in one JVM", 100, scaling::manyJobs);
  }

  private static void compare(String label, int size, IntFunction<Object> job) {
    Bench.report(label + ": " + Numbers.readable(size), job.apply(size));
    Bench.report("  " + Numbers.readable(10 * size), job.apply(10 * size));
  }

  private String terrain(int side) {
    Path file = Path.of(bench.path("terrain" + side + ".tif"));
    GeoTiffs.write(file, landscape.grid(side, side), landscape::elevations);
    return file.toString();
  }

  private static String place(Grid grid, double column, double row, String between) {
    return Numbers.rounded(grid.x(column), 2) + between + Numbers.rounded(grid.y(row), 2);
  }

  private String table(String name, String header, Stream<String> rows) {
    Location.of(bench.path(name)).write(rows.collect(joining("\n", header + "\n", "\n")));
    return bench.path(name);
  }

  private String scattered(int count, int side) {
    Grid grid = landscape.grid(side, side);
    return table(
        "observers.csv",
        "x,y",
        Stream.generate(() -> place(grid, random.nextDouble(side), random.nextDouble(side), ","))
            .limit(count));
  }

  private Timing unalignedTiles(int count) {
    Grid all = landscape.grid(4000, 100 * count / 40);
    String folder = bench.path("tiles" + count);
    for (Window tile : all.bounds().split(100)) {
      GridDescription at = all.clipped(tile.grown(1)).description();
      Grid shifted =
          new Grid(
              at.toBuilder()
                  .setWest(at.getWest() + random.nextDouble(9))
                  .setNorth(at.getNorth() - random.nextDouble(9))
                  .build());
      GeoTiffs.write(
          Path.of(folder, tile.column() + "_" + tile.row() + ".tif"),
          shifted,
          window -> landscape.elevations(window.shifted(tile.column(), tile.row())));
    }
    return bench.median(
        Bench.sightline("viewshed --dem {} --observer {}" + LOCAL),
        folder,
        place(all, 50, 50, ","));
  }

  private Timing track(int vertices) {
    Grid grid = landscape.grid(200, 200);
    String line =
        IntStream.range(0, vertices)
            .mapToObj(i -> place(grid, 50 + i % 2, 1 + 198.0 * i / vertices, " "))
            .collect(joining(","));
    return bench.median(
        Bench.sightline("viewshed --dem {} --observers {} --spacing 10 --radius 10" + LOCAL),
        terrain(200),
        table("track.csv", "wkt", Stream.of("\"LINESTRING (" + line + ")\"")));
  }

  private Timing polygon(int vertices) {
    int side = (int) (11 * Math.sqrt(vertices));
    Grid grid = landscape.grid(side, side);
    String ring =
        IntStream.rangeClosed(0, vertices)
            .mapToDouble(i -> 2 * Math.PI * (i % vertices) / vertices)
            .mapToObj(
                angle ->
                    place(
                        grid,
                        side * (0.5 + 0.49 * Math.cos(angle)),
                        side * (0.5 + 0.49 * Math.sin(angle)),
                        " "))
            .collect(joining(","));
    return bench.median(
        Bench.sightline("viewshed --dem {} --trees {} --observer {}" + LOCAL),
        terrain(side),
        table("wood.csv", "height,wkt", Stream.of("20,\"POLYGON ((" + ring + "))\"")),
        place(grid, side / 2.0, side / 2.0, ","));
  }

  private String withHeap(int megabytes, String job, Object... arguments) {
    Timing timing =
        bench.doneOrRefused(
            "env SIGHTLINE_JAVA_OPTS=-Xmx" + megabytes + "m " + Bench.sightline(job + LOCAL),
            arguments);
    return (bench.log().contains("sightline: ") ? "refused in " : "") + timing;
  }

  private String manyObservers(int count) {
    return withHeap(
        128, "viewshed --dem {} --observers {} --radius 10", terrain(200), scattered(count, 200));
  }

  private String total(int cells) {
    return withHeap(
        128,
        "total --dem {} --radius 4300 --sectors 16 --threads 8",
        terrain((int) Math.sqrt(cells)));
  }

  /**
   * Times high observers over rough ground, where nearly every cell has a distinct observer set.
   */
  private String observerSets(int count) {
    String rough =
        Land.write(
                Path.of(bench.path("rough.tif")),
                landscape.grid(512, 512),
                (column, row) -> random.nextDouble())
            .path();
    return withHeap(
        256,
        "viewshed --dem {} --observers {} --observer-height 30 --layers observer-sets",
        rough,
        scattered(count, 512));
  }

  private String manyJobs(int count) {
    bench.once(
        "java -Xms128m -Xmx128m -XX:+AlwaysPreTouch -XX:TieredStopAtLevel=1 {} -cp {} {} {} {}",
        "-Djava.library.path=" + System.getProperty("java.library.path"),
        System.getProperty("java.class.path"),
        ManyJobs.class.getName(),
        bench.path("jobs"),
        count);
    return bench.log().strip();
  }
}
