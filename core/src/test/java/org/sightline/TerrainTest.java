package org.sightline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.TerrainOptions.GridChoice;

class TerrainTest {
  @TempDir Path folder;

  private static Terrain ofArray(Land land) {
    GridDescription grid = land.grid().description();
    return Terrain.of(
        land.elevations().values(),
        grid.getWidth(),
        grid.getWest(),
        grid.getNorth(),
        grid.getCellWidth());
  }

  private static Observer at(Land land, Cell cell) {
    return Observer.at(land.x(cell.column()), land.y(cell.row()));
  }

  private static void assertSameCells(Viewshed view, Result job) {
    float[] expected = job.land("visibility").elevations().values();
    byte[] cells = new byte[expected.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Float.isNaN(expected[i]) ? Viewshed.NODATA : (byte) expected[i];
    }
    assertThat(view.grid()).isEqualTo(job.manifest().getGrid());
    assertThat(view.cells()).isEqualTo(cells);
    assertThat(view.visibleArea()).isEqualTo(job.figure("visible_area"));
  }

  @Test
  void aViewshedAndItsSightlinesEqualBruteForceOnRandomGrids() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye = RandomLands.observer(random, land);
      double height = List.of(0.0, 1.75, 40.0).get(random.nextInt(3));
      double target = random.nextBoolean() ? 1.5 : 0;
      Observer observer = at(land, eye).withHeight(height).withTargetHeight(target);
      BruteForce oracle = BruteForce.over(land, eye.column(), eye.row(), height, BruteForce.EARTH);
      boolean square = land.grid().cellWidth(0) == land.grid().cellHeight(0);
      try (Terrain terrain = square ? ofArray(land) : Terrain.open(land.path())) {
        Viewshed view = terrain.viewshed(observer);
        for (Cell cell : land.cells()) {
          double x = land.x(cell.column());
          double y = land.y(cell.row());
          double seen = oracle.sees(cell.column(), cell.row(), target);
          assertThat(view.isVisible(x, y)).isEqualTo(seen == 1);
          if (!Double.isNaN(seen) && random.nextInt(150) == 0) {
            LineOfSight line = terrain.sightline(observer, x, y);
            assertThat(line.isVisible()).isEqualTo(seen == 1);
            assertThat(line.distance())
                .isCloseTo(oracle.distance(cell.column(), cell.row()), within(1e-6));
            assertThat(line.heightNeeded())
                .isCloseTo(oracle.heightNeeded(cell.column(), cell.row()), within(0.002));
          }
        }
      }
    }
  }

  @Test
  void longSightlinesOnRealTerrainEqualBruteForce() {
    Land land = Land.read(Shared.bigTujunga());
    Random random = new Random(2);
    int visible = 0;
    try (Terrain terrain = Terrain.open(land.path())) {
      for (int round = 0; round < 400; round++) {
        Cell eye = RandomLands.observer(random, land);
        Cell target = RandomLands.observer(random, land);
        BruteForce oracle = BruteForce.over(land, eye.column(), eye.row(), 300, BruteForce.EARTH);
        LineOfSight line =
            terrain.sightline(
                at(land, eye).withHeight(300), land.x(target.column()), land.y(target.row()));
        assertThat(line.isVisible()).isEqualTo(oracle.sees(target.column(), target.row(), 0) == 1);
        assertThat(line.heightNeeded())
            .isCloseTo(oracle.heightNeeded(target.column(), target.row()), within(0.005));
        visible += line.isVisible() ? 1 : 0;
      }
    }
    assertThat(visible).isBetween(20, 380);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 47, -78, 85})
  void inDegreesTheAnswersAreThoseOfAJobOnTheDemsOwnCells(double north) {
    Landscape hills = new Landscape(3, 100);
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Globe.grid(10, north, 900, 260, 0.004, 0.001),
            (column, row) -> 150 * hills.smooth(column / 30.0, row / 30.0));
    Cell eye = new Cell(150, 130);
    Result job =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(eye.column(), eye.row())
            .sight(sight -> sight.setObserverHeight(400))
            .with(own -> own.getTerrainBuilder().setGrid(GridChoice.DEM))
            .layers("height-needed")
            .run();
    Field heights = job.layer("height-needed");
    Observer observer = at(land, eye).withHeight(400);
    Random random = new Random(3);
    try (Terrain terrain = Terrain.open(land.path())) {
      assertSameCells(terrain.viewshed(observer), job);
      for (int round = 0; round < 300; round++) {
        // Half of them lie near the eye's row, where sightlines turn.
        int column = random.nextInt(900);
        int row = round % 2 == 0 ? random.nextInt(260) : 120 + random.nextInt(21);
        assertThat(terrain.sightline(observer, land.x(column), land.y(row)).heightNeeded())
            .as("%d, %d", column, row)
            .isCloseTo(heights.at(column, row), within(1e-3));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "XDRAW", "WANG"})
  void withBuildingsResamplingAndLimitsTheViewshedIsThatOfAJob(Method method) {
    Land land = Land.mountains(folder.resolve("dem.tif"), 400, 330);
    Cell eye = land.highestIn(new Window(150, 120, 100, 100));
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(eye.column(), eye.row());
    String wall =
        "\"POLYGON((%1$s %3$s, %2$s %3$s, %2$s %4$s, %1$s %4$s, %1$s %3$s))\",80"
            .formatted(
                land.x(eye.column() + 8),
                land.x(eye.column() + 11),
                land.y(eye.row() - 9),
                land.y(eye.row() + 9));
    trial
        .job
        .getTerrainBuilder()
        .setCellSize(40)
        .setBuildings(trial.file("walls.csv", "wkt,height", wall));
    SightOptions shared =
        SightOptions.newBuilder().setMethod(method).setRefraction(0.25).setRadius(900).build();
    trial.sight(
        sight ->
            sight
                .mergeFrom(shared)
                .setRadius(5000)
                .setMinRadius(100)
                .setAzimuthFrom(340)
                .setAzimuthTo(200)
                .setPitchFrom(-20)
                .setPitchTo(5));
    Observer observer =
        at(land, eye)
            .withRadius(5000)
            .withMinRadius(100)
            .withAzimuths(340, 200)
            .withPitches(-20, 5);
    try (Terrain terrain = Terrain.open(trial.job.getTerrain())) {
      Viewshed view = terrain.viewshed(observer, shared);
      Result job = trial.run();
      assertSameCells(view, job);
      assertThat(view.visibleArea()).isPositive();
      assertThat(view.warnings())
          .containsExactlyInAnyOrderElementsOf(job.manifest().getNotesList())
          .isNotEmpty();
    }
  }

  @Test
  void manyThreadsGetWhatOneGets() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 600, 600);
    Random random = new Random(4);
    List<Observer> observers =
        Stream.generate(() -> at(land, RandomLands.observer(random, land)).withHeight(20))
            .limit(48)
            .toList();
    try (Terrain shared = Terrain.open(land.path());
        Terrain alone = ofArray(land)) {
      assertThat(Concurrently.map(observers, 12, observer -> shared.viewshed(observer).cells()))
          .containsExactlyElementsOf(
              observers.stream().map(observer -> alone.viewshed(observer).cells()).toList());
    }
  }

  @Test
  void aTargetBeyondTheObserversLimitsIsNotSeenAtAnyHeight() {
    try (Terrain plain = Terrain.of(new float[100 * 100], 100, 0, 1000, 10)) {
      Observer middle = Observer.at(505, 505);
      assertThat(plain.sightline(middle, 805, 505).isVisible()).isTrue();
      for (Observer limited :
          List.of(
              middle.withRadius(200),
              middle.withMinRadius(400),
              middle.withAzimuths(180, 0),
              middle.withPitches(-90, -30))) {
        LineOfSight line = plain.sightline(limited, 805, 505);
        assertThat(line.isVisible()).isFalse();
        assertThat(line.heightNeeded()).isInfinite();
        assertThat(line.distance()).isEqualTo(300);
      }
    }
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatThrownBy(call::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void badInputNamesItsCause() {
    float[] cells = {0, 0, Float.NaN, 0};
    Terrain terrain = Terrain.of(cells, 2, 0, 20, 10);
    Observer corner = Observer.at(5, 15);
    assertRefused(
        () -> Terrain.of(cells, 3, 0, 0, 10),
        "4 elevations, which is not a multiple of the width, 3");
    assertRefused(() -> Terrain.of(cells, 2, 0, 0, 0), "cell size");
    assertRefused(
        () -> Terrain.of(new float[] {-Float.MAX_VALUE}, 1, 0, 0, 1), "Give NaN for a void");
    assertRefused(() -> Terrain.open(folder + "/absent.tif"), "absent.tif");
    assertRefused(Terrain::open, "no elevation model");
    assertRefused(() -> Observer.at(Double.NaN, 0), "An observer's x");
    assertRefused(() -> corner.withHeight(-1), "height: -1 is negative");
    assertRefused(() -> corner.withPitches(5, -5), "Swap them");
    assertRefused(
        () -> terrain.viewshed(corner.withRadius(5).withMinRadius(6)), "beyond the radius");
    assertRefused(() -> terrain.viewshed(Observer.at(5, 5).withId("well")), "well");
    assertRefused(
        () -> terrain.viewshed(Observer.at(50, 5)),
        "Observer at 50,5: the observer is off the grid");
    assertRefused(
        () -> terrain.viewshed(Observer.at(5000, 5).withElevation(9).withRadius(10)),
        "does not reach the grid");
    assertRefused(() -> terrain.sightline(corner, 5, 5), "The target at 5,5 is over a void");
    assertRefused(() -> terrain.sightline(corner, 50, 5), "The target at 50,5 is off the grid");
    terrain.close();
    assertThatThrownBy(() -> terrain.viewshed(corner)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void valuesThatLookLikeNodataAreWarnedOfInEveryAnswer() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(40, 40, 10, 10),
            (column, row) -> column > 30 ? -9999 : 5);
    for (Terrain terrain : List.of(ofArray(land), Terrain.open(land.path()))) {
      try (terrain) {
        Observer observer = at(land, new Cell(3, 3));
        assertThat(terrain.viewshed(observer).warnings())
            .anyMatch(text -> text.contains("cells of -9999"));
        assertThat(terrain.sightline(observer, 55, -55).warnings())
            .anyMatch(text -> text.contains("cells of -9999"));
      }
    }
  }

  @Test
  void aFileThatChangesWhileOpenIsNeverMixedWithItsOldCells() {
    Grid grid = Land.grid(900, 40, 10, 10);
    Land land = Land.write(folder.resolve("dem.tif"), grid, (column, row) -> 0);
    Observer near = at(land, new Cell(3, 3)).withRadius(200);
    try (Terrain terrain = Terrain.open(land.path())) {
      double area = terrain.viewshed(near).visibleArea();
      Land.write(folder.resolve("dem.tif"), grid, (column, row) -> column % 7);
      assertThat(terrain.viewshed(near).visibleArea()).isEqualTo(area);
      assertRefused(
          () -> terrain.viewshed(near.withRadius(9000)),
          "dem.tif has changed since the terrain was opened");
      assertRefused(
          () -> terrain.viewshed(near.withRadius(9000)),
          "dem.tif has changed since the terrain was opened");
    }
  }

  @Test
  void anArrayIsCopied() {
    float[] cells = new float[5];
    try (Terrain terrain = Terrain.of(cells, 5, 0, 1, 1)) {
      cells[2] = 100;
      assertThat(terrain.viewshed(Observer.at(0.5, 0.5)).cells()).containsOnly(Viewshed.VISIBLE);
    }
  }

  @Test
  void observersSortByNumberThenByNameThenByPlace() {
    Observer place = Observer.at(1, 2);
    List<Observer> ordered =
        List.of(
            place.withHeight(3),
            place,
            Observer.at(2, 0),
            place.withId("9"),
            place.withId("10"),
            place.withId("10a"),
            place.withId("b"));
    List<Observer> shuffled = new ArrayList<>(ordered);
    Collections.shuffle(shuffled, new Random(5));
    Collections.sort(shuffled);
    assertThat(shuffled).isEqualTo(ordered);
    assertThat(place.withElevation(7).withHeight(3))
        .isEqualTo(place.withHeight(3))
        .hasSameHashCodeAs(place.withHeight(3));
  }

  @Test
  void aSightlineFollowsTheGeodesicWhereTheReachIsTooWideToSweepAlongThem() {
    // Between two places at 60 degrees north and 24 degrees apart, the great circle reaches
    // atan(tan 60 / cos 12) = 60.545 degrees. A wall stands there, and none on the parallel itself.
    Grid grid = Globe.grid(0, 61, 250, 30, 0.1, 0.05);
    Land land =
        Land.write(
            folder.resolve("dem.tif"), grid, (column, row) -> column == 125 && row < 14 ? 500 : 0);
    SightOptions flat = SightOptions.newBuilder().setNoCurvature(true).build();
    try (Terrain terrain = Terrain.open(land.path())) {
      LineOfSight line =
          terrain.sightline(
              at(land, new Cell(5, 20)).withHeight(100), land.x(245), land.y(20), flat);
      // The wall is halfway, so the target must be twice as far above the eye as the wall is.
      assertThat(line.heightNeeded()).isCloseTo(100 + 2 * 400, within(0.01));
      assertThat(line.warnings()).isEmpty();

      assertThat(
              terrain.sightline(at(land, new Cell(5, 3)), land.x(245), land.y(3), flat).warnings())
          .singleElement()
          .asString()
          .contains("leaves the DEM on its poleward side");
    }
  }
}
