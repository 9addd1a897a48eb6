package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.PlanningMemory;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.OpenRasters;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.io.raster.ReadingLog;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.testing.Land;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.ShapeIndex;
import org.sightline.proto.GridDescription;

/** Large polygons and many files take short cuts, which must change no cell. */
class ManyPiecesTest {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  @TempDir Path folder;

  @Test
  void runsHoldExactlyTheCentresThatJtsFindsInOrOnAPolygon() {
    Random random = new Random(3);
    Window window = new Window(2, 3, 20, 18);
    for (int trial = 0; trial < 2000; trial++) {
      // Vertices on half cells put many centres on edges, and rings may cross themselves.
      double step = trial % 2 == 0 ? 0.5 : 1e-3;
      Supplier<LinearRing> ring =
          () -> {
            Coordinate[] vertices = new Coordinate[4 + random.nextInt(6)];
            Arrays.setAll(
                vertices,
                i ->
                    new Coordinate(
                        step * random.nextInt((int) (26 / step)),
                        step * random.nextInt((int) (26 / step))));
            vertices[vertices.length - 1] = vertices[0];
            return GEOMETRIES.createLinearRing(vertices);
          };
      Geometry polygon =
          GEOMETRIES.createPolygon(
              ring.get(), Stream.generate(ring).limit(trial % 3).toArray(LinearRing[]::new));
      List<Cell> expected = new ArrayList<>();
      Polygons.forEachCell(
          polygon, window, (cell, column, row) -> expected.add(new Cell(column, row)));
      assertThat(
              PolygonRuns.of(polygon, window).stream()
                  .flatMap(run -> Cell.allIn(run).stream())
                  .toList())
          .as("%s", polygon)
          .isEqualTo(expected);
    }
  }

  @Test
  void aLargePolygonIsStoredOnceAndCoversTheSameCells() {
    Grid grid = Land.grid(1500, 1400, 1, 1);
    Geometry ring =
        FeatureFile.point(700, 700)
            .buffer(690, 5000)
            .difference(FeatureFile.point(600, 600).buffer(100));
    ShapeBuckets buckets =
        new ShapeBuckets(grid, grid.bounds(), new PlanningMemory(), "The shapes", "Give fewer");
    buckets.add(Shape.newBuilder(), ring, 0);
    Location stored = Location.of(folder.toString());
    ShapeIndex index = buckets.store(stored);
    assertThat(stored.children().stream().mapToLong(file -> file.read().length).sum())
        .isLessThan(16L * ring.getNumPoints());
    BitSet expected = new BitSet();
    Polygons.forEachCell(ring, grid.bounds(), (cell, column, row) -> expected.set(cell));
    BitSet found = new BitSet();
    for (Window window : grid.bounds().split(600)) {
      ShapeBuckets.forEach(
          index,
          window,
          shape ->
              Polygons.forEachCell(
                  shape,
                  window,
                  (cell, column, row) -> found.set(grid.bounds().index(column, row))));
    }
    assertThat(found.equals(expected)).isTrue();
  }

  @Test
  void manyTilesOffTheLatticeGiveWhatEachGivesAlone() {
    Random random = new Random(5);
    Land land = Land.mountains(folder.resolve("whole.tif"), 120, 90);
    List<RasterHeader> headers = new ArrayList<>();
    for (Window part : land.grid().bounds().split(20)) {
      GridDescription at = land.grid().clipped(part).description();
      // Every third tile is on one lattice, give or take the rounding of a text format.
      double shift =
          headers.size() % 3 == 0 ? random.nextDouble(-0.05, 0.05) : random.nextDouble(1, 29);
      Grid grid =
          new Grid(
              at.toBuilder().setWest(at.getWest() + shift).setNorth(at.getNorth() - shift).build());
      String path =
          Land.write(
                  folder.resolve(headers.size() + ".tif"),
                  grid,
                  (c, r) -> land.at(part.column() + c, part.row() + r))
              .path();
      try (RasterFile file = RasterFile.open(Location.of(path))) {
        headers.add(file.header());
      }
    }
    RasterPlan plan =
        RasterGroups.onto(land.grid(), RasterGroups.of(headers, header -> 1, List.of()), false);
    assertThat(plan.getGroups(0).getFilesCount()).isEqualTo(10);
    assertThat(plan.getGroupsCount()).isGreaterThan(15);
    try (OpenRasters files = new OpenRasters(Snapshot.LIVE)) {
      Field expected = Field.filled(land.grid().bounds(), Float.NaN);
      for (RasterGroup sheet : plan.getGroupsList()) {
        expected.overlay(
            new Mosaic(
                    RasterPlan.newBuilder().addGroups(sheet).build(),
                    land.grid(),
                    files,
                    new ReadingLog())
                .read(expected.window()));
      }
      Field found = Field.filled(land.grid().bounds(), Float.NaN);
      Mosaic mosaic = new Mosaic(plan, land.grid(), files, new ReadingLog());
      land.grid().bounds().split(37).forEach(window -> found.overlay(mosaic.read(window)));
      assertThat(found.values()).isEqualTo(expected.values());
    }
  }

  @Test
  void aProjectionThatHasBeenFreedStillWorks() {
    Reprojection first = Reprojection.between(Crs.wgs84(), Crs.wgs84().localAt(9, 47));
    Coordinate before = first.apply(9.1, 47.1);
    IntStream.range(0, 80)
        .parallel()
        .forEach(
            i ->
                assertThat(
                        Reprojection.between(Crs.wgs84(), Crs.wgs84().localAt(i, 10))
                            .apply(i, 10)
                            .x)
                    .isCloseTo(0, within(1e-6)));
    assertThat(first.apply(9.1, 47.1)).isEqualTo(before);
  }
}
