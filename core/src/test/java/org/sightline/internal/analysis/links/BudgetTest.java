package org.sightline.internal.analysis.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.LinksOptions;

/** The Fresnel height for one end, the margin, and groups by margin. */
class BudgetTest {
  @TempDir Path folder;

  /** A plain, with a wall of 40 m at 2,500 m. */
  private Trial overAWall(double megahertz, String... rows) {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.projectedGrid(401, 3, 10),
            (column, row) -> column == 250 ? 40 : 0);
    return new Trial(Kind.LINKS, land, folder)
        .flat()
        .from(rows)
        .with(job -> job.getLinksBuilder().setFrequency(megahertz));
  }

  @Test
  void theFresnelHeightOfOneEndIsGeometry() {
    TableRow link =
        overAWall(900, "x,y,height", "5,-15,30", "4005,-15,20").run().rows("links.csv").get(0);
    double needed = 40 + 0.6 * Math.sqrt(299.8 / 900 * 2500 * 1500 / 4000);
    link.assertNear("from_fresnel_height_needed", 20 + (needed - 20) * 4000 / 1500, 2e-3);
    link.assertNear("to_fresnel_height_needed", 30 + (needed - 30) * 4000 / 2500, 2e-3);
    assertThat(link.fields()).doesNotContainKey("margin");
  }

  @Test
  void anEndAtItsFresnelHeightJustReachesTheRatio() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 120, 90);
    Random random = new Random(8);
    for (int round = 0; round < 6; round++) {
      String from = Places.of(land, new Cell(random.nextInt(50), random.nextInt(90)));
      String to = Places.of(land, new Cell(70 + random.nextInt(50), random.nextInt(90)));
      BiFunction<Double, Double, TableRow> link =
          (first, second) ->
              new Trial(Kind.LINKS, land, folder)
                  .from("x,y,height", from + "," + first, to + "," + second)
                  .with(job -> job.getLinksBuilder().setFrequency(433).setCsvOnly(true))
                  .run()
                  .rows("links.csv")
                  .get(0);
      double other = 10.0 + 10 * round;
      TableRow given = link.apply(25.0, other);
      double first = given.number("from_fresnel_height_needed");
      double second = given.number("to_fresnel_height_needed");
      // An end that needs no mast may have room to spare.
      assertThat(link.apply(first, other).number("fresnel_ratio"))
          .isBetween(0.6, first > 0 ? 0.601 : 100);
      assertThat(link.apply(25.0, second).number("fresnel_ratio"))
          .isBetween(0.6, second > 0 ? 0.601 : 100);
    }
  }

  @Test
  void theMarginIsTheWeakerDirectionAndGroupsFollowIt() {
    Trial trial =
        overAWall(
            900,
            "id,x,y,height,power (dBm),gain,sensitivity",
            "a,5,-15,30,20,19,-99",
            "b,4005,-15,20,,3,-110",
            "c,505,-15,30,-60,0,-40");
    trial.job.getLinksBuilder().setPower(14).setSensitivity(-80);
    Result result = trial.run();
    TableRow link = result.rows("links.csv").get(0);
    assertThat(link.number("diffraction_loss")).isGreaterThan(10);
    link.assertNear(
        "margin",
        14 + 19 + 3 - link.number("free_space_loss") - link.number("diffraction_loss") + 99,
        2e-3);
    assertThat(link.number("margin")).isPositive();
    assertThat(result.lines("links.csv").get(0))
        .endsWith("over_voids,from_fresnel_height_needed,to_fresnel_height_needed,margin");
    assertThat(result.rows("observers.csv"))
        .map(row -> row.text("group") + row.text("radio_group"))
        .containsExactly("11", "21", "12");
    assertThat(result.figure("working_links")).isEqualTo(1);
    assertThat(result.figure("radio_groups")).isEqualTo(2);
    Result visible =
        trial.with(job -> job.getLinksBuilder().setOnly(LinksOptions.Only.VISIBLE)).run();
    assertThat(visible.rows("links.csv")).map(row -> row.text("to")).containsExactly("c");
    assertThat(visible.lines("observers.csv")).isEqualTo(result.lines("observers.csv"));
  }

  @Test
  void aGapInATableOfTransceiversIsNotPassedOver() {
    Trial trial = overAWall(900, "x,y,power,sensitivity", "5,-15,20,-99", "505,-15,,-110");
    assertThat(trial.run().notes()).contains("only a sensitivity is given for 1 end");
    assertThat(trial.with(job -> job.getLinksBuilder().setPower(14)).run().notes())
        .doesNotContain("sensitivity");
  }

  @Test
  void aboveSixGigahertzOnlyAClearLinkHasAMargin() {
    Trial trial = overAWall(18_000, "x,y,height,power", "5,-15,30,20");
    trial
        .job
        .getLinksBuilder()
        .setGain(35)
        .addTargets(
            trial.file(
                "targets.csv", "x,y,height,sensitivity", "2005,-15,30,-70", "4005,-15,20,-70"));
    List<TableRow> links = trial.run().rows("links.csv");
    links.get(0).assertNear("margin", 20 + 70 - (92.4 + 20 * Math.log10(18 * 2)) + 70, 2e-3);
    links.get(1).assertNear("margin", Double.NaN, 0);
  }

  @Test
  void columnsOfTheSameNamesStopOnlyAJobThatMeansABudget() {
    Trial trial = overAWall(900, "x,y,gain,power", "5,-15,2500000,", "505,-15,90000,mains");
    assertThat(trial.run().notes()).contains("not used for a margin");
    assertThat(trial.with(job -> job.getLinksBuilder().setPower(30)).refusal())
        .contains("line 2, field gain", "--field observers.gain=");
    assertThat(trial.with(job -> job.putFields("gain", "").putFields("power", "")).run().notes())
        .contains("no end has a sensitivity");
    assertThat(trial.with(job -> job.getLinksBuilder().setSensitivity(90)).refusal())
        .contains("--sensitivity: 90 is out of range");
    assertThat(trial.with(job -> job.getLinksBuilder().clearFrequency()).refusal())
        .contains("Give --frequency too");
  }
}
