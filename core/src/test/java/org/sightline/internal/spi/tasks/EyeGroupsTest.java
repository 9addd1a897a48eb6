package org.sightline.internal.spi.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;

class EyeGroupsTest {
  @TempDir Path folder;

  @Test
  void regionsHoldEveryEyeOnceAndAreOfOneSize() {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      List<Eye> eyes = new ArrayList<>();
      for (int i = random.nextInt(300); i >= 0; i--) {
        eyes.add(
            Eye.newBuilder()
                .setIndex(i)
                .setColumn(random.nextInt(90))
                .setRow(random.nextInt(9))
                .build());
      }
      int largest = 1 + random.nextInt(60);
      List<List<Eye>> groups = EyeGroups.byRegion(eyes, largest);
      assertThat(groups.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(eyes);
      assertThat(groups)
          .allSatisfy(
              group -> assertThat(group.size()).isBetween(eyes.size() / groups.size(), largest));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "XDRAW", "WANG"})
  void eyesOfManyTilesInOneTaskSeeWhatTheySeeInOneTile(Method method) {
    Land land = Land.mountains(folder.resolve("dem.tif"), 330, 300);
    Trial trial =
        new Trial(Kind.SURVEY, land, folder)
            .with(job -> job.getObserversBuilder().setGrid(1100))
            .sight(sight -> sight.setMethod(method).setRadius(4000).setObserverHeight(30));
    Result pooled = trial.split(64, 1).run();
    pooled.assertSameAs(trial.split(384, 1).run());
    // In groups by their own tile, these eyes would read each cell about 15 times.
    assertThat(pooled.figure("read_amplification")).isLessThan(9);
  }
}
