package org.sightline.internal.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.FaultyServer;
import org.sightline.internal.cloud.Minio;
import org.sightline.internal.cloud.NeedsMinio;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;

@NeedsMinio
class S3SuiteTest extends BucketSuite {
  @RegisterExtension final Minio minio = Minio.instance();

  @Override
  FaultyServer server() {
    return minio;
  }

  @Test
  void listingsFollowAllPagesOfAThousand() {
    List<Location> tiles =
        IntStream.range(1000, 2010).mapToObj(i -> bucket.child("tiles/" + i)).toList();
    Concurrently.forEach(tiles, 8, tile -> tile.write(tile.name()));
    bucket.child("tiles/z/deep").write("x");

    assertThat(bucket.child("tiles").children()).hasSize(1011).containsAll(tiles);
    assertThat(minio.requests())
        .anyMatch(request -> request.query().containsKey("continuation-token"));

    file.concatenate(tiles);
    assertThat(file.read())
        .asString(UTF_8)
        .isEqualTo(tiles.stream().map(Location::name).collect(Collectors.joining()));
    bucket.child("tiles").delete();
    assertThat(bucket.filesUnder()).containsExactly(file);
  }

  @Test
  void failedJoinLeavesNoUnfinishedUpload() {
    Queue<String> meanwhile = new ConcurrentLinkedQueue<>();
    minio.inject(
        Fault.REJECTED,
        request ->
            "2".equals(request.query().get("partNumber"))
                && meanwhile.add(minio.unfinishedUploads(bucket.path(), "large")));

    assertThatThrownBy(() -> bucket.child("large").write(out -> out.write(noise(SEVERAL_PIECES))))
        .hasMessageContaining("S3 answered 400");

    assertThat(bucket.filesUnder()).isEmpty();
    assertThat(meanwhile).singleElement().asString().contains("<Upload>");
    assertThat(minio.unfinishedUploads(bucket.path(), "large")).doesNotContain("<Upload>");
  }

  @Test
  void answerThatIsAlwaysCutIsNotTakenForTheEnd() {
    file.write("0123456789");
    minio.inject(Fault.CUT_AFTER, request -> request.method().equals("GET"));

    assertThatThrownBy(file::read).isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(bucket::filesUnder).isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void unchangedRunOfASeriesWritesThePointerAgainOnlyIfItIsStillTheSame() {
    file.write("old");
    minio.inject(
        request -> {
          if (request.uploads("file")) {
            minio.put(file.path(), "newer".getBytes(UTF_8));
          }
          return Fault.NONE;
        });

    file.markCurrent();

    assertThat(file.read()).asString(UTF_8).isEqualTo("newer");
  }

  @Test
  void gzipEncodingIsDecodedInATableAndRefusedInARaster() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 20, 20);
    Tools.shell(folder, "gzip -k dem.tif; echo x,y | gzip >table.gz");
    minio.put(file.path(), Location.of(folder + "/table.gz").read(), "Content-Encoding: gzip");
    minio.put(
        bucket + "/dem.tif", Location.of(land.path() + ".gz").read(), "Content-Encoding: gzip");

    assertThat(file.read()).asString(UTF_8).isEqualTo("x,y\n");
    Outcome.of("total", "--dem", bucket + "/dem.tif", "--out", folder + "/out")
        .assertBadInput("gzip encoding");
  }
}
