package org.sightline.internal.analysis.permeability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class ExpectedAreaTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {10, 90})
  void theLandBehindAHedgeCountsByItsPermeability(int percent) {
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.grid(100, 20, 10, 10), (column, row) -> 0);
    Land hedge =
        Land.write(
            folder.resolve("hedge.tif"), plain.grid(), (column, row) -> column == 49 ? 15 : 0);
    Result result =
        new Trial(Kind.PERMEABILITY, plain, folder)
            .flat()
            .from(5, 10)
            .split(64, 2)
            .with(job -> job.getPermeabilityBuilder().setCanopy(hedge.path()).setPercent(percent))
            .run();
    Field chances = result.layer("probability");
    assertThat(chances.at(80, 10)).isEqualTo(percent);
    assertThat(result.figure("expected_area"))
        .isCloseTo(
            plain.cells().stream().mapToDouble(cell -> chances.at(cell.column(), cell.row())).sum(),
            within(1e-6));
  }

  @Test
  void plantsThatHaveNoGroundAreNotLeftOutInSilence() {
    Land holed =
        Land.write(
            folder.resolve("dem.tif"),
            Land.projectedGrid(30, 9, 10),
            (column, row) -> column == 20 ? Double.NaN : 0);
    Land hedge =
        Land.write(
            folder.resolve("hedge.tif"), holed.grid(), (column, row) -> column == 20 ? 15 : 0);
    assertThat(
            new Trial(Kind.PERMEABILITY, holed, folder)
                .from(5, 4)
                .with(job -> job.getPermeabilityBuilder().setCanopy(hedge.path()).setPercent(20))
                .run()
                .notes())
        .contains("vegetation stands on voids");
  }
}
