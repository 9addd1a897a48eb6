package org.sightline.internal.io.gdal;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class GdalTest {
  @Test
  void releaseThatIsTooOldIsRefusedByName() {
    assertThatThrownBy(() -> Gdal.requireSupported(3_050_300, "3.5.3"))
        .hasMessageContainingAll("GDAL 3.5.3 is too old", "3.6 or later");
    assertThatCode(() -> Gdal.requireSupported(3_060_000, "3.6.0")).doesNotThrowAnyException();
    assertThatCode(() -> Gdal.requireSupported(3_100_300, "3.10.3")).doesNotThrowAnyException();
  }
}
