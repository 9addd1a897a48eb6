package org.sightline.internal.analysis.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.EverySubset;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SiteOptions;
import org.sightline.proto.TerrainOptions;

class SiteTest {
  private static final double HEIGHT = 10;

  @TempDir Path folder;

  private Land crop(Window window) {
    return Land.read(Shared.bigTujunga())
        .crop(folder.resolve(window.column() + "_" + window.row() + ".tif"), window);
  }

  private Trial site(Land land, Consumer<SiteOptions.Builder> options) {
    return new Trial(Kind.SITE, land, folder).with(job -> options.accept(job.getSiteBuilder()));
  }

  private static List<BitSet> viewsFrom(Land land, List<Cell> cells) {
    List<BitSet> views = new ArrayList<>();
    for (Cell from : cells) {
      BruteForce eye = BruteForce.over(land, from.column(), from.row(), HEIGHT, BruteForce.EARTH);
      BitSet view = new BitSet();
      land.cells()
          .forEach(
              to ->
                  view.set(
                      land.grid().bounds().index(to.column(), to.row()),
                      eye.sees(to.column(), to.row(), 0) == 1));
      views.add(view);
    }
    return views;
  }

  private static List<Integer> idsOf(Result result) {
    return result.rows("sites.csv").stream().map(row -> (int) row.number("id")).toList();
  }

  private static long[] areasOf(Land land) {
    return LongStream.generate(() -> 900).limit(land.grid().bounds().area()).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void onRealTerrainTheChoiceAndItsBoundAreThoseOfTryingEverySubset(int seed) {
    Random random = new Random(seed);
    Land land = crop(new Window(random.nextInt(1100), random.nextInt(580), 70, 50));
    // The last has too many candidates for the search to go through them all.
    List<Cell> cells = Places.strewn(land, seed == 6 ? 70 : 14, random);
    int count = seed == 6 ? 3 : 2 + seed % 4;
    EverySubset truth = new EverySubset(viewsFrom(land, cells), areasOf(land));
    double best = (double) truth.best(count);

    Result result =
        site(land, options -> options.setCount(count))
            .from(Places.table(land, cells, HEIGHT))
            .run();
    assertThat(result.figure("covered"))
        .isEqualTo((double) truth.covered(idsOf(result)))
        .isGreaterThanOrEqualTo(0.99 * best);
    assertThat(result.figure("best_possible")).isBetween(best, 1.05 * best);
    assertThat(result.figure("coverable")).isEqualTo((double) truth.best(cells.size()));
    assertThat(result.manifest().getAnswer())
        .contains(
            count + " sites see", "the best possible among these " + cells.size() + " candidates");

    double percent = Math.floor(100 * best / result.figure("demand"));
    Result fewest =
        site(land, options -> options.setCoverage(percent))
            .from(Places.table(land, cells, HEIGHT))
            .run();
    int needed = truth.fewest((long) Math.ceil(percent / 100 * result.figure("demand")));
    assertThat(idsOf(fewest)).hasSize(needed);
    assertThat(fewest.figure("fewest_possible")).isEqualTo(needed);
    assertThat(fewest.figure("covered_share")).isGreaterThanOrEqualTo(percent);
  }

  @Test
  void theTableAndTheMapsAgreeWithBruteForceBesideExistingSites() {
    Land land = crop(new Window(400, 300, 90, 70));
    List<Cell> cells = Places.strewn(land, 14, new Random(7));
    List<BitSet> views = viewsFrom(land, cells);
    EverySubset truth = new EverySubset(views, areasOf(land));
    Trial trial =
        site(land, options -> options.setCount(3))
            .from(Places.table(land, cells.subList(0, 12), HEIGHT));
    trial
        .job
        .getSiteBuilder()
        .addExisting(trial.file("built.csv", Places.table(land, cells.subList(12, 14), HEIGHT)));
    Result result = trial.split(64, 2).run();

    List<Integer> sites = new ArrayList<>(List.of(12, 13));
    assertThat(result.figure("covered_by_existing")).isEqualTo((double) truth.covered(sites));
    sites.addAll(idsOf(result));
    assertThat(result.lines("sites.csv"))
        .hasSize(4)
        .startsWith("rank,id,x,y,gain,covered,alone,number");
    for (int rank = 1; rank <= 3; rank++) {
      TableRow row = result.rows("sites.csv").get(rank - 1);
      List<Integer> others = new ArrayList<>(sites);
      others.remove(rank + 1);
      row.assertNear("rank", rank, 0);
      row.assertNear("number", sites.get(rank + 1) + 1, 0);
      row.assertNear("x", land.x(cells.get(sites.get(rank + 1)).column()), 0.01);
      row.assertNear("covered", (double) truth.covered(sites.subList(0, rank + 2)), 0);
      row.assertNear(
          "gain", row.number("covered") - (double) truth.covered(sites.subList(0, rank + 1)), 0);
      row.assertNear("alone", (double) (truth.covered(sites) - truth.covered(others)), 0);
    }

    List<BitSet> withExisting =
        views.subList(0, 12).stream().map(view -> (BitSet) view.clone()).toList();
    withExisting.forEach(view -> views.subList(12, 14).forEach(view::or));
    assertThat(result.figure("covered"))
        .isEqualTo((double) new EverySubset(withExisting, areasOf(land)).best(3));

    Window all = land.grid().bounds();
    BiFunction<Integer, Integer, List<Integer>> seeing =
        (column, row) ->
            sites.stream().filter(site -> views.get(site).get(all.index(column, row))).toList();
    result.assertLayer("visibility", 0, (column, row) -> seeing.apply(column, row).size());
    result.assertLayer(
        "alone",
        0,
        (column, row) ->
            seeing.apply(column, row).size() == 1
                ? Math.max(0, sites.indexOf(seeing.apply(column, row).get(0)) - 1)
                : Double.NaN);
    result.assertLayer(
        "coverage",
        0,
        (column, row) ->
            !seeing.apply(column, row).isEmpty()
                ? 2
                : views.stream().anyMatch(view -> view.get(all.index(column, row))) ? 1 : 0);
    assertThat(
            result.rows("observers.csv").stream()
                .map(row -> row.text("role"))
                .collect(Collectors.groupingBy(role -> role, Collectors.counting())))
        .isEqualTo(Map.of("candidate", 9L, "chosen", 3L, "existing", 2L));
    Tools.run("ogr2ogr -f CSV {} {}", result.file("points.csv"), result.file("sites.gpkg"));
    assertThat(result.rows("points.csv"))
        .zipSatisfy(
            result.rows("sites.csv"),
            (point, row) ->
                row.fields()
                    .keySet()
                    .forEach(column -> point.assertNear(column, row.number(column), 1e-3)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void visibilityIsTheViewshedFromTheSitesOnAnyTiling(boolean inDegrees) {
    Land plain = Land.mountains(folder.resolve("plain.tif"), 580, 150);
    Land ground =
        Land.write(
            folder.resolve("dem.tif"),
            plain.grid(),
            (column, row) -> column / 20 == 3 && row > 90 ? Double.NaN : plain.at(column, row));
    Screens screens = Screens.strewn(ground, new Random(3), folder.resolve("surface.tif"));
    Trial trial = screens.trial(Kind.SITE, folder);
    if (inDegrees) {
      Path dem = folder.resolve("degrees.tif");
      Tools.run(
          "gdal_translate -q -a_srs EPSG:4326 -a_ullr 10 60.04 10.3 60 {} {}", ground.path(), dem);
      trial = new Trial(Kind.SITE, Land.read(dem.toString()), folder);
    }
    trial.sight(
        sight ->
            sight
                .setRadius(1500)
                .setMinRadius(60)
                .setObserverHeight(12)
                .setTargetHeight(2)
                .setAzimuthFrom(20)
                .setAzimuthTo(310)
                .setPitchTo(12));
    trial.job.getSiteBuilder().setCount(5).setCandidates(50);
    Result result = trial.split(1024, 1).run();
    // With many threads, each has too little memory for a whole view, and hands it on in parts.
    Result split = trial.split(64, 10_000).run();
    split.assertSameAs(result);
    assertThat(split.manifest().getAnswer()).isEqualTo(result.manifest().getAnswer());

    trial
        .job
        .setAnalysis(Kind.VIEWSHED)
        .clearSite()
        .getObserversBuilder()
        .addFiles(result.file("sites.csv").toString());
    trial.job.getTerrainBuilder().setGrid(TerrainOptions.GridChoice.DEM);
    Result viewshed =
        trial.split(256, 2).sight(sight -> sight.setNorth(SightOptions.North.TRUE)).run();
    result.assertLayer("visibility", 0, viewshed.layer("visibility")::at);
    assertThat(result.figure("covered")).isEqualTo(viewshed.figure("visible_area"));
  }

  @Test
  void tenSitesBeatTheBestCellsOfTotalAndTheHighestPeaks() {
    Land land = Land.read(Shared.bigTujunga());
    Field areas =
        new Trial(Kind.TOTAL, land, folder)
            .with(job -> job.getTotalBuilder().setSectors(36))
            .run()
            .layer("area");
    Result result = site(land, options -> options.setCount(10)).run();
    assertThat(result.figure("proven_share")).isGreaterThan(97);
    // The rivals are tried both as they come, and kept 3 km apart as a planner would.
    for (Field ranking : List.of(areas, land.elevations())) {
      for (int apart : new int[] {2, 100}) {
        Trial viewshed = new Trial(Kind.VIEWSHED, land, folder);
        tenBest(ranking, apart).forEach(cell -> viewshed.from(cell.column(), cell.row()));
        assertThat(result.figure("covered"))
            .isGreaterThan(1.1 * viewshed.run().figure("visible_area"));
      }
    }
  }

  /** The ten highest local peaks that lie at least {@code apart} cells from each other. */
  private static List<Cell> tenBest(Field values, int apart) {
    List<Cell> best = new ArrayList<>();
    Cell.allIn(values.window()).stream()
        .filter(
            cell ->
                IntStream.range(0, 9)
                    .noneMatch(
                        i ->
                            values.at(cell.column() + i % 3 - 1, cell.row() + i / 3 - 1)
                                > values.at(cell.column(), cell.row())))
        .sorted(Comparator.comparingDouble(cell -> -values.at(cell.column(), cell.row())))
        .forEachOrdered(
            cell -> {
              if (best.size() < 10
                  && best.stream()
                      .allMatch(
                          other ->
                              Math.hypot(other.column() - cell.column(), other.row() - cell.row())
                                  >= apart)) {
                best.add(cell);
              }
            });
    return best;
  }

  @Test
  void aSeriesMapsWhatANewChoiceGainsAndLoses() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 150, 100);
    Trial trial =
        site(land, options -> options.setCount(1).setCandidates(12))
            .sight(sight -> sight.setRadius(600))
            .split(64, 2);
    trial.job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder();
    Result first = trial.run();
    Result second = trial.with(job -> job.getSiteBuilder().setCount(3)).run();
    assertThat(second.figure("gained_area") - second.figure("lost_area"))
        .isPositive()
        .isEqualTo(second.figure("covered") - first.figure("covered"));
  }
}
