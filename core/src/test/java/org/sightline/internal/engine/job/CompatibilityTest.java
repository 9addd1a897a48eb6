package org.sightline.internal.engine.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.Sightline;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.series.Series;
import org.sightline.proto.Job;

/** The samples are what a release wrote. They are never edited: a new format gets new ones. */
class CompatibilityTest {
  private static final Path SAMPLES = Path.of("core/src/test/resources/format-1");

  @ParameterizedTest
  @ValueSource(strings = {"viewshed", "survey", "permeability", "total"})
  void aReleasedJobOpensWhole(String name) throws IOException {
    String text = Files.readString(SAMPLES.resolve(name + ".json"));
    Job job = JobJson.parse(text, name);
    assertThat(Formats.print(job)).isEqualTo(text);
    assertThat(JobDefaults.complete(job)).isEqualTo(job);
  }

  @Test
  void aReleasedManifestAndPointerOpenWhole() throws IOException {
    Location run = new Series(Location.of(SAMPLES + "/series")).latest().orElseThrow();
    assertThat(
            Formats.print(Sightline.readManifest(run.path())).lines().map(CompatibilityTest::bare))
        .containsAll(
            Files.readAllLines(Path.of(run.path(), Formats.MANIFEST)).stream()
                .map(CompatibilityTest::bare)
                .toList());
  }

  // A field that is added later puts a comma after the one that was last.
  private static String bare(String line) {
    return line.replaceFirst(",$", "");
  }
}
