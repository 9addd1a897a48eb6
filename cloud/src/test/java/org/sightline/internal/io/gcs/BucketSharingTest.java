package org.sightline.internal.io.gcs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.app.explore.MapServer;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class BucketSharingTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir Path folder;

  @Test
  void aResultInABucketHasTheSameExportsAndOpensInTheLiveMap() throws IOException {
    Land land = Land.mountains(folder.resolve("dem.tif"), 90, 70);
    String bucket = CLOUD.storage.newBucket();
    CLOUD.storage.put(bucket + "/dem.tif", Location.of(land.path()).read());
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(40, 30);
    trial.job.getOutputBuilder().addAllExports(List.of("gpkg", "geojson", "kmz"));
    String onDisk = trial.run().folder().toString();
    trial.dem(bucket + "/dem.tif").job.getOutputBuilder().setFolder(bucket + "/out");
    trial.run();

    for (String name : List.of("visible.gpkg", "visible.geojson", "visible.kmz")) {
      assertThat(Valley.files(bucket + "/out").get(name))
          .as(name)
          .isNotEmpty()
          .isEqualTo(Valley.files(onDisk).get(name));
    }
    List<String> notes = new ArrayList<>();
    try (MapServer server = MapServer.ofResult(Location.of(bucket + "/out"), 0, notes::add)) {
      String version = get(server.address()).replaceFirst("(?s).*\"version\":\"(\\w+)\".*", "$1");
      assertThat(get(server.address() + "values?column=40&row=30&version=" + version))
          .isEqualTo(
              "{\"elevation\":\"" + (int) land.at(40, 30) + " m\",\"visibility\":\"visible\"}");
    }
    assertThat(notes).isEmpty();
  }

  private static String get(String address) throws IOException {
    try (InputStream in =
        URI.create(address).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
