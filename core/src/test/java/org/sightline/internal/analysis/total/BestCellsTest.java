package org.sightline.internal.analysis.total;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class BestCellsTest {
  @TempDir Path folder;

  @Test
  void theTableRanksTheLayersCellsAndServesAsObservers() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 90, 70);
    Result result =
        new Trial(Kind.TOTAL, land, folder).with(job -> job.getTotalBuilder().setSectors(16)).run();
    List<TableRow> rows = result.rows("best-cells.csv");
    for (String name : List.of("area", "volume")) {
      Field layer = result.layer(name);
      List<TableRow> own = rows.stream().filter(row -> row.text("layer").equals(name)).toList();
      assertThat(own).hasSizeGreaterThan(20).map(row -> -row.number("value")).isSorted();
      own.forEach(
          row ->
              row.assertNear(
                  "value",
                  layer.at(
                      (int) land.grid().column(row.number("x")),
                      (int) land.grid().row(row.number("y"))),
                  0.01));
      own.get(0).assertNear("value", layer.maximum(), 0.01);
      own.get(4).assertNear("value", result.figure("best_" + name + "_5"), 0.01);
    }
    Result viewshed =
        new Trial(Kind.VIEWSHED, land, folder)
            .with(
                job -> job.getObserversBuilder().addFiles(result.file("best-cells.csv").toString()))
            .run();
    assertThat(viewshed.rows("observers.csv"))
        .hasSameSizeAs(rows)
        .first()
        .extracting(row -> row.text("id"))
        .isEqualTo("area-1");
  }
}
