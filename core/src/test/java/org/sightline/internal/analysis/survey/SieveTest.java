package org.sightline.internal.analysis.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class SieveTest {
  private static final int OBSERVERS = 32;

  @TempDir Path folder;

  /** On many threads each task has one eye, so no view is sorted out. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void eyesThatShareATaskGiveWhatEachGivesAlone(int seed) {
    Random random = new Random(seed);
    // Level ground has exact ties, and small cells high up leave floats the fewest digits.
    double cell = seed % 2 == 0 ? 0.02 : 90;
    double relief = seed % 4 < 2 ? 0 : 3 * cell;
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(200, 120, cell, 1.5 * cell),
            (column, row) ->
                column == 90 && row % 17 == 0
                    ? Double.NaN
                    : 8000 + relief * Math.sin(column / 23.0) * Math.cos(row / 11.0));
    List<String> lines = new ArrayList<>(List.of("x,y,height"));
    while (lines.size() <= OBSERVERS) {
      String place = land.x(20 * random.nextInt(10)) + "," + land.y(20 * random.nextInt(6));
      double height = cell * (5 + 10 * random.nextInt(3));
      // The two differ by less than a float can tell, or not at all.
      lines.add(place + "," + height);
      lines.add(place + "," + height * (1 + 2e-8 * (random.nextInt(3) - 1)));
    }
    Trial trial =
        new Trial(Kind.SURVEY, land, folder)
            .from(lines.toArray(String[]::new))
            .sight(sight -> sight.setRadius(300 * cell).setTargetHeight(seed < 4 ? 0 : 0.7 * cell))
            .with(job -> job.getSurveyBuilder().setDownward(seed == 3).setMinViewAngle(0));

    Result together = trial.split(256, 1).run();

    together.assertSameAs(trial.split(256, OBSERVERS / 2).run());
    assertThat(together.figure("surveyed_share")).isGreaterThan(90);
  }
}
