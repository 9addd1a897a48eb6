package org.sightline.internal.analysis.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.SightOptions;

/** Which links a job has, and what it writes about them. */
class LinksTest {
  @TempDir Path folder;

  /** Level ground of 10 m cells, with a wall of 20 m down column 50. */
  private Land walled() {
    return Land.write(
        folder.resolve("wall.tif"),
        Land.grid(101, 60, 10, 10),
        (column, row) -> column == 50 ? 20 : 0);
  }

  /** Three masts west of the wall, and two east of it. */
  private Trial masts() {
    return new Trial(Kind.LINKS, walled(), folder)
        .flat()
        .from(
            "id,x,y,height",
            "b,105,-105,5",
            "east,905,-105,5",
            "a,205,-305,5",
            "=c,305,-505,5",
            "\"d,e\",805,-505,5");
  }

  private static List<String> pairs(Result result) {
    return result.rows("links.csv").stream()
        .map(link -> link.text("from") + ">" + link.text("to"))
        .toList();
  }

  private static List<String> column(Result result, String file, String name) {
    return result.rows(file).stream().map(row -> row.text(name)).toList();
  }

  private static Trial withPairs(Trial trial, String... lines) {
    return trial.with(
        job -> job.getLinksBuilder().clearPairs().addPairs(trial.file("pairs.csv", lines)));
  }

  @Test
  void aNetworkLinksEachPairOnceInTheOrderOfTheInputAndNumbersItsParts() {
    Result result = masts().run();

    assertThat(pairs(result))
        .containsExactly(
            "b>east",
            "b>a",
            "b>'=c",
            "b>d,e",
            "east>a",
            "east>'=c",
            "east>d,e",
            "a>'=c",
            "a>d,e",
            "'=c>d,e");
    assertThat(column(result, "observers.csv", "links")).containsExactly("2", "1", "2", "2", "1");
    assertThat(column(result, "observers.csv", "group")).containsExactly("1", "2", "1", "1", "2");
    assertThat(result.figure("groups")).isEqualTo(2);
    assertThat(result.manifest().getAnswer()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLinksAreThePairsWithinReach(boolean degrees) {
    Grid grid = degrees ? Globe.grid(10, 70, 300, 200, 0.001, 0.0003) : Land.grid(300, 200, 30, 20);
    Land land = Land.write(folder.resolve("dem.tif"), grid, (column, row) -> 0);
    Random random = new Random(6);
    List<Cell> cells = Places.strewn(land, 70, random);
    int[] radii = random.ints(70, 300, 4000).toArray();
    int[] azimuths = random.ints(70, 0, 360).toArray();
    String[] table = new String[71];
    Arrays.setAll(
        table,
        i ->
            i == 0
                ? "id,x,y,radius,min_radius,azimuth_from,azimuth_to"
                : (i - 1)
                    + ","
                    + Places.of(land, cells.get(i - 1))
                    + ","
                    + radii[i - 1]
                    + ".1,250.1,"
                    + azimuths[i - 1]
                    + ".1,"
                    + (azimuths[i - 1] + 200) % 360
                    + ".1");
    BiPredicate<Integer, Integer> reaches =
        (from, to) -> {
          Coordinate own =
              new Coordinate(land.x(cells.get(from).column()), land.y(cells.get(from).row()));
          Coordinate far =
              new Coordinate(land.x(cells.get(to).column()), land.y(cells.get(to).row()));
          Coordinate way =
              degrees
                  ? Globe.seenFrom(own.x, own.y).apply(far.x, far.y)
                  : new Coordinate(far.x - own.x, far.y - own.y);
          double turn =
              (Math.toDegrees(Math.atan2(way.x, way.y)) - azimuths[from] - 0.1 + 720) % 360;
          return Math.hypot(way.x, way.y) <= radii[from] + 0.1
              && Math.hypot(way.x, way.y) >= 250.1
              && turn <= 200;
        };
    boolean[][] within = new boolean[70][70];
    IntStream.range(0, 70 * 70).forEach(i -> within[i / 70][i % 70] = reaches.test(i / 70, i % 70));
    Function<IntPredicate, List<String>> expected =
        kept ->
            IntStream.range(0, 70 * 70).filter(kept).mapToObj(i -> i / 70 + ">" + i % 70).toList();
    Trial trial =
        new Trial(Kind.LINKS, land, folder)
            .from(table)
            .sight(sight -> sight.setNorth(SightOptions.North.GRID));

    assertThat(pairs(trial.run()))
        .hasSizeGreaterThan(200)
        .isEqualTo(
            expected.apply(
                i -> i / 70 < i % 70 && (within[i / 70][i % 70] || within[i % 70][i / 70])));
    trial.job.getLinksBuilder().addTargets(trial.file("targets.csv", Places.table(land, cells, 2)));
    assertThat(pairs(trial.run())).isEqualTo(expected.apply(i -> within[i / 70][i % 70]));
  }

  @Test
  void aPitchLimitLeavesOutTheLinksBeyondIt() {
    Trial trial =
        new Trial(Kind.LINKS, walled(), folder)
            .from(10, 10)
            .sight(sight -> sight.setPitchFrom(-1).setPitchTo(10));
    trial
        .job
        .getLinksBuilder()
        .addTargets(
            trial.file(
                "t.csv",
                "id,x,y,height",
                "low,155,-105,0",
                "level,155,-105,2",
                "high,155,-105,20"));

    assertThat(pairs(trial.run())).containsExactly("1>level");
  }

  @Test
  void eachTargetHasItsOwnHeightOrElseTheObserversTargetHeight() {
    Trial trial =
        new Trial(Kind.LINKS, walled(), folder)
            .flat()
            .from("id,x,y,height,target_height", "plain,5,-105,20,", "own,5,-105,20,30")
            .sight(sight -> sight.setTargetHeight(7));
    String targets =
        trial.file(
            "t.csv",
            "id,x,y,height,elevation,target_hgt",
            "none,1005,-105,,,",
            "high,1005,-105,21,,",
            "absolute,1005,-105,,18,",
            "qgis,1005,-105,,,24",
            "off,1505,-105,,50,");
    Result result = trial.with(job -> job.getLinksBuilder().addTargets(targets)).run();

    assertThat(column(result, "links.csv", "clearance"))
        .containsExactly("-6.5", "0.5", "-1", "2", "10", "5", "0.5", "-1", "2", "10");
    assertThat(column(result, "targets.csv", "seen_by")).containsExactly("1", "2", "0", "2", "2");
    assertThat(column(result, "targets.csv", "elevation"))
        .containsExactly("7", "21", "18", "24", "50");
    assertThat(result.rows("links.csv").get(4).text("to_height_needed")).isEmpty();
    assertThat(result.notes()).contains("lie under 2 visible links");
  }

  @Test
  void namedPairsKeepTheirDirectionAndSayWhatIsLeftOut() {
    Result result =
        withPairs(masts(), "to;from", "b;a", "'=c;a", "a;b", "b;a", "east;b")
            .sight(sight -> sight.setRadius(500))
            .run();

    assertThat(pairs(result)).containsExactly("b>a", "a>b", "a>'=c");
    assertThat(result.notes()).contains("1 named pair beyond", "line 6", "repeats 1 row");
  }

  @Test
  void anIdMayBeSpeltAsAnotherProgramSavesItUnlessThatFitsTwo() {
    Trial trial =
        masts().from("id,x,y", "Höhe 1,5,-5", "1200,15,-5", "007,25,-5", "08,35,-5", "008,45,-5");

    assertThat(pairs(withPairs(trial, "from,to", "Ho\u0308he\u00A01,1.2E+03", "7.0,08").run()))
        .containsExactly("Höhe 1>1200", "007>08");
    assertThat(withPairs(trial, "from,to", "a,8").refusal())
        .contains("no observer has the id \"8\"");
  }

  @Test
  void wrongIdsAreNamedWithTheirRows() {
    assertThat(withPairs(masts(), "from,to", "a,b", "a,z").refusal())
        .contains("pairs.csv", "line 3", "field to", "no observer has the id \"z\"");
    assertThat(withPairs(masts(), "from,to", "a,a").refusal()).contains("line 2", "with itself");
    assertThat(withPairs(masts(), "from,to", "a,").refusal()).contains("field to", "missing");
    assertThat(withPairs(masts(), "from,to").refusal()).contains("has no pairs");
    assertThat(masts().from("id,x,y", "z,5,-5", "a,15,-5").refusal())
        .contains("line 3: the id \"a\" is repeated from", "line 4");
    Trial targets = masts();
    targets
        .job
        .getLinksBuilder()
        .addTargets(targets.file("t.csv", "name,x,y", "a,5,-5", "a,15,-5"));
    assertThat(targets.refusal())
        .contains("t.csv", "is repeated", "--field targets.id= --field targets.name=");
    assertThat(
            targets
                .with(job -> job.putFields("targets.id", "").putFields("targets.name", ""))
                .run()
                .figure("links"))
        .isEqualTo(10);

    Result skipped =
        withPairs(masts(), "from,to", "a,z", "a,b")
            .with(job -> job.getObserversBuilder().setSkipInvalid(true))
            .run();
    assertThat(pairs(skipped)).containsExactly("a>b");
    assertThat(skipped.notes()).contains("\"z\"");
  }

  @Test
  void aTargetOffTheGridIsAnErrorUnlessItIsSkipped() {
    Trial trial = masts();
    trial.job.getLinksBuilder().addTargets(trial.file("t.csv", "x,y", "5000,-5", "15,-5"));

    assertThat(trial.refusal()).contains("t.csv", "line 2: the target is off the grid");
    assertThat(pairs(trial.with(job -> job.getObserversBuilder().setSkipInvalid(true)).run()))
        .hasSize(5)
        .allMatch(pair -> pair.endsWith(">2"));
  }

  @Test
  void tooManyPairsAreRefusedNamingTheRadius() {
    Land land =
        Land.write(folder.resolve("dem.tif"), Land.grid(150, 150, 10, 10), (column, row) -> 0);
    Trial trial =
        new Trial(Kind.LINKS, land, folder).with(job -> job.getObserversBuilder().setGrid(10));

    assertThat(trial.refusal()).contains("about 250,000,000 pairs", "Give a --radius");
    assertThat(
            trial
                .sight(sight -> sight.setRadius(10))
                .with(job -> job.getLinksBuilder().setCsvOnly(true))
                .run()
                .figure("links"))
        .isEqualTo(2 * 150 * 149);
  }

  private String answer(double height, Consumer<LinksOptions.Builder> options) {
    Trial trial =
        new Trial(Kind.LINKS, walled(), folder)
            .flat()
            .from(10, 10)
            .sight(sight -> sight.setObserverHeight(height).setTargetHeight(10));
    trial.job.getLinksBuilder().addTargetPointsBuilder().setX(705).setY(-105);
    options.accept(trial.job.getLinksBuilder());
    return trial.run().manifest().getAnswer();
  }

  @Test
  void oneLinkIsAnsweredInASentenceEvenIfItIsNotListed() {
    String blocked =
        "The line of 600 m from the observer to the target is blocked after 400 m, at 505,-105, and"
            + " needs a mast of 40 m at the observer, or of 28 m at the target.";

    assertThat(answer(4, options -> {})).isEqualTo(blocked);
    assertThat(answer(4, options -> options.setOnly(LinksOptions.Only.VISIBLE))).isEqualTo(blocked);
    // At the wall the first Fresnel zone has a radius of 6.32 m, and the line passes 2 m above.
    assertThat(answer(46, options -> options.setFrequency(1000)))
        .contains(
            "is clear by 2 m",
            "only 40 m at the observer, or of 7 m at the target",
            "must be raised by 1.8 m to clear 60%",
            "88 dB in free space");
    assertThat(withPairs(masts(), "from,to", "a,east").run().manifest().getAnswer())
        .contains("from \"a\" to \"east\" is blocked");
  }

  @Test
  void profilesHaveTheEndsAndEveryCrossingFromTheStart() {
    Land land = walled();
    Land shed =
        Land.write(folder.resolve("shed.tif"), land.grid(), (column, row) -> column == 49 ? 3 : 0);
    Trial trial =
        new Trial(Kind.LINKS, land, folder).flat().from("x,y,height", "525,-115,30", "485,-95,10");
    trial.job.getTerrainBuilder().setBuildings(shed.path());
    trial.job.getLinksBuilder().setFrequency(299.8);

    assertThat(trial.run().lines("profiles.csv"))
        .containsExactly(
            "from,to,distance,x,y,ground,surface,sightline,clearance,fresnel_radius",
            "1,2,0,525,-115,0,0,30,30,0",
            "1,2,11.18,515,-110,0,0,25,25,2.896",
            "1,2,22.361,505,-105,20,20,20,0,3.344",
            "1,2,33.541,495,-100,0,3,15,12,2.896",
            "1,2,44.721,485,-95,0,0,10,10,0");
    assertThat(masts().with(job -> job.getLinksBuilder().setProfiles(9)).run().file("profiles.csv"))
        .doesNotExist();
    Result visible =
        masts()
            .with(job -> job.getLinksBuilder().setProfiles(4).setOnly(LinksOptions.Only.VISIBLE))
            .run();
    assertThat(
            visible.rows("profiles.csv").stream()
                .map(row -> row.text("from") + row.text("to"))
                .distinct())
        .hasSize(4);
  }

  @Test
  void theGeoPackageHasTheTablesRowsAsLinesAndTheObstructionsAsPoints() {
    Result result = masts().with(job -> job.getLinksBuilder().setFrequency(900)).run();
    Tools.run(
        "ogr2ogr -f CSV -lco GEOMETRY=AS_WKT {} {}",
        folder.resolve("layers"),
        result.file("links.gpkg"));
    List<TableRow> lines = TableRow.allIn(folder.resolve("layers/links.csv"));
    List<TableRow> points = TableRow.allIn(folder.resolve("layers/obstructions.csv"));

    List<TableRow> links = result.rows("links.csv");
    assertThat(lines).hasSameSizeAs(links);
    for (int i = 0; i < links.size(); i++) {
      for (String name : links.get(i).fields().keySet()) {
        if (!name.matches("from|to")) {
          lines.get(i).assertNear(name, links.get(i).number(name), 1e-9);
        }
      }
    }
    assertThat(lines.get(0).text("WKT")).isEqualTo("LINESTRING Z (105 -105 5,905 -105 5)");
    assertThat(lines.get(9).fields()).containsEntry("from", "=c").containsEntry("to", "d,e");
    assertThat(points).hasSize(6);
    assertThat(points.get(0).fields())
        .containsEntry("WKT", "POINT Z (505 -105 20)")
        .containsEntry("to", "east");
  }

  @Test
  void aGeoPackageOfManyLinksHasThemAllAndIndexesOnlyItsSmallLayer() {
    Land land = walled();
    // Only the last of these 449 masts is east of the wall.
    List<String> masts = new ArrayList<>(List.of("x,y"));
    for (int i = 0; i < 448; i++) {
      masts.add(land.x(i % 20) + "," + land.y(i / 20));
    }
    masts.add(land.x(60) + "," + land.y(0));
    Result result =
        new Trial(Kind.LINKS, land, folder).flat().from(masts.toArray(String[]::new)).run();
    String query =
        "SELECT count(*) AS n, sum(visible) AS seen, max(distance) AS longest,"
            + " HasSpatialIndex('links', 'geom') AS lines,"
            + " (SELECT count(*) FROM rtree_obstructions_geom) AS points FROM links";

    assertThat(Tools.run("ogrinfo -ro -q -sql {} {}", query, result.file("links.gpkg")))
        .contains(
            "n (Integer) = 100576",
            "seen (Integer) = 100128",
            "longest (Real) = 639.062",
            "lines (Integer) = 0",
            "points (Integer) = 448");
    assertThat(Tools.run("ogrinfo -ro -q -fid 100576 {} links", result.file("links.gpkg")))
        .contains("from (String) = 448", "to (String) = 449", "LINESTRING Z (75 -225 ");
  }

  @Test
  void anIdKeepsEveryCharacterInEveryFile() {
    String id = "Höhe \uD83D\uDCE1";
    Result result = masts().from("id,x,y", id + ",5,-5").run();

    assertThat(column(result, "links.csv", "to")).contains(id);
    assertThat(Tools.run("ogrinfo -al -q {}", result.file("links.gpkg")))
        .contains("to (String) = " + id);
  }

  @Test
  void theBytesDoNotDependOnTheSplit() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 700, 300);
    Random random = new Random(7);
    for (int observers : new int[] {2, 60}) {
      Trial trial =
          new Trial(Kind.LINKS, land, folder)
              .from(Places.table(land, Places.strewn(land, observers, random), 90));
      if (observers == 2) {
        trial
            .job
            .getLinksBuilder()
            .setOnly(LinksOptions.Only.VISIBLE)
            .addTargets(
                trial.file("t.csv", Places.table(land, Places.strewn(land, 20_000, random), 9)));
      }
      Result whole = trial.split(1024, 1).run();
      Result split = trial.split(64, 7).run();

      split.assertSameAs(whole);
      assertThat(split.file("report.html")).hasSameBinaryContentAs(whole.file("report.html"));
      assertThat(whole.figure("visible_links")).isGreaterThan(100);
    }
  }

  @Test
  void aSeriesGivesTheLinksGainedAndLostByTheirIds() {
    Trial trial = new Trial(Kind.LINKS, walled(), folder).flat();
    Location masts = Location.of(folder + "/masts.csv");
    trial.job.getObserversBuilder().addFiles(masts.path());
    trial.job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder().setKeep(1);
    // Links that are not listed count too.
    trial.job.getLinksBuilder().setOnly(LinksOptions.Only.HIDDEN);
    masts.write("id,x,y,height\nb,105,-105,5\na,205,-305,5\ngone,305,-505,5\neast,905,-105,5\n");
    Result first = trial.run();
    assertThat(first.file("changes.csv")).doesNotExist();

    masts.write("id,x,y,height\neast,905,-105,5\na,205,-305,50\nb,105,-105,5\n=new,805,-505,5\n");
    Result second = trial.run();
    assertThat(second.lines("changes.csv"))
        .containsExactly(
            "from,to,change",
            "a,'=new,gained",
            "east,'=new,gained",
            "east,a,gained",
            "a,gone,lost",
            "b,gone,lost");
    assertThat(List.of(second.figure("gained_links"), second.figure("lost_links")))
        .containsExactly(3.0, 2.0);
    assertThat(first.folder()).doesNotExist();
    assertThat(trial.run().folder()).isEqualTo(second.folder());

    Location.of(second.file(".state").toString()).delete();
    masts.write("id,x,y,height\neast,905,-105,5\na,205,-305,50\n");
    Result third = trial.run();
    assertThat(third.notes()).contains("this run is not compared with it");
    assertThat(third.file("changes.csv")).doesNotExist();
  }

  @Test
  void aLargeSeriesFindsTheSameChangesAsTheTablesShow() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 60, 50);
    Trial trial =
        new Trial(Kind.LINKS, land, folder).with(job -> job.getObserversBuilder().setGrid(60));
    trial.job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder();
    trial.job.getLinksBuilder().setOnly(LinksOptions.Only.VISIBLE).setCsvOnly(true);
    Set<String> before =
        new HashSet<>(pairs(trial.sight(sight -> sight.setObserverHeight(1)).run()));
    Result result = trial.sight(sight -> sight.setObserverHeight(3).setRadius(1500)).run();
    Set<String> now = new HashSet<>(pairs(result));

    assertThat(result.figure("links")).as("enough for several groups").isGreaterThan(200_000);
    Set<String> expected = new HashSet<>();
    now.stream()
        .filter(pair -> !before.contains(pair))
        .forEach(pair -> expected.add(pair + "gained"));
    before.stream()
        .filter(pair -> !now.contains(pair))
        .forEach(pair -> expected.add(pair + "lost"));
    List<String> changes =
        result.rows("changes.csv").stream()
            .map(row -> row.text("from") + ">" + row.text("to") + row.text("change"))
            .toList();
    assertThat(changes.stream().sorted().toList()).isEqualTo(expected.stream().sorted().toList());
    assertThat(Math.min(result.figure("gained_links"), result.figure("lost_links")))
        .isGreaterThan(100);
  }
}
