package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.StandOn;

class IneffectiveOptionsTest {
  @TempDir Path folder;

  private static Arguments idle(String option, Consumer<Job.Builder> change) {
    return Arguments.of(option, change);
  }

  static Stream<Arguments> options() {
    return Stream.of(
        idle("--seed", job -> job.setSeed(4)),
        idle("--refraction", job -> job.getSightBuilder().setNoCurvature(true).setRefraction(0.2)),
        idle("--stand-on", job -> job.getTerrainBuilder().setStandOn(StandOn.SURFACE)),
        idle("--overlay-nodata", job -> job.getTerrainBuilder().setOverlayNodata(0)),
        idle("--spacing", job -> job.getObserversBuilder().setSpacing(10)),
        idle("--join-lines", job -> job.getObserversBuilder().setJoinLines(true)),
        idle("--radius", job -> job.getSightBuilder().setRadius(30)),
        idle("--observer-height", job -> job.getSightBuilder().setObserverHeight(30)),
        idle("--target-height", job -> job.getSightBuilder().setTargetHeight(30)));
  }

  @ParameterizedTest
  @MethodSource("options")
  void anOptionThatChangesNothingGetsOneWarning(String option, Consumer<Job.Builder> change) {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.projectedGrid(21, 21, 10),
            (column, row) -> column * row % 7);
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .flat()
            .from("x,y,height,target_height,radius", "105,-105,3,1,80");
    Result plain = trial.run();
    Result result = trial.with(change).run();
    assertThat(plain.notes()).isEmpty();
    assertThat(result.manifest().getNotesList())
        .singleElement()
        .asString()
        .startsWith(option + " has no effect");
    result.assertSameAs(plain);
  }
}
