package org.sightline.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.TableRow;

class LinksCommandTest {
  @TempDir Path folder;

  @Test
  void everyValidationCaseOfTheItuOverLandMatches() {
    List<TableRow> cases =
        TableRow.allIn(Path.of(Shared.path("cases/itu/cases.csv"))).stream()
            .filter(row -> row.number("sea_share") == 0)
            .toList();
    assertThat(cases).hasSize(12);
    for (TableRow row : cases) {
      List<TableRow> points =
          TableRow.allIn(Path.of(Shared.path("cases/itu/" + row.text("profile") + ".csv")));
      int last = points.size() - 1;
      double step = points.get(last).number("distance_m") / last;
      Grid grid = Land.grid(last + 1, 1, step, step);
      Land dem =
          Land.write(
              folder.resolve("dem.tif"),
              grid,
              (column, only) -> points.get(column).number("ground_m"));
      Land clutter =
          Land.write(
              folder.resolve("clutter.tif"),
              grid,
              (column, only) -> column % last == 0 ? 0 : points.get(column).number("clutter_m"));
      Invocation.of(
              "links --dem {} --buildings {} --observer {} --observer-height {} --target {} --target-height {}"
                  + " --frequency {} --polarization {} --refraction {} --overwrite --out {}",
              dem.path(),
              clutter.path(),
              Places.of(dem, new Cell(0, 0)),
              row.text("from_height"),
              Places.of(dem, new Cell(last, 0)),
              row.text("to_height"),
              row.text("frequency"),
              row.text("polarization"),
              1 - 6378.137 / row.number("earth_radius_km"),
              folder.resolve("out"))
          .succeeded();

      TableRow link = TableRow.allIn(folder.resolve("out/links.csv")).get(0);
      for (String loss : List.of("free_space_loss", "bullington_loss", "diffraction_loss")) {
        link.assertNear(loss, row.number(loss), 0.01);
      }
    }
  }

  @Test
  void theTerminalAnswersOneLinkAndThePrintedJobRunsTheSame() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 90, 70);
    String line =
        "links --dem {} --observer "
            + Places.of(land, new Cell(5, 5))
            + " --target "
            + Places.of(land, new Cell(80, 60))
            + " --frequency 900 --out {}";
    String said = Invocation.of(line, land.path(), folder.resolve("typed")).succeeded().out();
    String job =
        Invocation.of(line + " --print-job", land.path(), folder.resolve("printed"))
            .succeeded()
            .out();
    Location.of(folder + "/job.json").write(job);
    Invocation.of("run {}", folder.resolve("job.json")).succeeded();

    assertThat(said)
        .containsPattern(
            "(?m)^The line of 2.79 km from the observer to the target is clear by [\\d.]+ m, and would still be clear with either end on the ground. At 900 MHz");
    assertThat(job)
        .contains(
            "\"refraction\": 0.25", "\"grid\": \"DEM\"", "\"north\": \"TRUE\"", "\"fresnel\": 0.6");
    assertThat(folder.resolve("printed/links.csv"))
        .hasSameBinaryContentAs(folder.resolve("typed/links.csv"));
  }
}
