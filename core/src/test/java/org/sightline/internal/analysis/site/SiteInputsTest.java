package org.sightline.internal.analysis.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SiteOptions;

/** On three rooms in a row, each of 20 x 20 cells of 100 m2, whose walls are columns 20 and 41. */
class SiteInputsTest {
  private static final String[] ONE_IN_EACH_ROOM = {
    "id,x,y", "west,105,-105", "middle,305,-105", "east,505,-105"
  };

  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void build() {
    land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(62, 20, 10, 10),
            (column, row) -> column == 61 && row < 5 ? Double.NaN : column % 21 == 20 ? 50 : 0);
  }

  private Trial site(Consumer<SiteOptions.Builder> options) {
    return new Trial(Kind.SITE, land, folder)
        .flat()
        .with(job -> options.accept(job.getSiteBuilder()));
  }

  private Trial oneFor(String... demand) {
    Trial trial = site(options -> options.setCount(1)).from(ONE_IN_EACH_ROOM);
    return trial.with(job -> job.getSiteBuilder().addDemand(trial.file("demand.csv", demand)));
  }

  private String raster(Land.Relief values) {
    return Land.write(folder.resolve("weights.tif"), land.grid(), values).path();
  }

  private static String box(int west, int east) {
    return "\"POLYGON (("
        + west
        + " 0,"
        + east
        + " 0,"
        + east
        + " -200,"
        + west
        + " -200,"
        + west
        + " 0))\"";
  }

  private static List<String> idsOf(Result result) {
    return result.rows("sites.csv").stream().map(row -> row.text("id")).toList();
  }

  @Test
  void pointsAddUpAndThoseThatCannotCountAreTold() {
    Result result =
        oneFor(
                "x,y,weight",
                "15,-15,4",
                "515,-15,2.5",
                "516,-16,1",
                "595,-195,",
                "615,-5,7",
                "9000,0,100")
            .run();
    assertThat(idsOf(result)).containsExactly("east");
    assertThat(List.of(result.figure("covered"), result.figure("demand")))
        .containsExactly(4.5, 8.5);
    assertThat(result.notes())
        .contains(
            "1 feature off the grid",
            "1 feature without a weight",
            "Demand totalling 7 lies on voids");
    result.assertLayer(
        "unseen-demand", 0, (column, row) -> column == 1 && row == 1 ? 4 : Double.NaN);
  }

  @Test
  void polygonsCountByTheirAreaTimesTheGreatestWeight() {
    Result plain = oneFor("wkt", box(0, 50), box(20, 70), box(250, 310), box(501, 502)).run();
    assertThat(idsOf(plain)).containsExactly("west");
    assertThat(List.of(plain.figure("covered"), plain.figure("demand")))
        .containsExactly(14_000.0, 26_000.0);
    assertThat(plain.notes()).contains("1 polygon containing no cell centre");

    Result weighted =
        oneFor("wkt,weight", box(0, 70) + ",1", box(250, 310) + ",0.5", box(250, 270) + ",3").run();
    assertThat(idsOf(weighted)).containsExactly("middle");
    assertThat(weighted.figure("covered")).isEqualTo(3 * 4000 + 0.5 * 8000);
  }

  @Test
  void aRasterWeighsEachCellHoweverSmallItsValues() {
    String weights =
        raster(
            (column, row) ->
                column < 20 ? 0x1p-80 : column > 41 ? (row + 1) * 0x1p-82 : Double.NaN);
    Result result =
        site(options -> options.setCoverage(100).addDemand(weights)).from(ONE_IN_EACH_ROOM).run();
    assertThat(idsOf(result)).containsExactly("east", "west");
    assertThat(result.figure("covered")).isEqualTo((400 + (20 * 210 - 15) / 4.0) * 0x1p-80);
    assertThat(result.manifest().getAnswer())
        .isEqualTo(
            "2 sites see 100% of the demand. That is the fewest possible among these 3 candidates.");
  }

  @Test
  void aShareOutOfReachGivesAllThatCanBeSeenAndSaysSo() {
    Result result =
        site(options -> options.setCoverage(90)).from(10, 10).from(11, 10).from(30, 10).run();
    assertThat(idsOf(result)).containsExactly("3", "1");
    assertThat(List.of(result.figure("covered"), result.figure("coverable")))
        .containsOnly(100.0 * 42 * 20);
    assertThat(result.manifest().getAnswer())
        .startsWith(
            "These candidates cannot reach 90% coverage: all of them together see 68.01% of the area. 2 sites see everything that can be covered.");
    assertThat(result.notes()).contains("cannot reach 90%", "give more candidates");
  }

  @Test
  void noMoreSitesAreChosenThanAddAnything() {
    Result result = site(options -> options.setCount(5)).from(10, 10).from(11, 10).run();
    assertThat(idsOf(result)).containsExactly("1");
    assertThat(result.notes()).contains("--count asks for 5 sites, but", "is reached with 1 site.");

    Trial met = site(options -> options.setCoverage(20)).from(ONE_IN_EACH_ROOM);
    Result none =
        met.with(job -> job.getSiteBuilder().addExisting(met.file("built.csv", "x,y", "55,-55")))
            .run();
    assertThat(idsOf(none)).isEmpty();
    assertThat(none.figure("fewest_possible")).isZero();
    assertThat(none.figure("covered")).isEqualTo(100.0 * 21 * 20);
  }

  @Test
  void candidatesAlongARoadAreSnappedButExistingSitesStay() {
    Trial trial =
        site(options -> options.setCount(1))
            .from("id,wkt", "road,\"LINESTRING (305 -105,505 -105)\"");
    trial.job.getObserversBuilder().setSpacing(100).setSnap(15);
    trial.job.getSiteBuilder().addExisting(trial.file("built.csv", "id,x,y", "old,195,-105"));
    Result result = trial.run();
    assertThat(result.lines("sites.csv").get(1)).startsWith("1,road-2,415,-105,");
    assertThat(result.lines("observers.csv")).last().asString().startsWith("old,195,-105,1.75,");
  }

  @Test
  void aMaskLimitsFoundAndGivenCandidates() {
    Trial trial = site(options -> options.setCount(1));
    trial.job.getSiteBuilder().addMask(trial.file("parcel.csv", "wkt", box(450, 520)));
    Result found = trial.run();
    assertThat(found.rows("observers.csv"))
        .hasSize(7 * 20)
        .allSatisfy(row -> assertThat(row.number("x")).isBetween(450.0, 520.0));
    Result given = trial.from(ONE_IN_EACH_ROOM).run();
    assertThat(idsOf(given)).containsExactly("east");
    assertThat(given.notes()).contains("--mask leaves out 2 of the 3 candidates");
  }

  @Test
  void noCandidateIsFoundUnderARoof() {
    Screens screens =
        Screens.of(land, folder.resolve("surface.tif"), (column, row) -> row < 15 ? 8 : 0);
    Result result =
        screens.trial(Kind.SITE, folder).with(job -> job.getSiteBuilder().setCount(1)).run();
    assertThat(result.rows("observers.csv"))
        .hasSize(62 * 5)
        .allSatisfy(row -> assertThat(row.number("y")).isLessThan(-150));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    assertThat(site(options -> {}).refusal()).contains("--count", "--coverage");
    assertThat(site(options -> options.setCount(1).setCoverage(5)).refusal())
        .contains("cannot be combined");
    assertThat(site(options -> options.setCount(0)).refusal()).contains("--count: 0");
    assertThat(site(options -> options.setCoverage(101)).refusal()).contains("--coverage: 101");
    assertThat(site(options -> options.setCount(1).setCandidates(9)).from(1, 1).refusal())
        .contains("--candidates");
    assertThat(
            site(options -> options.setCount(1))
                .with(job -> job.getObserversBuilder().setSnap(9))
                .refusal())
        .contains("--snap");
    assertThat(oneFor("x,y,weight", "15,-15,-1").refusal())
        .contains("line 2, field weight: -1 is negative");
    assertThat(oneFor("x,y,weight", "15,-15,0").refusal()).contains("no demand on any cell");
    assertThat(oneFor("x,y", "615,-5").refusal()).contains("All of the demand lies on voids");
    assertThat(oneFor("wkt", "\"LINESTRING (0 0,50 -50)\"").refusal())
        .contains("Give demand as points or polygons");
    assertThat(
            oneFor("wkt", box(0, 50), "POINT (5 -5)")
                .with(job -> job.getObserversBuilder().setSkipInvalid(true))
                .refusal())
        .contains("both points and polygons");
    String negative = raster((column, row) -> column == 3 && row == 2 ? -9 : 1);
    assertThat(site(options -> options.setCount(1).addDemand(negative)).refusal())
        .contains("the value -9 at 35,-25");
    assertThat(
            oneFor("x,y", "5,-5").with(job -> job.getSiteBuilder().addDemand(negative)).refusal())
        .contains("both rasters and features");
    Trial trial = site(options -> options.setCount(1)).from(1, 1);
    trial.job.getSiteBuilder().addMask(trial.file("parcel.csv", "wkt", box(450, 520)));
    assertThat(trial.refusal()).contains("No candidate lies inside --mask");
    trial
        .job
        .getSiteBuilder()
        .addExisting(trial.file("built.csv", "wkt", "\"LINESTRING (0 0,50 -50)\""));
    assertThat(trial.refusal()).contains("Give each existing site as a point");
  }
}
