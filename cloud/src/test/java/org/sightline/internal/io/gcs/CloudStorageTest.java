package org.sightline.internal.io.gcs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.proto.Fingerprint;

class CloudStorageTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;

  private final Location bucket = Location.of(CLOUD.storage.newBucket());
  private final Location file = bucket.child("folder/file");

  private String stored(Location object) {
    return CLOUD.storage.get(object.path()).toStringUtf8();
  }

  @Test
  void fingerprintHasTheChecksumAndChangesItsStampWithEachWrite() {
    file.write("123456789");
    Fingerprint first = file.fingerprint().orElseThrow();
    file.write("123456789");
    assertThat(first.getSize()).isEqualTo(9);
    // The published check value of CRC-32C.
    assertThat(first.getChecksum()).isEqualTo("e3069283");
    assertThat(file.fingerprint().orElseThrow().getStamp()).isNotEqualTo(first.getStamp());
    assertThat(file.parent().fingerprint()).isEmpty();
    assertThat(bucket.fingerprint()).isEmpty();
  }

  @Test
  void checksumKeepsItsLeadingZeros() {
    file.write("");
    assertThat(file.fingerprint().orElseThrow().getChecksum()).isEqualTo("00000000");
  }

  @Test
  void listingsFollowAllPagesAndLeaveOutFolderMarkers() {
    Location folder = bucket.child("tiles");
    List<Location> direct = IntStream.range(10, 23).mapToObj(i -> folder.child("t" + i)).toList();
    direct.forEach(tile -> tile.write("x"));
    folder.child("z/deep").write("x");
    bucket.child("tiles-old/other").write("x");
    CLOUD.storage.put(folder + "/", new byte[0]);

    assertThat(folder.children()).hasSize(14).containsAll(direct).contains(folder.child("z"));
    assertThat(folder.filesUnder())
        .hasSize(14)
        .containsAll(direct)
        .contains(folder.child("z/deep"));
    assertThat(bucket.children()).containsExactly(folder, bucket.child("tiles-old"));
    assertThat(CLOUD.requests()).anyMatch(request -> request.query().containsKey("pageToken"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 32, 33, 1025})
  void partsAreJoinedInTheBucketWithNothingLeftOver(int count) {
    List<Location> parts = new ArrayList<>();
    StringBuilder whole = new StringBuilder();
    for (int i = 0; i < count; i++) {
      parts.add(bucket.child("parts/" + i));
      CLOUD.storage.put(parts.get(i).path(), (i + ",").getBytes(UTF_8));
      whole.append(i).append(',');
    }
    file.concatenate(parts);
    assertThat(stored(file)).isEqualTo(whole.toString());
    assertThat(CLOUD.storage.under(bucket.path())).hasSize(count + 1);
    assertThat(CLOUD.downloaded()).isZero();
  }

  @Test
  void tableUploadedWithGzipEncodingIsReadAsItsText() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("x,y".getBytes(UTF_8));
    }
    JsonObject description = new JsonObject();
    description.addProperty("contentEncoding", "gzip");
    CLOUD.storage.put(file.path(), packed.toByteArray(), description);
    assertThat(file.read()).asString(UTF_8).isEqualTo("x,y");
  }

  @Test
  void answerCutBeforeItsFirstByteIsNotTakenForTheEnd() {
    file.write("x");
    CLOUD.inject(Fault.CUT_AFTER, request -> request.downloads("file"));
    assertThatThrownBy(file::read).hasMessageContaining("closing the connection");
  }

  @Test
  void failedSearchForCredentialsNamesTheWaysToGiveThem() {
    Access access = new Access(Optional.of(CLOUD.url()), false);
    assertThatThrownBy(
            () ->
                access.credentials(
                    () -> {
                      throw new IOException("Your default credentials were not found.");
                    }))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("application-default login", "GOOGLE_APPLICATION_CREDENTIALS");
  }
}
