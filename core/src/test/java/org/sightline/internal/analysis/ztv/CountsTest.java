package org.sightline.internal.analysis.ztv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Figure;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.sightline.proto.TerrainOptions.StandOn;

class CountsTest {
  @TempDir Path folder;

  @Test
  void countsEqualBruteForceOnBilbaosLidarForViewersOnTheGround() {
    Land ground = Land.read(Shared.path("terrain/bilbao/DEM.tif"));
    Land buildings = Land.read(Shared.path("terrain/bilbao/BDSM.tif"));
    Land canopy = Land.read(Shared.path("terrain/bilbao/CDSM.tif"));
    IntUnaryOperator columnOf = column -> (int) ground.grid().column(buildings.x(column));
    IntUnaryOperator rowOf = row -> (int) ground.grid().row(buildings.y(row));
    Land dsm =
        Land.write(
            folder.resolve("dsm.tif"),
            buildings.grid(),
            (column, row) ->
                ground.at(columnOf.applyAsInt(column), rowOf.applyAsInt(row))
                    + Math.max(buildings.at(column, row), canopy.at(column, row)));
    Field highest = ground.elevations().copy();
    for (Cell fine : dsm.cells()) {
      int column = columnOf.applyAsInt(fine.column());
      int row = rowOf.applyAsInt(fine.row());
      if (dsm.at(fine.column(), fine.row()) > highest.at(column, row)) {
        highest.set(column, row, dsm.at(fine.column(), fine.row()));
      }
    }
    Screens screened = new Screens(ground, new Land(dsm.path(), ground.grid(), highest));
    Screens bare = new Screens(ground, ground);
    Farm farm = Farm.of(ground, 60, 95, new Cell(300, 330), new Cell(370, 290), new Cell(255, 400));

    Result result =
        farm.trial(screened, folder).sight(sight -> sight.setRadius(700)).split(128, 2).run();

    for (String layer : List.of("tips", "hubs", "tips-bare", "hubs-bare")) {
      result.assertLayer(
          layer,
          0,
          (column, row) -> {
            Cell[] near =
                farm.sites().stream()
                    .filter(site -> bare.from(site, 0, 0).distance(column, row) <= 700)
                    .toArray(Cell[]::new);
            return near.length == 0
                ? Double.NaN
                : Farm.of(ground, 60, 95, near)
                    .seenFrom(
                        layer.endsWith("bare") ? bare : screened,
                        layer.startsWith("tips") ? 95 : 60,
                        column,
                        row)
                    .size();
          });
      assertThat(result.layer(layer).values()).contains(0, 1, 2, 3);
    }
    assertThat(result.figure("visible_area")).isLessThan(0.7 * result.figure("bare_visible_area"));
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void withoutScreensTipsAreAViewshedFromThemAndNothingBareIsWritten() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 150, 100);
    List<Cell> sites = Places.strewn(land, 5, new Random(1));

    Result result =
        new Farm(land, sites, 80, 130)
            .trial(folder)
            .with(job -> job.getZtvBuilder().setViewerHeight(0))
            .run();

    Result viewshed =
        new Trial(Kind.VIEWSHED, land, folder).from(Places.table(land, sites, 130)).run();
    assertThat(result.layer("tips").values()).isEqualTo(viewshed.layer("visibility").values());
    assertThat(result.rows("observers.csv"))
        .map(row -> row.text("visible_area"))
        .isEqualTo(
            viewshed.rows("observers.csv").stream().map(row -> row.text("visible_area")).toList());
    assertThat(result.manifest().getLayersList())
        .map(Layer::getName)
        .containsExactly("tips", "hubs", "horizontal-angle");
  }

  @Test
  void anOffshoreTurbineIsSeenAsFarAsBothHorizonsReach() {
    Land coast =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(700, 3, 100, 100),
            (column, row) -> column == 699 ? 0 : column % 2 == 0 ? Double.NaN : -30);
    Trial trial = Farm.of(coast, 100, 170, new Cell(0, 1)).trial(folder);
    assertThat(trial.refusal()).contains("the turbine is over a void", "--sea-level 0");

    Result result = trial.with(job -> job.getTerrainBuilder().setSeaLevel(0)).run();

    Map.of("tips", 170, "hubs", 100)
        .forEach(
            (layer, height) -> {
              double reach = Math.sqrt(height / BruteForce.EARTH) + Math.sqrt(2 / BruteForce.EARTH);
              assertThat(result.layer(layer).at((int) (reach / 100), 1)).isOne();
              assertThat(result.layer(layer).at((int) (reach / 100) + 1, 1)).isZero();
            });
  }

  @Test
  void viewersMayStandOnTheSurfaceButTurbinesNeverDo() {
    Land level =
        Land.write(folder.resolve("dem.tif"), Land.grid(30, 5, 10, 10), (column, row) -> 0);
    Trial trial =
        Farm.of(level, 50, 80, new Cell(2, 2))
            .trial(
                Screens.of(
                    level, folder.resolve("dsm.tif"), (column, row) -> column % 6 == 2 ? 10 : 0),
                folder);
    assertThat(trial.run().layer("tips").at(20, 2)).isZero();

    Result result = trial.with(job -> job.getTerrainBuilder().setStandOn(StandOn.SURFACE)).run();

    assertThat(result.layer("tips").at(20, 2)).isOne();
    assertThat(result.rows("observers.csv").get(0).number("elevation")).isEqualTo(80);
  }

  @Test
  void theSummaryDividesTheAreaByDistanceAndByTipsSeen() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 220, 160);
    List<Cell> sites = Places.strewn(land, 13, new Random(2));

    Result result =
        new Farm(land, sites, 200, 300)
            .trial(folder)
            .sight(sight -> sight.setRadius(3700))
            .split(64, 2)
            .run();

    Map<String, Double> expected = new TreeMap<>();
    Field tips = result.layer("tips");
    for (Cell cell : land.cells()) {
      int seen = (int) tips.at(cell.column(), cell.row());
      if (seen > 0) {
        double nearest =
            sites.stream()
                .mapToDouble(
                    site -> 30 * Math.hypot(site.column() - cell.column(), site.row() - cell.row()))
                .min()
                .orElseThrow();
        int end = 500 * (int) Math.max(1, Math.ceil(nearest / 500 - 1e-9));
        int least = (seen - 1) / 2 * 2 + 1;
        Stream.of(
                "visible_area",
                "band_" + (end - 500) + "_" + end + "_area",
                "tips_" + least + "_" + Math.min(13, least + 1) + "_area")
            .forEach(name -> expected.merge(name, 900.0, Double::sum));
      }
    }
    assertThat(expected).hasSizeGreaterThan(8);
    for (Figure figure : result.manifest().getSummaryList()) {
      if (figure.getName().matches("visible_area|band_.*|tips_.*")) {
        assertThat(figure.getValue())
            .as(figure.getName())
            .isEqualTo(expected.getOrDefault(figure.getName(), 0.0));
        expected.remove(figure.getName());
      }
    }
    assertThat(expected).isEmpty();
  }

  @Test
  void eachCellNamesTheFarmsThatItSees() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 130, 90);
    List<Cell> sites =
        List.of(
            new Cell(20, 20),
            new Cell(100, 70),
            new Cell(25, 30),
            new Cell(70, 40),
            new Cell(110, 10));
    List<String> names = List.of("Black Hill", "=south", "Black Hill", "", "east");
    List<String> words = List.of("\"Black Hill\"", "'=south", "\"Black Hill\"", "(none)", "east");
    String[] table =
        Stream.concat(
                Stream.of("x,y,hub_height,rotor_diameter,Farm"),
                IntStream.range(0, 5)
                    .mapToObj(i -> Places.of(land, sites.get(i)) + ",200,100," + names.get(i)))
            .toArray(String[]::new);

    Result result = Farm.trial(land, folder, table).split(64, 2).run();

    List<TableRow> sets = result.rows("farms.csv");
    Field numbers = result.layer("farms");
    Set<Float> used = new HashSet<>();
    for (Cell cell : land.cells()) {
      List<String> seen =
          new Farm(land, sites, 200, 250)
              .seenFrom(new Screens(land, land), 250, cell.column(), cell.row()).stream()
                  .map(site -> words.get(sites.indexOf(site)))
                  .distinct()
                  .sorted(Comparator.comparing(words::indexOf))
                  .toList();
      used.add(numbers.at(cell.column(), cell.row()));
      TableRow set = sets.get((int) numbers.at(cell.column(), cell.row()));
      assertThat(set.text("farms")).isEqualTo(String.join(" ", seen));
      assertThat(set.number("count")).isEqualTo(seen.size());
    }
    assertThat(used).hasSameSizeAs(sets).hasSizeGreaterThan(6);
    assertThat(result.notes()).contains("Some turbines have no farm name");
  }

  @Test
  void everyTilingAndASeriesGiveTheSameBytes() {
    Random random = new Random(6);
    Screens land =
        Screens.strewn(
            Land.mountains(folder.resolve("dem.tif"), 260, 150), random, folder.resolve("dsm.tif"));
    List<String> rows = new ArrayList<>(List.of("x,y,hub_height,tip_height,farm"));
    Places.strewn(land.ground(), 20, random)
        .forEach(
            site ->
                rows.add(
                    Places.of(land.ground(), site)
                        + ","
                        + (100 + rows.size())
                        + ",190,f"
                        + rows.size() % 4));
    Trial trial =
        Farm.trial(land.ground(), folder, rows.toArray(String[]::new))
            .layers("vertical-angle")
            .sight(sight -> sight.setRadius(1500))
            .with(job -> job.getTerrainBuilder().addSurface(land.surface().path()));
    Result whole = trial.split(512, 1).run();
    trial.split(128, 9).run().assertSameAs(whole);
    trial.split(64, 2).job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder();
    trial.run().assertSameAs(whole);
    rows.remove(1);
    Location.of(trial.job.getZtv().getTurbines(0)).write(String.join("\n", rows));

    Result again = trial.run();

    assertThat(again.figure("tiles_reused")).isPositive();
    assertThat(again.figure("lost_area"))
        .isEqualTo(whole.figure("visible_area") - again.figure("visible_area"));
    again.assertSameAs(
        trial.split(512, 1).with(job -> job.getOutputBuilder().clearFolder().clearSeries()).run());
  }
}
