package org.sightline.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs gdal_viewshed as the baseline for timings. GDAL's cache is limited to 64 MB, since the
 * default makes it up to twice as slow.
 *
 * @param root the root folder of a Debian system whose GDAL is used, or empty for the installed
 *     GDAL
 */
record Yardstick(Bench bench, Optional<String> root) {
  static Yardstick installed(Bench bench) {
    return new Yardstick(bench, Optional.empty());
  }

  /**
   * Returns the GDAL in the Debian 13 root folder given by -Ddebian13, or empty if that is unset.
   */
  static Optional<Yardstick> newer(Bench bench) {
    return Optional.ofNullable(System.getProperty("debian13"))
        .map(root -> new Yardstick(bench, Optional.of(root)));
  }

  /** Returns GDAL's name and version, such as "GDAL 3.6.2". */
  String name() {
    run("gdal_translate", "--version");
    return bench.log().strip().replaceFirst("(?s).*(GDAL [\\d.]+).*", "$1");
  }

  /** Times GDAL's approximate viewshed for a 10 m observer, written as a compressed GeoTIFF. */
  Timing viewshed(String dem, String observer) {
    String[] place = observer.split(",", -1);
    return run(
        "gdal_viewshed",
        "-q -oz 10 -cc 0.85714 -co COMPRESS=DEFLATE -ox {} -oy {} {} {}",
        place[0],
        place[1],
        dem,
        bench.path("gdal.tif"));
  }

  /** Times the conversion of the last viewshed to a COG. */
  Timing cog() {
    return run(
        "gdal_translate",
        "-q -of COG -co COMPRESS=DEFLATE -co NUM_THREADS=2 -co RESAMPLING=NEAREST {} {}",
        bench.path("gdal.tif"),
        bench.path("gdal-cog.tif"));
  }

  /**
   * Times GDAL's viewshed of 16,000 x 16,000 cells plus its COG conversion. Performance goals are
   * stated as multiples of this time.
   */
  Timing measure() {
    String dem = bench.largeMountains();
    return Bench.best(List.of(() -> viewshed(dem, Bench.EVEREST_OBSERVER).plus(cog()))).get(0);
  }

  private Timing run(String program, String options, Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("GDAL_CACHEMAX=64"));
    root.ifPresent(
        system -> {
          // That system's dynamic loader runs its programs with its own libraries, without a
          // chroot.
          String libraries = system + "/usr/lib/x86_64-linux-gnu";
          words.addAll(
              List.of(
                  "PROJ_DATA=" + system + "/usr/share/proj",
                  "GDAL_DATA=" + system + "/usr/share/gdal",
                  "GDAL_DRIVER_PATH=disable",
                  libraries + "/ld-linux-x86-64.so.2",
                  "--library-path",
                  String.join(
                      ":",
                      libraries,
                      libraries + "/blas",
                      libraries + "/lapack",
                      system + "/usr/lib")));
        });
    words.add(root.map(system -> system + "/usr/bin/").orElse("") + program);
    String command = "env " + "{} ".repeat(words.size()) + options;
    words.addAll(List.of(arguments));
    return bench.once(command, words.toArray());
  }
}
