package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.ZUnit;

/** How a surface model gets onto the grid, and what is said about one that looks wrong. */
class SurfaceModelTest {
  @TempDir Path folder;
  private Land ground;

  @BeforeEach
  void writeASlope() {
    ground =
        Land.write(
            folder.resolve("dtm.tif"),
            utm(Land.grid(90, 70, 10, 10), 0, 0),
            (column, row) -> 500 + 2 * column - row);
  }

  private static Grid utm(Grid cells, double east, double south) {
    return new Grid(
        cells.description().toBuilder()
            .setWest(300_000 + east)
            .setNorth(5_000_000 - south)
            .setCrs(Crs.of("EPSG:32632").wkt())
            .build());
  }

  private Land surface(String name, Land.Relief heights) {
    return Screens.of(ground, folder.resolve(name), heights).surface();
  }

  /** From far overhead, the elevation that a target needs is the surface's own. */
  private Trial fromAbove(String... surfaces) {
    return new Trial(Kind.VIEWSHED, ground, folder)
        .from(45, 35)
        .layers("elevation-needed")
        .sight(sight -> sight.setObserverHeight(1e6).setTargetHeight(2))
        .with(job -> job.getTerrainBuilder().addAllSurface(List.of(surfaces)));
  }

  /**
   * For each cell of the ground, the highest of it and of the fine cells whose centres it holds.
   */
  private Field highestOf(Land fine, Reprojection toGround) {
    Field highest = ground.elevations().copy();
    for (Cell cell : fine.cells()) {
      Coordinate centre = toGround.apply(fine.x(cell.column()), fine.y(cell.row()));
      int column = (int) Math.floor(ground.grid().column(centre.x));
      int row = (int) Math.floor(ground.grid().row(centre.y));
      if (fine.at(cell.column(), cell.row()) > highest.at(column, row)) {
        highest.set(column, row, fine.at(cell.column(), cell.row()));
      }
    }
    return highest;
  }

  @Test
  void aFinerOneGivesEachCellItsHighestValueInAnyTiling() {
    Random random = new Random(1);
    Land fine =
        Land.write(
            folder.resolve("dsm.tif"),
            utm(Land.grid(320, 250, 3, 3), -13.7, -11.1),
            (column, row) -> random.nextInt(9) == 0 ? Double.NaN : 690 + random.nextInt(30));
    Field expected = highestOf(fine, Reprojection.between(Optional.empty(), Optional.empty()));

    Result result = fromAbove(fine.path()).split(64, 2).run();

    result.assertLayer("elevation-needed", 0.002, expected::at);
    result.assertSameAs(fromAbove(fine.path()).split(128, 1).run());
  }

  @Test
  void noPoleIsLostFromAFinerOneInAnotherCrs() {
    Crs turned = Crs.of("EPSG:32631");
    Coordinate middle =
        Reprojection.between(Crs.of("EPSG:32632"), turned).apply(ground.x(45), ground.y(35));
    Grid cells =
        new Grid(
            Land.grid(200, 200, 2, 2).description().toBuilder()
                .setWest(middle.x - 200)
                .setNorth(middle.y + 200)
                .setCrs(turned.wkt())
                .build());
    Land poles =
        Land.write(
            folder.resolve("dsm.tif"),
            cells,
            (column, row) -> column % 17 == 3 && row % 19 == 5 ? 700 + column : Double.NaN);
    Field expected = highestOf(poles, Reprojection.between(turned, Crs.of("EPSG:32632")));

    Field found = fromAbove(poles.path()).run().layer("elevation-needed");

    assertThat(ground.cells())
        .filteredOn(cell -> expected.at(cell.column(), cell.row()) >= 700)
        .hasSize(132);
    for (Cell cell : ground.cells()) {
      assertThat(found.at(cell.column(), cell.row()))
          .as("%s", cell)
          .isCloseTo(expected.at(cell.column(), cell.row()), within(0.01f));
    }
  }

  @Test
  void aCoarserOneOfABareSlopeCoversNothing() {
    Land coarse =
        Land.write(
            folder.resolve("dsm.tif"),
            utm(Land.grid(34, 28, 30, 30), -60, -60),
            (column, row) -> 500 + 2 * (3 * column - 5) - (3 * row - 5));

    Result result = fromAbove(coarse.path()).run();

    result.assertLayer("elevation-needed", 0.002, ground::at);
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void theHighestOfSeveralAndOfTheBuildingsHolds() {
    Land west = surface("west.tif", (column, row) -> column < 30 ? 9 : 0);
    Land north = surface("north.tif", (column, row) -> row < 20 ? 5 : -0.25);
    Land houses =
        Land.write(
            folder.resolve("houses.tif"), ground.grid(), (column, row) -> column % 20 == 0 ? 7 : 0);

    fromAbove(west.path(), north.path())
        .with(job -> job.getTerrainBuilder().setBuildings(houses.path()))
        .run()
        .assertLayer(
            "elevation-needed",
            0.002,
            (column, row) ->
                ground.at(column, row)
                    + (column < 30 ? 9 : column % 20 == 0 ? 7 : row < 20 ? 5 : 0));
  }

  @Test
  void tilesThatAShellListedAreOneModelAndThoseOffTheDemAreNamed() {
    Land whole = surface("whole.tif", (column, row) -> (column + row) % 7 == 0 ? 8 : 0);
    List<String> tiles = new ArrayList<>();
    ground
        .grid()
        .bounds()
        .split(25)
        .forEach(
            part ->
                tiles.add(whole.crop(folder.resolve("t" + tiles.size() + ".tif"), part).path()));
    tiles.add(
        Land.write(
                folder.resolve("far.tif"),
                utm(Land.grid(5, 5, 10, 10), 9000, 0),
                (column, row) -> 600)
            .path());

    Result result = fromAbove(tiles.toArray(String[]::new)).run();

    result.assertLayer("elevation-needed", 0.002, whole::at);
    assertThat(result.manifest().getNotesList())
        .singleElement()
        .asString()
        .contains("wholly off the DEM", "far.tif");
    assertThat(fromAbove(tiles.get(tiles.size() - 1)).refusal())
        .contains("far.tif lies wholly off the DEM");
  }

  @Test
  void oneFolderMayHaveBothModels() {
    Land both = surface("dsm.tif", (column, row) -> column == 50 ? 8 : 0);

    Result result =
        fromAbove(folder.toString())
            .dem(folder)
            .with(job -> job.getOutputBuilder().setFolder(folder + "/result"))
            .run();

    result.assertLayer("elevation-needed", 0.002, both::at);
    assertThat(result.notes())
        .contains("dtm.tif is left out: it is a ground model", "dsm.tif is left out");
  }

  @Test
  void itHasTheUnitOfTheDem() {
    Land feet = surface("dsm.tif", (column, row) -> column == 50 ? 30 : 0);

    fromAbove(feet.path())
        .with(job -> job.getTerrainBuilder().setZUnit(ZUnit.FT))
        .run()
        .assertLayer("elevation-needed", 0.002, (column, row) -> 0.3048 * feet.at(column, row));
  }

  @Test
  void oneThatLiesMostlyUnderTheGroundIsRefused() {
    Land heights =
        Land.write(folder.resolve("heights.tif"), ground.grid(), (column, row) -> column % 9);
    Land otherDatum = surface("datum.tif", (column, row) -> column < 20 ? 5 : -47);

    assertThat(fromAbove(heights.path()).refusal())
        .contains("heights.tif lies under the ground in 100%", "--buildings");
    assertThat(fromAbove(otherDatum.path()).refusal())
        .contains("datum.tif lies under the ground", "by 47 m", "vertical datum");
  }

  @Test
  void depthsUnderTheSeaDoNotCountAsUnderTheGround() {
    Land same = surface("dsm.tif", (column, row) -> 0);

    Result result =
        fromAbove(same.path()).with(job -> job.getTerrainBuilder().setSeaLevel(600)).run();

    result.assertLayer(
        "elevation-needed", 0.002, (column, row) -> Math.max(600, ground.at(column, row)));
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void whatElseLooksWrongGetsAWarning() {
    assertThat(
            fromAbove(surface("a.tif", (column, row) -> column < 20 ? -12 : 0).path())
                .run()
                .notes())
        .contains("swap --dem and --surface");
    assertThat(fromAbove(surface("b.tif", (column, row) -> 47).path()).run().notes())
        .contains("47 m or more above the ground nearly everywhere");
    assertThat(
            fromAbove(surface("c.tif", (column, row) -> column < 45 ? 0 : Double.NaN).path())
                .run()
                .notes())
        .containsPattern("no value in about (49|50|51)%");
    assertThat(
            fromAbove(
                    surface(
                            "d.tif",
                            (column, row) -> column == 3 && row == 3 ? 9999 - ground.at(3, 3) : 0)
                        .path())
                .run()
                .notes())
        .contains("--overlay-nodata 9999");
    Trial grass = fromAbove(surface("e.tif", (column, row) -> 0.25).path());
    assertThat(grass.run().notes()).isEmpty();
    assertThat(grass.sight(sight -> sight.setTargetHeight(0)).run().notes())
        .contains("100% of the cells", "may be only grass");
  }

  @Test
  void theSlopeWithinACellGetsAWarningIfItHidesTheTargets() {
    Land fine =
        Land.write(
            folder.resolve("dsm.tif"),
            utm(Land.grid(450, 350, 2, 2), 0, 0),
            (column, row) -> 500 + 0.4 * (column - 2) - 0.2 * (row - 2));

    assertThat(fromAbove(fine.path()).run().notes()).isEmpty();
    assertThat(fromAbove(fine.path()).sight(sight -> sight.setTargetHeight(1.1)).run().notes())
        .contains("the slope within a cell");
  }

  @Test
  void aSeriesComputesOnlyWhatAChangedTileOfItCanAffect() {
    Land whole = surface("whole.tif", (column, row) -> 0);
    whole.crop(folder.resolve("tiles/west.tif"), new Window(0, 0, 70, 70));
    whole.crop(folder.resolve("tiles/east.tif"), new Window(70, 0, 20, 70));
    Trial series =
        fromAbove(folder + "/tiles")
            .split(64, 2)
            .with(job -> job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder());
    series.run();
    Land built = surface("built.tif", (column, row) -> column == 80 ? 20 : 0);
    built.crop(folder.resolve("tiles/east.tif"), new Window(70, 0, 20, 70));

    Result result = series.run();

    result.assertLayer("elevation-needed", 0.002, built::at);
    assertThat(result.figure("tiles_reused")).isEqualTo(2);
  }
}
