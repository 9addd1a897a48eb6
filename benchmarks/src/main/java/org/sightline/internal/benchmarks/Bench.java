package org.sightline.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Words;

/**
 * Runs and times processes in a scratch folder, which is deleted on close. If a {@link Release} is
 * given, it repeats each Sightline job straight after the current code.
 */
final class Bench implements AutoCloseable {
  static final String LAUNCHER = "./sightline";
  static final String EVEREST = shared("everest/mosaic_utm45n_90m_filled.tif");
  static final String EVEREST_OBSERVER = "495005,3095005";

  private static final int REPEATS = Integer.getInteger("repeats", 3);

  private final Location folder = Location.of(".build/benchmark");
  private final Optional<Release> release = Release.given();
  private String log = "";
  private double processorSeconds;

  Bench() {
    // A launcher builds whatever it lacks when it first starts, which must not be timed.
    release.ifPresent(earlier -> once("{} --version", earlier.launcher()));
  }

  static String shared(String terrain) {
    return Location.of("../shared/terrain/" + terrain).path();
  }

  String path(String name) {
    return scratch().child(name).path();
  }

  private Location scratch() {
    folder.child(".made").write("");
    return folder;
  }

  /**
   * Times one run of a command, which must succeed. The command is split at spaces, and each {} is
   * replaced by the next argument.
   */
  Timing once(String command, Object... arguments) {
    return timed(Set.of(0), Words.of(command, arguments));
  }

  /** Like {@link #once}, but the release does not repeat the command. */
  Timing withoutRelease(String command, Object... arguments) {
    return run(Set.of(0), Words.of(command, arguments)).timing();
  }

  /** Like {@link #withoutRelease}, for a command that must end with this exit status. */
  Timing endingWith(int status, String command) {
    return run(Set.of(status), Words.of(command)).timing();
  }

  /** Like {@link #once}, but also accepts exit status 2, with which Sightline rejects a job. */
  Timing doneOrRefused(String command, Object... arguments) {
    return timed(Set.of(0, TimedProcess.REFUSED), Words.of(command, arguments));
  }

  private Timing timed(Set<Integer> statuses, List<String> words) {
    if (release.isEmpty() || !words.contains(LAUNCHER)) {
      return run(statuses, words).timing();
    }
    release.get().prepareFor(words);
    TimedProcess own = run(statuses, words);
    return own.timing().beside(release.get().repeat(words, own.status(), scratch().path()));
  }

  private TimedProcess run(Set<Integer> statuses, List<String> words) {
    TimedProcess process = TimedProcess.run(words, scratch().path());
    log = process.log();
    processorSeconds = process.processorSeconds();
    if (!statuses.contains(process.status())) {
      throw new IllegalStateException(words + " failed:\n" + log);
    }
    return process;
  }

  /** Runs a command {@link #REPEATS} times and returns the timing of the median run. */
  Timing median(String command, Object... arguments) {
    return median(() -> once(command, arguments));
  }

  static Timing median(Supplier<Timing> run) {
    return Timing.ranked(Stream.generate(run).limit(REPEATS).toList(), REPEATS / 2);
  }

  /**
   * Returns each contender's fastest of {@link #REPEATS} runs. The contenders take turns, so that a
   * temporary slowdown of the machine affects them all.
   */
  static List<Timing> best(List<Supplier<Timing>> contenders) {
    List<List<Timing>> rounds =
        Stream.generate(() -> contenders.stream().map(Supplier::get).toList())
            .limit(REPEATS)
            .toList();
    return IntStream.range(0, contenders.size())
        .mapToObj(i -> Timing.ranked(rounds.stream().map(round -> round.get(i)).toList(), 0))
        .toList();
  }

  /** Returns the standard output and error of the last process, other than a release's repeat. */
  String log() {
    return log;
  }

  /** Returns the processor time of the process whose output {@link #log} returns. */
  double processorSeconds() {
    return processorSeconds;
  }

  /** Returns a Sightline command line that writes its result to the {@link #out} folder. */
  static String sightline(String arguments) {
    return LAUNCHER + " " + arguments + " --overwrite --out .build/benchmark/out";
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

  /** Formats the share of the last run's cells that any observer sees. */
  String visibleShare() {
    return Numbers.readable(figure("visible_share")) + "% visible";
  }

  /**
   * Reports how much of the last run's area any observer sees, and how much one sees on average.
   *
   * @param areaInReach the area within each observer's reach, in square metres
   */
  void reportVisibleShares(double areaInReach) {
    // The layer counts each cell's observers, so its mean times its area sums their visible areas.
    double meanCount = Sightline.readManifest(path("out")).getLayers(0).getStatistics().getMean();
    double meanArea = meanCount * figure("reached_area") / figure("observers");
    report("  from any observer", visibleShare());
    report(
        "  from one, on average", Numbers.rounded(100 * meanArea / areaInReach, 1) + "% visible");
  }

  /** Returns the path of a smoothly warped, tiled copy of {@code source}. */
  String warped(String name, String options, String source) {
    return warpedOnlyBy(
        name,
        "-multi -wo NUM_THREADS=ALL_CPUS -ot Float32 -r cubicspline -co TILED=YES " + options,
        source);
  }

  /**
   * Returns the path of a copy of {@code source}, which gdalwarp makes on first use with only these
   * options.
   */
  String warpedOnlyBy(String name, String options, String source) {
    if (!Location.of(path(name)).isFile()) {
      once("gdalwarp -q " + options + " {} {}", source, path(name));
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
