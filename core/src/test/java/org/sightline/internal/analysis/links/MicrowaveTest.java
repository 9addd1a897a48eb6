package org.sightline.internal.analysis.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class MicrowaveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {6000, 11_000, 100_000})
  void theFresnelZoneIsGeometryAndDiffractionEndsWithItsModel(double megahertz) {
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.grid(201, 3, 10, 10), (column, row) -> 0);
    Result result =
        new Trial(Kind.LINKS, plain, folder)
            .flat()
            .from(0, 1)
            .from(200, 1)
            .sight(sight -> sight.setObserverHeight(10))
            .with(job -> job.getLinksBuilder().setFrequency(megahertz))
            .run();
    TableRow link = result.rows("links.csv").get(0);
    link.assertNear("fresnel_ratio", 10 / Math.sqrt(299.8 / megahertz * 500), 1e-3);
    link.assertNear("diffraction_loss", megahertz > 6000 ? Double.NaN : 0, 1e-3);
    link.assertNear("bullington_loss", megahertz > 6000 ? Double.NaN : 0, 1e-3);
    assertThat(result.notes().contains("diffraction ends at 6 GHz")).isEqualTo(megahertz > 6000);
    assertThat(result.manifest().getAnswer()).contains("the whole first Fresnel zone is clear");
  }
}
