package org.sightline.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.Sightline;
import org.sightline.Terrain;
import org.sightline.Viewshed;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.series.Series;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Manifest;
import org.sightline.proto.SightOptions;

/** A job on a land, for a test to adjust and run. Each run gets a folder of its own. */
public final class Trial {
  private static final AtomicInteger RUNS = new AtomicInteger();

  public final Job.Builder job = Job.newBuilder();
  private final Land land;
  private final Path folder;

  public Trial(Kind kind, Land land, Path folder) {
    this.land = land;
    this.folder = folder;
    job.setAnalysis(kind).getTerrainBuilder().addDem(land.path());
  }

  public Trial from(int column, int row) {
    job.getObserversBuilder().addPointsBuilder().setX(land.x(column)).setY(land.y(row));
    return this;
  }

  /** Observers from a CSV of these lines. */
  public Trial from(String... lines) {
    job.getObserversBuilder().addFiles(file("observers.csv", lines));
    return this;
  }

  /** Writes an input, and returns its path. */
  public String file(String name, String... lines) {
    Location file =
        Location.of(folder.resolve("in" + RUNS.incrementAndGet()).resolve(name).toString());
    file.write(String.join("\n", lines) + "\n");
    return file.path();
  }

  public Trial dem(Object... paths) {
    job.getTerrainBuilder().clearDem().addAllDem(Stream.of(paths).map(Object::toString).toList());
    return this;
  }

  public Trial sight(Consumer<SightOptions.Builder> change) {
    change.accept(job.getSightBuilder());
    return this;
  }

  public Trial flat() {
    return sight(sight -> sight.setNoCurvature(true));
  }

  public Trial with(Consumer<Job.Builder> change) {
    change.accept(job);
    return this;
  }

  public Trial region(Geometry... polygons) {
    job.getRegionBuilder().addFiles(file("region.csv", Shapes.csv(List.of(polygons))));
    return this;
  }

  public Trial zones(Geometry... shapes) {
    job.getZonesBuilder().addFiles(file("zones.csv", Shapes.csv(List.of(shapes))));
    return this;
  }

  /** Makes the job a series in a folder, so that each run follows the one before. */
  public Trial series(Path out) {
    job.getOutputBuilder().setFolder(out.toString()).getSeriesBuilder();
    return this;
  }

  public Trial layers(String... names) {
    job.getOutputBuilder().addAllLayers(List.of(names));
    return this;
  }

  public Trial split(int tileSize, int threads) {
    job.getExecutionBuilder().setTileSize(tileSize).setThreads(threads);
    return this;
  }

  public Result run() {
    Job.Builder copy = job.clone();
    if (copy.getOutput().getFolder().isEmpty()) {
      copy.getOutputBuilder().setFolder(folder.resolve("out" + RUNS.incrementAndGet()).toString());
    }
    Manifest manifest = Sightline.run(copy.build());
    Location out = Location.of(copy.getOutput().getFolder());
    Location result = copy.getOutput().hasSeries() ? new Series(out).latest().orElseThrow() : out;
    return new Result(Path.of(result.path()), manifest, land.grid());
  }

  /**
   * The visibility layer of a viewshed from one point, for a test of many rounds. Every third round
   * runs the job, with its tiles and files. The others ask a {@link Terrain}, which writes nothing.
   */
  public Field visibilityInRound(int round) {
    if (round % 3 == 0) {
      return run().layer("visibility");
    }
    assertThat(job.getObservers().getPointsList()).hasSize(1);
    var point = job.getObservers().getPoints(0);
    try (Terrain terrain = Terrain.open(job.getTerrain())) {
      Viewshed view = terrain.viewshed(Observer.at(point.getX(), point.getY()), job.getSight());
      byte[] cells = view.cells();
      float[] values = new float[cells.length];
      for (int i = 0; i < cells.length; i++) {
        values[i] = cells[i] == Viewshed.NODATA ? Float.NaN : cells[i];
      }
      return Result.onCellsOf(land.grid(), new Grid(view.grid()), values);
    }
  }

  /** The message with which the job is refused. */
  public String refusal() {
    return org.junit.jupiter.api.Assertions.assertThrows(BadInputException.class, this::run)
        .getMessage();
  }
}
