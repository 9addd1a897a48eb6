package org.sightline.internal.kernel.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sightline.internal.kernel.trace.Profile;

class FresnelRaisesTest {
  @Test
  void passingOverRunsOfPointsGivesWhatEveryPointDoes() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      double length = 100 + 50_000 * random.nextDouble();
      double curvature = 1e-7 * (3 * random.nextDouble() - 1);
      double share = random.nextDouble();
      double roughness = Math.pow(10, 4 * random.nextDouble() - 3);
      double first = 100 * random.nextDouble();
      double second = 100 * random.nextDouble();
      Wave wave = new Wave(0.03 + 6 * random.nextDouble(), false);
      Profile profile = new Profile();
      double ofFirst = Double.NEGATIVE_INFINITY;
      double ofSecond = Double.NEGATIVE_INFINITY;
      double ground = 0;
      for (int i = 1, parts = 2 + random.nextInt(300); i < parts; i++) {
        double along = (double) i / parts;
        ground += roughness * random.nextGaussian();
        profile.append(along, 0, 0, ground, ground);
        double top =
            ground
                + curvature * length * along * length * (1 - along)
                + share * wave.fresnelRadius(length, along);
        ofFirst = Math.max(ofFirst, second + (top - second) / (1 - along) - first);
        ofSecond = Math.max(ofSecond, first + (top - first) / along - second);
      }
      RadioPath path =
          new RadioPath(
              profile,
              length,
              new RadioPath.Antenna(first, 0),
              new RadioPath.Antenna(second, 0),
              curvature);
      RadioPath.Heights raises = FresnelRaises.of(path, share, wave);
      assertThat(raises.first()).isCloseTo(ofFirst, within(1e-6));
      assertThat(raises.second()).isCloseTo(ofSecond, within(1e-6));
    }
  }
}
