package org.sightline.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * GDAL's viewshed at its best settings: its default cache would make it up to twice as slow.
 *
 * @param root of a Debian system whose GDAL is used, or empty for this machine's own
 */
record Yardstick(Bench bench, Optional<String> root) {
  static Yardstick installed(Bench bench) {
    return new Yardstick(bench, Optional.empty());
  }

  /** The GDAL of the Debian 13 root that -Ddebian13 names, if it does. */
  static Optional<Yardstick> newer(Bench bench) {
    return Optional.ofNullable(System.getProperty("debian13"))
        .map(root -> new Yardstick(bench, Optional.of(root)));
  }

  /** Its name and release, as in "GDAL 3.6.2". */
  String name() {
    run("gdal_translate", "--version");
    return bench.log().strip().replaceFirst("(?s).*(GDAL [\\d.]+).*", "$1");
  }

  /** An approximate viewshed from 10 m, as a plain compressed GeoTIFF. */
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

  /** Turns the last viewshed into a COG. */
  Timing cog() {
    return run(
        "gdal_translate",
        "-q -of COG -co COMPRESS=DEFLATE -co NUM_THREADS=2 -co RESAMPLING=NEAREST {} {}",
        bench.path("gdal.tif"),
        bench.path("gdal-cog.tif"));
  }

  /** The unit that goals are stated in: the viewshed of the 16k grid with its COG. */
  Timing measure() {
    String dem = bench.largeMountains();
    return Bench.best(List.of(() -> viewshed(dem, Bench.EVEREST_OBSERVER).plus(cog()))).get(0);
  }

  private Timing run(String program, String options, Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("GDAL_CACHEMAX=64"));
    root.ifPresent(
        system -> {
          // The root's own loader runs its programs with its libraries, and needs no privilege.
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
