package org.sightline.internal.analysis.ztv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.StandOn;

/** Cumulative assessments, viewpoints and developments. */
class AssessmentTest {
  private static final List<String> FARMS = List.of("Old", "New hill", "Far");

  @TempDir Path folder;

  private Land land(boolean inDegrees) {
    Path file = folder.resolve("dem.tif");
    return inDegrees
        ? Globe.mountains(file, Globe.grid(8, 57, 200, 140, 0.0005, 0.0003))
        : Land.mountains(file, 200, 140);
  }

  /** Three turbines for each of the named farms, with trees and buildings as screens. */
  private Trial farms(Land land, List<String> names) {
    List<String> lines = new ArrayList<>(List.of("farm,x,y,hub_height,tip_height"));
    for (String name : names) {
      int farm = FARMS.indexOf(name);
      IntStream.range(0, 3)
          .forEach(
              i ->
                  lines.add(
                      name
                          + ","
                          + Places.of(
                              land, new Cell(30 + 60 * farm + 7 * i, 40 + 25 * farm + 9 * (i % 2)))
                          + ",110,190"));
    }
    Screens screens = Screens.strewn(land, new Random(2), folder.resolve("dsm.tif"));
    return Farm.trial(land, folder, lines.toArray(String[]::new))
        .layers("vertical-angle")
        .sight(sight -> sight.setRadius(2500))
        .with(job -> job.getTerrainBuilder().addSurface(screens.surface().path()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProposedFarmIsCountedAloneAndComparedWithTheOthers(boolean inDegrees) {
    Land land = land(inDegrees);
    Result alone = farms(land, List.of("New hill")).run();
    Field others = farms(land, List.of("Old", "Far")).run().layer("tips");
    Result all = farms(land, FARMS).run();
    Trial trial =
        farms(land, FARMS)
            .zones(new Shapes(land.grid()).box(0, 0, 200, 140))
            .with(job -> job.getZtvBuilder().addProposed("New  hill "));
    Result result = trial.run();
    for (String layer :
        List.of("tips", "hubs", "tips-bare", "hubs-bare", "horizontal-angle", "vertical-angle")) {
      result.assertLayer(layer, 0, alone.layer(layer)::at);
    }
    result.assertLayer("farms", 0, all.layer("farms")::at);
    assertThat(result.manifest().getLayers(0).getDescription()).contains("of proposed farms");
    Field own = alone.layer("tips");
    result.assertLayer(
        "cumulative",
        0,
        (column, row) ->
            Float.isNaN(own.at(column, row)) && Float.isNaN(others.at(column, row))
                ? Double.NaN
                : (own.at(column, row) > 0 ? 2 : 0) + (others.at(column, row) > 0 ? 1 : 0));
    alone.manifest().getSummaryList().stream()
        .filter(figure -> figure.getName().matches(".*(area|share)"))
        .forEach(
            figure ->
                assertThat(result.figure(figure.getName()))
                    .as(figure.getName())
                    .isEqualTo(figure.getValue()));
    assertThat(result.figure("both_area"))
        .isPositive()
        .isCloseTo(
            result.figure("visible_area") - result.figure("only_proposed_area"), within(0.01));
    assertThat(result.figure("only_other_area"))
        .isCloseTo(all.figure("visible_area") - alone.figure("visible_area"), within(0.01));
    List<TableRow> sets = result.rows("farms.csv");
    assertThat(sets.stream().mapToDouble(row -> row.number("area")).sum())
        .isCloseTo(all.figure("reached_area"), within(0.1));
    assertThat(result.rows("zone-farms.csv")).map(row -> row.text("farm")).isEqualTo(FARMS);
    for (TableRow farm : result.rows("zone-farms.csv")) {
      farm.assertNear(
          "visible",
          sets.stream()
              .filter(set -> set.text("farms").contains(farm.text("farm")))
              .mapToDouble(set -> set.number("area"))
              .sum(),
          0.1);
    }
    result.rows("zone-farms.csv").get(1).assertNear("visible", alone.figure("visible_area"), 0.01);
    trial.split(64, 3).run().assertSameAs(result);
  }

  @Test
  void anUnknownFarmIsRefusedWithTheKnownOnes() {
    Land land = land(false);
    assertThat(farms(land, FARMS).with(job -> job.getZtvBuilder().addProposed("new")).refusal())
        .contains("there is no farm", "new", "New hill", "Far");
    assertThat(
            Farm.of(land, 80, 120, new Cell(5, 5))
                .trial(folder)
                .with(job -> job.getZtvBuilder().addProposed("A"))
                .refusal())
        .contains("No row names its farm");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void viewpointsAgreeWithTheLayersAndWithLinks(boolean inDegrees) {
    Land land = land(inDegrees);
    Random random = new Random(4);
    List<Cell> cells =
        Stream.concat(
                Stream.of(new Cell(90, 65)),
                Stream.generate(() -> RandomLands.observer(random, land)).limit(300))
            .toList();
    Trial trial = farms(land, FARMS);
    String viewpoints =
        trial.file(
            "viewpoints.csv",
            Stream.concat(Stream.of("x,y"), cells.stream().map(cell -> Places.of(land, cell)))
                .toArray(String[]::new));
    trial.job.getZtvBuilder().addViewpoints(viewpoints);
    Result result = trial.run();
    assertThat(result.lines("viewpoints.csv").get(0))
        .isEqualTo(
            "id,number,farm,tips,hubs,nearest_distance,nearest_azimuth,horizontal_angle,vertical_angle");
    List<TableRow> rows = result.rows("viewpoints.csv");
    assertThat(rows)
        .hasSize(3 * cells.size())
        .filteredOn(row -> row.number("hubs") < row.number("tips"))
        .hasSizeGreaterThan(10);
    assertThat(result.notes()).contains("of the turbines are beyond the radius");
    trial.split(64, 3).run().assertSameAs(result);
    for (int farm = 0; farm < 3; farm++) {
      Trial one = farms(land, List.of(FARMS.get(farm)));
      Result maps = one.run();
      for (String layer : List.of("tips", "hubs", "horizontal-angle", "vertical-angle")) {
        Field field = maps.layer(layer);
        for (int i = 0; i < cells.size(); i++) {
          double value = field.at(cells.get(i).column(), cells.get(i).row());
          rows.get(3 * i + farm)
              .assertNear(
                  layer.replace('-', '_'),
                  Double.isNaN(value) && !layer.contains("angle") ? 0 : value,
                  1e-4);
        }
      }
      Trial links =
          new Trial(Kind.LINKS, land, folder)
              .with(
                  job ->
                      job.setTerrain(one.job.getTerrain())
                          .putFields("targets.height", "tip_height")
                          .getSightBuilder()
                          .setObserverHeight(2));
      links.job.getObserversBuilder().addFiles(viewpoints);
      links.job.getLinksBuilder().setCsvOnly(true).addTargets(one.job.getZtv().getTurbines(0));
      List<TableRow> lines = links.run().rows("links.csv");
      Field surface = Land.read(one.job.getTerrain().getSurface(0)).elevations();
      for (int i = 0; i < cells.size(); i++) {
        Cell cell = cells.get(i);
        assertAgree(
            rows.get(3 * i + farm),
            lines.subList(3 * i, 3 * i + 3),
            surface.at(cell.column(), cell.row()) > land.at(cell.column(), cell.row()) + 2);
      }
    }
  }

  private static void assertAgree(TableRow viewpoint, List<TableRow> links, boolean isCovered) {
    TableRow nearest =
        Collections.min(links, Comparator.comparingDouble(link -> link.number("distance")));
    viewpoint.assertNear("nearest_distance", nearest.number("distance"), 2e-3);
    viewpoint.assertNear("nearest_azimuth", nearest.number("azimuth"), 2e-4);
    viewpoint.assertNear(
        "tips",
        isCovered
            ? 0
            : links.stream()
                .filter(link -> link.number("distance") <= 2500)
                .mapToDouble(link -> link.number("visible"))
                .sum(),
        0);
  }

  @Test
  void aDevelopmentIsTheShareOfItsSamplesThatAViewshedCounts() {
    Land land = land(false);
    Trial trial =
        new Trial(Kind.ZTV, land, folder).with(job -> job.getObserversBuilder().setSpacing(120));
    String solar =
        trial.file(
            "solar.csv",
            Shapes.csv(List.of(new Shapes(land.grid()).star(new Random(1), 90, 70, 18))));
    trial
        .job
        .getZtvBuilder()
        .addDevelopment(solar)
        .setHeight(3)
        .addViewpoints(
            trial.file("viewpoints.csv", "id,x,y", "inn," + Places.of(land, new Cell(92, 72))));
    trial
        .job
        .getOutputBuilder()
        .addExports("gpkg")
        .addExports("kmz")
        .addLayers("vertical-angle")
        .setPerObserver(true);
    Result result = trial.run();
    Result viewshed =
        new Trial(Kind.VIEWSHED, land, folder)
            .sight(sight -> sight.setObserverHeight(3).setTargetHeight(2))
            .with(job -> job.getObserversBuilder().addFiles(solar).setSpacing(120))
            .run();
    Field counts = viewshed.layer("visibility");
    double samples = viewshed.figure("observers");
    assertThat(result.figure("samples")).isEqualTo(samples).isGreaterThan(40);
    assertThat(result.manifest().getLayers(0).getName()).isEqualTo("share-seen");
    result.assertLayer("share-seen", 1e-5, (column, row) -> 100 * counts.at(column, row) / samples);
    assertThat(result.figure("visible_area")).isEqualTo(viewshed.figure("visible_area"));
    assertThat(result.figure("share_10_20_area"))
        .isPositive()
        .isEqualTo(
            900.0
                * (double)
                    land.cells().stream()
                        .map(cell -> 10 * counts.at(cell.column(), cell.row()))
                        .filter(tenfold -> tenfold > samples && tenfold <= 2 * samples)
                        .count());
    result
        .rows("viewpoints.csv")
        .get(0)
        .assertNear("share_seen", 100 * counts.at(92, 72) / samples, 1e-4);
    String words =
        result.manifest().getSummaryList()
            + " "
            + result.manifest().getLayersList()
            + result.notes()
            + result.lines("share-seen.qml")
            + result.lines("observers.csv").get(0);
    assertThat(words).doesNotContainPattern("(?i)turbine|\\btips?|\\bhubs?|blade");
    assertThat(result.file("visible.gpkg")).exists();
  }

  @Test
  void aDevelopmentMayStandOnRoofsAndNeedsAHeight() {
    Land ground =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(40, 40, 5), (column, row) -> 0);
    Screens hall =
        Screens.of(
            ground,
            folder.resolve("dsm.tif"),
            (column, row) -> new Window(10, 10, 12, 12).contains(column, row) ? 8 : 0);
    Trial trial = hall.trial(Kind.ZTV, folder);
    trial
        .job
        .getZtvBuilder()
        .addDevelopment(
            trial.file(
                "roof.csv",
                Shapes.csv(List.of(new Shapes(ground.grid()).box(10.5, 10.5, 21.5, 21.5)))));
    assertThat(trial.refusal()).contains("line 2", "Give --height");
    trial.job.getZtvBuilder().setHeight(1);
    assertThat(trial.run().notes()).contains("add --stand-on ground,surface");
    trial.job.getTerrainBuilder().setStandOn(StandOn.GROUND).setTargetsStandOn(StandOn.SURFACE);
    Result result = trial.run();
    assertThat(result.rows("observers.csv")).allSatisfy(row -> row.assertNear("elevation", 9, 0));
    assertThat(result.layer("share-seen").at(15, 15)).isZero();
    assertThat(result.layer("share-seen").at(0, 0)).isPositive();
  }
}
