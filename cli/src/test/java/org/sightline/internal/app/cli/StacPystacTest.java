package org.sightline.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.AwkwardPlace;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;

@EnabledIfSystemProperty(
    named = StacPystacTest.PYTHON,
    matches = ".+",
    disabledReason = "ci/test-deployment runs it.")
class StacPystacTest {
  /** The system property that has the path of a Python with pystac and jsonschema. */
  static final String PYTHON = "sightline.pystac";

  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void writeDem() {
    land = Land.mountains(folder.resolve("dem.tif"), 60, 50);
  }

  private static List<String> check(List<Path> files) {
    List<Object> arguments = new ArrayList<>(List.of(System.getProperty(PYTHON)));
    arguments.addAll(files);
    String command = "{} core/src/test/resources/check_with_pystac.py" + " {}".repeat(files.size());
    return Tools.run(command, arguments.toArray()).lines().toList();
  }

  private String place(int column, int row) {
    return land.x(column) + "," + land.y(row);
  }

  private Invocation run(String line, Path out) {
    return Invocation.of(line + " --dem {} --runner local --out {}", land.path(), out).succeeded();
  }

  @Test
  void theItemOfEveryAnalysisIsValid() {
    Location turbines = Location.of(folder + "/turbines.csv");
    turbines.write("x,y,hub_height,tip_height\n" + place(30, 30) + ",80,120\n");
    String two = " --observer " + place(10, 10) + " --observer " + place(40, 30);
    List<String> lines =
        List.of(
            "viewshed --per-observer --layers height-needed --export gpkg,geojson,kmz" + two,
            "survey" + two,
            "permeability --dem-sd 1 --realizations 2" + two,
            "total --sectors 8",
            "links" + two,
            "horizon --export pvgis" + two,
            "ztv --turbines " + turbines,
            "site --count 1" + two);
    List<Path> items = new ArrayList<>();
    for (String line : lines) {
      Path out = folder.resolve("out" + items.size());
      assertThat(run(line + " --export stac", out).out()).containsPattern("Wrote .*item\\.json");
      items.add(out.resolve("item.json"));
    }
    assertThat(check(items))
        .isEqualTo(lines.stream().map(line -> "item " + line.split(" ", 2)[0]).toList());
  }

  @Test
  void itemsAtTheDateLineAndAroundAPoleAreValid() {
    List<Path> items =
        List.of(AwkwardPlace.ACROSS_THE_DATE_LINE, AwkwardPlace.AROUND_THE_POLE).stream()
            .map(place -> place.viewshed(folder.resolve(place.name()), "stac").run())
            .map(result -> result.file("item.json"))
            .toList();
    assertThat(check(items)).containsExactly("item viewshed", "item viewshed");
  }

  @Test
  void aSeriesCanBeWalkedAfterItsOldRunsArePruned() {
    Path out = folder.resolve("weekly");
    List<Path> collection = List.of(out.resolve("collection.json"));
    for (int column = 10; column <= 30; column += 10) {
      run("viewshed --keep 2 --radius 400 --export stac --observer " + place(column, 20), out);
    }
    assertThat(check(collection))
        .containsExactly("item viewshed", "item viewshed", "collection weekly");

    run("viewshed --keep 1 --observer " + place(40, 20), out);
    assertThat(check(collection)).containsExactly("collection weekly");
  }

  @Test
  void theCheckRejectsAnInvalidItem() {
    run("viewshed --export stac --observer " + place(10, 10), folder.resolve("out"));
    Location item = Location.of(folder + "/out/item.json");
    item.write(item.readTextIfPresent().orElseThrow().replace("\"uint8\"", "\"byte\""));
    assertThatThrownBy(() -> check(List.of(Path.of(item.path()))))
        .hasMessageContaining("STACValidationError");
  }
}
