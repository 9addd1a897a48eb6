package org.sightline.internal.output.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class LargeExportsTest {
  @TempDir Path folder;

  @Test
  void aPolygonWithThousandsOfHolesIsValidAndHasTheVisibleArea() {
    Grid grid = new Landscape(1, 30).grid(150, 150);
    Land dotted =
        Land.write(
            folder.resolve("dem.tif"),
            grid,
            (column, row) -> column % 3 == 1 && row % 3 == 1 ? Double.NaN : 0);
    Result result =
        new Trial(Kind.VIEWSHED, dotted, folder)
            .flat()
            .from(0, 0)
            .with(job -> job.getOutputBuilder().addExports("gpkg").addExports("geojson"))
            .run();
    for (String file : List.of("visible.gpkg", "visible.geojson")) {
      String shape = file.endsWith("gpkg") ? "geom" : "geometry";
      assertThat(
              Tools.run(
                  "ogrinfo -q -dialect sqlite -sql {} {}",
                  "SELECT ST_IsValid(S) AS valid, ST_NRings(S) AS rings FROM visible"
                      .replace("(S)", "(" + shape + ")"),
                  result.file(file)))
          .containsOnlyOnce("valid (Integer) = 1")
          .contains("rings (Integer) = 2501");
    }
    assertThat(
            Tools.run(
                "ogrinfo -q -sql {} {}",
                "SELECT ST_Area(geom) AS area FROM visible",
                result.file("visible.gpkg")))
        .contains("area (Real) = " + Math.round(result.figure("visible_area")));
  }

  @Test
  void filesThatOtherProgramsMayNotTakeGetAWarning() {
    Land plain =
        Land.write(
            folder.resolve("dem.tif"), new Landscape(1, 30).grid(15, 15), (column, row) -> 0);
    Trial horizon =
        new Trial(Kind.HORIZON, plain, folder)
            .from(7, 7)
            .with(job -> job.getOutputBuilder().addExports("pvgis"));
    assertThat(horizon.run().notes()).isEmpty();
    assertThat(horizon.with(job -> job.getHorizonBuilder().setSectors(366)).run().notes())
        .contains("at most 365");
    Trial links =
        new Trial(Kind.LINKS, plain, folder).with(job -> job.getOutputBuilder().addExports("kmz"));
    plain.cells().subList(0, 145).forEach(cell -> links.from(cell.column(), cell.row()));
    assertThat(links.run().notes())
        .contains("Google Earth on the web is reported to import 10,000");
  }
}
