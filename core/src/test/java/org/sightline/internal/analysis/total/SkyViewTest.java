package org.sightline.internal.analysis.total;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class SkyViewTest {
  @TempDir Path folder;

  private Trial trial(Land land, int sectors) {
    return new Trial(Kind.TOTAL, land, folder)
        .flat()
        .layers("sky-view")
        .sight(sight -> sight.setObserverHeight(0))
        .with(job -> job.getTotalBuilder().setSectors(sectors));
  }

  private Field of(Land.Relief relief) {
    return trial(Land.write(folder.resolve("dem.tif"), Land.grid(121, 121, 1, 1), relief), 180)
        .run()
        .layer("sky-view");
  }

  @Test
  void aRoundPitSeesTheSquaredCosineOfItsRimsAngle() {
    // Walls that rise from 40 m out to a rim of 30 m, at 50 m from the middle.
    Field pit =
        of(
            (column, row) ->
                Math.max(0, Math.min(30, 3 * (Math.hypot(column - 60, row - 60) - 40))));

    assertThat(pit.at(60, 60)).isCloseTo(50 * 50f / (50 * 50 + 30 * 30), within(0.005f));
  }

  @Test
  void levelGroundBeforeALongWallSeesHalfOfOnePlusTheCosineOfItsAngle() {
    Field wall = of((column, row) -> column >= 70 ? 4 : 0);

    for (int gap : new int[] {2, 4, 8}) {
      // A ray samples only one kind of line, so one that runs nearly along the wall meets it late.
      assertThat((double) wall.at(70 - gap, 60))
          .isCloseTo((1 + gap / Math.hypot(gap, 4)) / 2, within(0.02));
    }
    assertThat(wall.at(100, 60)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0", "0, 0.5", "-0.75, 1", "0, 0"})
  void aSlopeSeesHalfOfOnePlusItsCosine(double eastward, double southward) {
    Field plane = of((column, row) -> eastward * column + southward * row);

    assertThat((double) plane.at(60, 60))
        .isCloseTo(
            (1 + 1 / Math.sqrt(1 + eastward * eastward + southward * southward)) / 2, within(1e-4));
  }

  @Test
  void theSkyBehindATiltedCellIsNoNegativeLight() {
    Field roof = of((column, row) -> column < 60 ? 20 : 0);
    // Horn's slope on the last cell of the roof is 10 to 1, and nothing rises above that plane.
    assertThat((double) roof.at(59, 60)).isCloseTo((1 + 1 / Math.sqrt(101)) / 2, within(1e-3));
    assertThat(roof.at(58, 60)).isEqualTo(1);
  }

  @Test
  void realTerrainAgreesWithQgisHoweverItIsSplit() {
    Land land = Land.read(Shared.path("cases/sky-view/dem.tif"));
    Land theirs = Land.read(Shared.path("cases/sky-view/qgis_sky_view_factor.tif"));
    Result result = trial(land, 16).split(256, 1).run();
    Field ours = result.layer("sky-view");
    double[] gaps =
        land.cells().stream()
            .mapToDouble(
                cell ->
                    Math.abs(
                        ours.at(cell.column(), cell.row()) - theirs.at(cell.column(), cell.row())))
            .sorted()
            .toArray();

    assertThat(gaps[gaps.length / 2]).isLessThan(0.005);
    assertThat(gaps[gaps.length * 99 / 100]).isLessThan(0.03);
    assertThat(gaps).doesNotContain(Double.NaN);
    trial(land, 16).split(64, 5).run().assertSameAs(result);
  }
}
