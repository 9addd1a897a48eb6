package org.sightline.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.app.demo.Demo;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;

/** Runs the jobs in the folder of examples through {@code ./sightline}, as the manual says to. */
@EnabledIfSystemProperty(
    named = ThroughLauncher.LAUNCHER,
    matches = ".+",
    disabledReason = "It needs the launcher that ci/test prepares.")
class ExampleJobsTest {
  @TempDir static Path clone;

  @BeforeAll
  static void copyExamplesBesideTheDemo() {
    new Demo(clone.resolve("demo"), 3, 720).prepare();
    Tools.run("cp -r examples {}", clone);
  }

  private static Path run(String name) {
    String job = "examples/" + name + "/job.json";
    assertThat(Path.of("docs/zones.md")).content().contains("sightline run " + job);
    String launcher = System.getProperty(ThroughLauncher.LAUNCHER);
    Outcome outcome = Processes.run(Processes.of(launcher, "run", clone.resolve(job).toString()));
    assertThat(outcome.assertDone().text()).doesNotContain("Warning");
    return clone.resolve("out").resolve(name);
  }

  private static double sum(List<TableRow> rows, String column) {
    return rows.stream().mapToDouble(row -> row.number(column)).sum();
  }

  /** Asks GDAL for a layer's value at the place in a row of an example's table. */
  private static double valueAt(Path layer, TableRow place) {
    return Double.parseDouble(
        Tools.run(
                "gdallocationinfo -geoloc -valonly {} {} {}",
                layer,
                place.text("x"),
                place.text("y"))
            .strip());
  }

  @Test
  void aWindFarmBesideTwoOthersGetsTablesForVillagesRoadsAndViewpoints() {
    Result result = Result.read(run("wind-farm"), null);
    assertThat(result.figure("only_proposed_area")).isPositive();
    assertThat(result.figure("only_proposed_area") + result.figure("both_area"))
        .isEqualTo(result.figure("visible_area"));

    List<TableRow> zones = result.rows("zones.csv");
    assertThat(zones).hasSize(6);
    assertThat(zones.get(0).text("households")).isEqualTo("240");
    // North Lane has two straight parts.
    zones.get(5).assertNear("size", Math.hypot(475, 2545) + Math.hypot(250, 2900), 0.01);
    assertThat(proposedIn(result.rows("zone-farms.csv")))
        .map(row -> row.text("visible"))
        .containsExactlyElementsOf(zones.stream().map(row -> row.text("visible")).toList());

    assertThat(proposedIn(result.rows("viewpoints.csv")))
        .map(row -> row.number("tips"))
        .contains(0.0, 4.0)
        .containsExactlyElementsOf(
            TableRow.allIn(Path.of("examples/wind-farm/viewpoints.csv")).stream()
                .map(place -> valueAt(result.file("tips.tif"), place))
                .toList());
  }

  private static List<TableRow> proposedIn(List<TableRow> rows) {
    return rows.stream().filter(row -> row.text("farm").equals("South Ridge")).toList();
  }

  @Test
  void aSolarFarmIsMappedFromItsPolygonWithNoWordOfTurbines() {
    Result result = Result.read(run("solar-farm"), null);
    TableRow house = result.rows("zones.csv").get(0);
    assertThat(house.number("share_seen_max"))
        .isPositive()
        .isCloseTo(100 * house.number("samples_seen_max") / result.figure("samples"), within(1e-3));
    assertThat(result.manifest().getSummaryList() + " " + result.manifest().getLayersList())
        .doesNotContainPattern("(?i)turbine|\\btips?\\b|\\bhubs?\\b");
  }

  @Test
  void weeklyCoverageAddsUpOverTheDistrictsAndShowsWhatAClosedMastLoses() throws IOException {
    Result first = latestIn(run("weekly-coverage"));
    List<TableRow> before = first.rows("zones.csv");
    assertThat(sum(before, "size")).isEqualTo(first.figure("region_area"));
    assertThat(sum(before, "visible")).isEqualTo(first.figure("visible_area"));

    Path masts = clone.resolve("examples/weekly-coverage/masts.csv");
    Files.write(masts, Files.readAllLines(masts).subList(0, 4));
    List<TableRow> after = latestIn(run("weekly-coverage")).rows("zones.csv");
    assertThat(sum(after, "lost")).isPositive();
    for (int district = 0; district < before.size(); district++) {
      TableRow now = after.get(district);
      now.assertNear("size", before.get(district).number("size"), 0);
      now.assertNear("gained", 0, 0);
      now.assertNear("lost", before.get(district).number("visible") - now.number("visible"), 0);
    }
  }

  private static Result latestIn(Path series) {
    Location run = new Series(Location.of(series.toString())).latest().orElseThrow();
    return Result.read(Path.of(run.path()), null);
  }
}
