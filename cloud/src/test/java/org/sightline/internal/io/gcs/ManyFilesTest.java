package org.sightline.internal.io.gcs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Request;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;

/** A DEM of many files in a bucket, in each of the ways that it can be given. */
class ManyFilesTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static final int FILES = 9;
  private static final int SIDE = 256;

  private static String bucket;
  private static Map<String, ByteString> expected;
  private static int outputs;

  private final AtomicBoolean alone = new AtomicBoolean();

  @BeforeAll
  static void upload() {
    Land land = Land.mountains(folder.resolve("whole.tif"), 3 * SIDE, 3 * SIDE);
    Tools.shell(folder, "mkdir -p in/flat in/zips in/nested");
    StringBuilder observers = new StringBuilder("x,y\n");
    for (int i = 0; i < FILES; i++) {
      Window part = new Window(i % 3 * SIDE, i / 3 * SIDE, SIDE, SIDE);
      land.crop(folder.resolve("in/flat/t" + i + ".tif"), part);
      observers.append(land.x(part.column() + 99) + "," + land.y(part.row() + 77) + "\n");
    }
    Location.of(folder + "/in/observers.csv").write(observers.toString());
    Tools.shell(
        folder,
        "cd in/flat; for t in *.tif; do mkdir ../nested/${t%.*}; cp $t ../nested/${t%.*}; pack ../zips/${t%.*}.zip $t; done; cd ..; gdalbuildvrt -q mosaic.vrt flat/*.tif");
    bucket = CLOUD.storage.newBucket();
    Valley.files(folder + "/in")
        .forEach((name, bytes) -> CLOUD.storage.put(bucket + "/in/" + name, bytes));
    Outcome.of(command(folder.toString(), "../whole.tif", folder + "/out")).assertDone();
    expected = Valley.layers(folder + "/out/" + latestRun(folder + "/out"));
  }

  private static String latestRun(String series) {
    Location pointer = Location.of(series).child("latest.json");
    return Formats.parseLatest(pointer, pointer.read()).getRun();
  }

  private static String[] command(String root, String dem, String out) {
    List<String> words =
        new ArrayList<>(
            List.of("viewshed", "--radius=900", "--series", "--runner=local", "--threads=1"));
    words.addAll(List.of("--observers", root + "/in/observers.csv", "--out", out));
    IntStream.range(0, dem.contains("N") ? FILES : 1)
        .forEach(i -> words.add("--dem=" + root + "/in/" + dem.replace("N", "" + i)));
    return words.toArray(String[]::new);
  }

  private static boolean readsTile(Request request) {
    return request.downloads("") && request.path().matches(".*%2Ft\\d\\.(tif|zip)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flat",
        "flat/*.tif",
        "flat/tN.tif",
        "nested",
        "nested/**/*.tif",
        "zips",
        "mosaic.vrt"
      })
  void filesAreOpenedAtOnceAndAnUnchangedSeriesReadsNone(String dem) {
    String out = bucket + "/out-" + outputs++;
    // The first read of each file waits for that of all others.
    CountDownLatch opening = new CountDownLatch(FILES);
    Set<String> opened = ConcurrentHashMap.newKeySet();
    CLOUD.inject(
        request -> readsTile(request) && opened.add(request.path()) ? meet(opening) : Fault.NONE);

    Outcome.of(command(bucket, dem, out)).assertDone();
    assertThat(alone).isFalse();
    assertThat(Valley.layers(out + "/" + latestRun(out))).isNotEmpty().isEqualTo(expected);

    int requests = CLOUD.requests().size();
    assertThat(Outcome.of(command(bucket, dem, out)).assertDone().text()).contains("unchanged");
    assertThat(CLOUD.requests().stream().skip(requests))
        .noneMatch(request -> request.path().contains("/o/in%2F"));
  }

  /** It gives up before the client would try again, which would hide that it waited alone. */
  private Fault meet(CountDownLatch all) {
    all.countDown();
    if (!alone.get() && !Uninterruptibles.awaitUninterruptibly(all, Duration.ofSeconds(15))) {
      alone.set(true);
    }
    return Fault.NONE;
  }

  @Test
  void heightsUnderScatteredObserversAreReadAtOnce() {
    CountDownLatch reading = new CountDownLatch(FILES);
    Set<String> read = ConcurrentHashMap.newKeySet();
    Predicate<Request> readsCells =
        request ->
            readsTile(request) && !request.headers().getFirst("Range").startsWith("bytes=0-");
    CLOUD.inject(
        request ->
            readsCells.test(request) && read.add(request.path()) ? meet(reading) : Fault.NONE);

    Outcome.of(command(bucket, "flat", bucket + "/heights")).assertDone();

    assertThat(alone).isFalse();
    assertThat(read).hasSize(FILES);
    assertThat(CLOUD.requests())
        .as("a folder's listing gives the fingerprints")
        .filteredOn(request -> request.path().contains("/o/in%2Fflat%2F") && !request.downloads(""))
        .hasSizeLessThanOrEqualTo(2 * FILES);
  }

  @Test
  void earliestOfSeveralDamagedFilesIsTheOneNamed() {
    String other = CLOUD.storage.newBucket();
    Valley.files(bucket + "/in")
        .forEach((name, bytes) -> CLOUD.storage.put(other + "/in/" + name, bytes));
    List.of("t3.tif", "t7.tif")
        .forEach(name -> Location.of(other + "/in/flat/" + name).write("Not found"));

    Outcome.of(command(other, "flat", other + "/out"))
        .assertBadInput("t3.tif cannot be read as a raster");
  }
}
