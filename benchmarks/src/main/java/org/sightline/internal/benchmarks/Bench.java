package org.sightline.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Words;

/** Runs and times processes in a scratch folder, which is deleted on close. */
final class Bench implements AutoCloseable {
  static final String EVEREST = shared("everest/mosaic_utm45n_90m_filled.tif");
  static final String EVEREST_OBSERVER = "495005,3095005";

  private static final int REPEATS = Integer.getInteger("repeats", 3);

  private final Location folder = Location.of(".build/benchmark");

  static String shared(String terrain) {
    return Location.of("../shared/terrain/" + terrain).path();
  }

  String path(String name) {
    Location.of(folder + "/.made").write("");
    return folder.child(name).path();
  }

  /**
   * Times one run of a command, which must succeed. The command is split at spaces, and each {} is
   * replaced by the next argument.
   */
  Timing once(String command, Object... arguments) {
    return timed(Set.of(0), command, arguments);
  }

  /** Like {@link #once}, but also accepts exit status 2, with which Sightline rejects a job. */
  Timing doneOrRefused(String command, Object... arguments) {
    return timed(Set.of(0, 2), command, arguments);
  }

  private Timing timed(Set<Integer> statuses, String command, Object... arguments) {
    List<String> words =
        new ArrayList<>(List.of("/usr/bin/time", "-q", "-f", "%M", "-o", path("memory")));
    words.addAll(Words.of(command, arguments));
    try {
      long started = System.nanoTime();
      int status =
          new ProcessBuilder(words)
              .redirectErrorStream(true)
              .redirectOutput(new File(path("log")))
              .start()
              .waitFor();
      double seconds = (double) (System.nanoTime() - started) / 1e9;
      if (!statuses.contains(status)) {
        throw new IllegalStateException(words + " failed:\n" + log());
      }
      return new Timing(
          seconds, Long.parseLong(Files.readString(Path.of(path("memory"))).strip()) / 1024);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(words + " did not run", e);
    }
  }

  /** Runs a command {@link #REPEATS} times and returns the timing of the median run. */
  Timing median(String command, Object... arguments) {
    return Stream.generate(() -> once(command, arguments))
        .limit(REPEATS)
        .sorted(Comparator.comparingDouble(Timing::seconds))
        .toList()
        .get(REPEATS / 2);
  }

  /**
   * Returns each contender's fastest of {@link #REPEATS} runs. The contenders take turns, so that a
   * temporary slowdown of the machine affects them all.
   */
  static List<Timing> best(List<Supplier<Timing>> contenders) {
    List<Timing> best = new ArrayList<>(contenders.stream().map(Supplier::get).toList());
    for (int round = 1; round < REPEATS; round++) {
      for (int i = 0; i < best.size(); i++) {
        Timing timing = contenders.get(i).get();
        if (timing.seconds() < best.get(i).seconds()) {
          best.set(i, timing);
        }
      }
    }
    return best;
  }

  /** Returns the standard output and error of the last process. */
  String log() {
    return new String(Location.of(path("log")).read(), UTF_8);
  }

  /** Returns a Sightline command line that writes its result to the {@link #out} folder. */
  static String sightline(String arguments) {
    return "./sightline " + arguments + " --overwrite --out .build/benchmark/out";
  }

  String out(String name) {
    return path("out/" + name);
  }

  /** Returns the named figure from the last run's summary. */
  double figure(String name) {
    return Sightline.readManifest(path("out")).getSummaryList().stream()
        .filter(figure -> figure.getName().equals(name))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  /** Returns the path of a warped copy of {@code source}, running gdalwarp on first use. */
  String warped(String name, String options, String source) {
    if (!Location.of(path(name)).isFile()) {
      once(
          "gdalwarp -q -multi -wo NUM_THREADS=ALL_CPUS -ot Float32 -r cubicspline -co TILED=YES "
              + options
              + " {} {}",
          source,
          path(name));
      once("sync");
    }
    return path(name);
  }

  /** Returns the path of the "16k grid": the Everest mosaic resampled to 16,000 x 16,000 cells. */
  String largeMountains() {
    return warped("mountains.tif", "-ts 16000 16000 -te 405000 3005000 585000 3185000", EVEREST);
  }

  /** Returns the path of a DEM of the North German Plain, {@code side} cells square. */
  String plain(int side) {
    return warped(
        "plain" + side + ".tif",
        "-t_srs EPSG:32632 -ts " + side + " " + side + " -te 434000 5780000 498000 5844000",
        shared("plain/N52E008.hgt.zip"));
  }

  /** Returns the path of a DEM of the middle 2000 x 2000 cells of the Everest mosaic. */
  String croppedMountains() {
    return Land.read(EVEREST)
        .crop(Path.of(path("crop.tif")), new Window(55, 150, 2000, 2000))
        .path();
  }

  static void report(String label, Object result) {
    System.out.println(label + " ".repeat(Math.max(2, 52 - label.length())) + result);
  }

  @Override
  public void close() {
    if (!Boolean.getBoolean("keep")) {
      folder.delete();
    }
  }
}
