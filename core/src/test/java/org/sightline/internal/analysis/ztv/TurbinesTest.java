package org.sightline.internal.analysis.ztv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;

class TurbinesTest {
  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void writeLevelGround() {
    land = Land.write(folder.resolve("dem.tif"), Land.grid(20, 20, 10, 10), (column, row) -> 300);
  }

  private Trial table(String columns, String values) {
    return Farm.trial(land, folder, "x,y," + columns, "55,-55," + values);
  }

  private static double tipOf(Trial trial) {
    return trial.run().rows("observers.csv").get(0).number("elevation") - 300;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hub_height,tip_height|100,150|150",
        "hub_height,rotor_diameter|100,120|160",
        "hub_height,tip_height,rotor_diameter|100,,120|160",
        "hub_height,tip_height|100,100|100",
        "Hub Height (m),Total height (ft)|100,500|152.4",
        "hub_height,rotor_diam|100,90|145"
      })
  void theTipComesFromItsOwnFieldOrFromTheRotor(String columns, String values, double tip) {
    assertThat(tipOf(table(columns, values))).isCloseTo(tip, within(1e-9));
  }

  @Test
  void anyTwoSizesGiveTheThird() {
    Result given = table("hub_height,tip_height", "90,150").run();
    table("tip_height,rotor_diameter", "150,120").run().assertSameAs(given);
    table("tip_height,rotor_diameter", "150,120")
        .with(job -> job.putDefaults("hub_height", "70"))
        .run()
        .assertSameAs(given);
  }

  @Test
  void aTipAloneCountsForTipsAndNotForHubs() {
    Result alone = table("tip_height", "150").layers("vertical-angle").run();
    Result whole = table("hub_height,tip_height", "90,150").layers("vertical-angle").run();
    alone.assertLayer("tips", 0, whole.layer("tips")::at);
    alone.assertLayer("vertical-angle", 1e-4, whole.layer("vertical-angle")::at);
    assertThat(alone.figure("hub_visible_area")).isZero();
    assertThat(alone.rows("observers.csv").get(0).text("hub_height")).isEmpty();
    assertThat(alone.notes()).contains("Only a tip_height is given for 1 turbine");
  }

  @Test
  void legendsNameTheFarmsOfEachSet() {
    Land walled =
        Land.write(
            folder.resolve("walled.tif"),
            Land.grid(40, 40, 10, 10),
            (column, row) -> column == 20 && row < 25 ? 300 : 0);
    Result result =
        Farm.trial(
                walled,
                folder,
                "x,y,tip_height,farm",
                "55,-55,30,Black <Hill>",
                "355,-55,30,Whitelaw")
            .run();
    assertThat(result.lines("farms.qml"))
        .anyMatch(line -> line.contains("label=\"Black &lt;Hill> + Whitelaw\""))
        .anyMatch(line -> line.contains("label=\"Whitelaw\""));
    assertThat(String.join("", result.lines("report.html")))
        .contains("+ Whitelaw")
        .doesNotContain("<Hill>");
  }

  @Test
  void aRowsRotorHoldsOverADefaultTip() {
    Consumer<Job.Builder> defaults =
        job -> job.putDefaults("turbines.tip_height", "200").putDefaults("hub_height", "90");

    assertThat(tipOf(table("rotor_diameter", "100").with(defaults))).isEqualTo(140);
    assertThat(tipOf(table("rotor_diameter", "").with(defaults))).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hub_height,tip_height|150,100|line 2, field tip_height: the tip, at 100 m, is below the hub, at 150 m",
        "hub_height,rotor_diameter|100,-4|field rotor_diameter: -4 is negative",
        "hub_height,tip_height|0,100|field hub_height: 0 is too low",
        "hub_height,tip_height|100,|field tip_height: it is missing. Give it, or a rotor_diameter",
        "hub_height|100|has no column for tip_height",
        "hh,rotor_diameter|100,150|--field turbines.hub_height=COLUMN",
        "tip_height,rotor_diameter|100,150|a rotor of 150 m does not fit under a tip at 100 m"
      })
  void aWrongRowIsRefusedWithItsCause(String columns, String values, String message) {
    assertThat(table(columns, values).refusal()).contains(message);
  }

  @Test
  void whatIsNotUsedIsNamed() {
    assertThat(table("hub_height,tip_height,rotor_diameter", "100,150,140").run().notes())
        .contains("half the rotor diameter is 170 m", "150 m. The given tip height is used");
    assertThat(table("z,hub_height,tip_height", "12,100,150").run().notes())
        .contains("Z coordinates are not used");
    assertThat(table("hub_height,tip_height,Wind farm", "100,150,Phase 2").run().notes())
        .contains("--field 'turbines.farm=Wind farm'");
  }

  @Test
  void namesThatLookTheSameAreOneFarm() {
    Result result =
        Farm.trial(
                land,
                folder,
                "x,y,hub_height,tip_height,farm",
                "5,-5,9,9,Peña Alta",
                "5,-5,9,9,Pen\u0303a\u00a0 Alta",
                "5,-5,9,9,peña alta")
            .run();

    assertThat(result.rows("farms.csv").get(1).text("farms"))
        .isEqualTo("\"Peña Alta\" \"peña alta\"");
    assertThat(result.notes()).contains("count as two");
  }

  @Test
  void onlyPointsOnTheGridAreTurbines() {
    assertThat(
            Farm.trial(
                    land,
                    folder,
                    "wkt,hub_height,tip_height",
                    "\"LINESTRING (5 -5, 95 -5)\",100,150")
                .refusal())
        .contains("Give each turbine as a point");
    assertThat(Farm.trial(land, folder, "x,y,hub_height,tip_height", "900,-5,100,150").refusal())
        .contains("the turbine is off the grid", "widen the DEM");
    assertThat(Farm.trial(land, folder, "x,y,hub_height,tip_height").refusal())
        .contains("has no turbines");
  }

  @Test
  void optionsThatMeanNothingHereAreRefused() {
    assertThat(new Trial(Kind.ZTV, land, folder).refusal()).contains("Give --turbines");
    assertThat(table("hub_height,tip_height", "100,150").from(1, 1).refusal())
        .contains("takes no observers");
    assertThat(
            table("hub_height,tip_height", "100,150")
                .sight(sight -> sight.setTargetHeight(5))
                .refusal())
        .contains("ztv.viewer_height");
    assertThat(
            table("hub_height,tip_height", "100,150")
                .sight(sight -> sight.setMethod(Method.XDRAW))
                .refusal())
        .contains("always uses the exact method");
  }
}
