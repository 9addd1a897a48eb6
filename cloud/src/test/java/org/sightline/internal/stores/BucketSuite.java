package org.sightline.internal.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.Sightline;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.FaultyServer;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.Tools;
import org.sightline.proto.Job.Kind;

/** What a bucket must also do when its requests fail. */
abstract class BucketSuite extends StoreSuite {
  abstract FaultyServer server();

  @Override
  String newRoot() {
    return server().newBucket();
  }

  @Override
  void putAsAnotherProgram(Location target, byte[] bytes) {
    server().put(target.path(), bytes);
  }

  @ParameterizedTest
  @EnumSource(names = {"THROTTLED", "UNAVAILABLE", "CUT_BEFORE", "CUT_AFTER"})
  void everyKindOfRequestOutlastsPassingFaults(Fault fault) {
    server().injectAtEachFirstTry(fault);
    byte[] large = noise(SEVERAL_PIECES);
    Location small = bucket.child("small");
    Location joined = bucket.child("joined");
    Location moved = bucket.child("moved");

    file.write(out -> out.write(large));
    small.update(current -> "end".getBytes(UTF_8));
    joined.concatenate(List.of(file, small));
    joined.moveTo(moved);
    small.delete();

    assertThat(bucket.filesUnder()).containsExactly(file, moved);
    assertThat(ByteString.copyFrom(moved.read()))
        .isEqualTo(ByteString.copyFrom(large).concat(ByteString.copyFromUtf8("end")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a"})
  void updateStartsOverWhenAnotherWriterComesBetween(String before) {
    if (!before.isEmpty()) {
      file.write(before);
    }
    AtomicBoolean first = new AtomicBoolean(true);
    file.update(
        current -> {
          if (first.getAndSet(false)) {
            server().put(file.path(), (before + "b").getBytes(UTF_8));
          }
          return (new String(current, UTF_8) + "c").getBytes(UTF_8);
        });
    assertThat(file.read()).asString(UTF_8).isEqualTo(before + "bc");
  }

  @Test
  void wholeBucketIsNeverDeleted() {
    assertThatThrownBy(bucket::delete).hasMessageContaining("whole bucket");
  }

  @Test
  void largePartsAreJoinedWithoutBeingDownloaded() {
    List<Location> parts = List.of(bucket.child("one"), bucket.child("two"));
    parts.forEach(part -> part.write(out -> out.write(noise(6 << 20))));

    file.concatenate(parts);

    assertThat(Fingerprints.receipt(file).getSize()).isEqualTo(12 << 20);
    assertThat(server().downloaded()).isZero();
  }

  @Test
  void jobOutlastsAMixOfFaultsInOneRequestOfFive() {
    Valley valley = newValley();
    String out = valley.newOutput();
    Random random = new Random(1);
    List<Fault> passing =
        List.of(Fault.UNAVAILABLE, Fault.THROTTLED, Fault.CUT_BEFORE, Fault.CUT_AFTER);
    server()
        .inject(
            request ->
                random.nextInt(5) == 0 ? passing.get(random.nextInt(passing.size())) : Fault.NONE);

    Outcome.of(valley.command(Kind.VIEWSHED, out, "--runner=local", "--series")).assertDone();

    server().inject(request -> Fault.NONE);
    assertThat(Valley.layers(new Series(Location.of(out)).latest().orElseThrow().path()))
        .isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  @Test
  void readThatKeepsFailingEndsTheRunAndLeavesNoMap() {
    Valley valley = newValley();
    String out = valley.newOutput();
    AtomicBoolean planned = new AtomicBoolean();
    server()
        .inject(
            Fault.REJECTED,
            request -> {
              planned.compareAndSet(false, request.uploads("/plan"));
              return planned.get() && request.downloads("dem.tif");
            });

    Outcome.of(valley.command(Kind.VIEWSHED, out, "--runner=local"))
        .assertFailed(1, "dem.tif", "answered 400");
    assertThat(Valley.files(out)).isEmpty();
  }

  @Test
  void missingBucketAndRefusedWriteAreNamed() {
    Valley valley = newValley();

    Outcome.of(valley.command(Kind.VIEWSHED, bucket + "-absent/out"))
        .assertBadInput(bucket + "-absent does not exist");
    server().inject(Fault.FORBIDDEN, request -> request.uploads("/launcher"));
    Outcome.of(valley.command(Kind.VIEWSHED, bucket + "/out"))
        .assertBadInput("Permission to write");
  }

  @Test
  void vrtOnTheDiskReadsItsSourcesInTheBucketThroughTheClient() {
    Valley valley = newValley();
    String source = valley.input("dem.tif");
    Path local = folder.resolve("valley/inputs/dem.tif");
    Tools.run("gdalbuildvrt -q {} {}", folder.resolve("local.vrt"), local);
    Location vrt = Location.of(folder + "/local.vrt");
    vrt.write(
        vrt.readTextIfPresent()
            .orElseThrow()
            .replaceFirst(
                "relativeToVRT=\"1\">[^<]*",
                "relativeToVRT=\"0\">/vsi" + source.replace("://", "/")));
    server().injectAtEachFirstTry(Fault.CUT_AFTER);

    Outcome.of("total", "--sectors=4", "--dem", vrt.path(), "--out", folder + "/one").assertDone();
    Outcome.of("total", "--sectors=4", "--dem", local.toString(), "--out", folder + "/two")
        .assertDone();

    assertThat(Valley.layers(folder + "/one"))
        .isNotEmpty()
        .isEqualTo(Valley.layers(folder + "/two"));
    assertThat(Sightline.readManifest(folder + "/one").getInputsList())
        .anyMatch(input -> input.getPath().equals(source));
  }
}
