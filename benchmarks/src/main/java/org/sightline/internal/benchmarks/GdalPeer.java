package org.sightline.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An installation of GDAL that Sightline is compared with. Its cache is limited to 64 MB, since the
 * default makes it up to twice as slow.
 *
 * @param setup the environment variables, and any loader, that precede a program's path
 * @param programs the prefix of its programs' paths, which is empty for those on the PATH
 * @param python an interpreter that has this GDAL's bindings, if there is one
 */
record GdalPeer(Bench bench, List<String> setup, String programs, Optional<String> python) {
  static GdalPeer installed(Bench bench) {
    return new GdalPeer(bench, List.of(), "", Optional.of("/usr/bin/python3"));
  }

  /** Returns the installed GDAL, followed by any that -Ddebian13 and -Dgdal name. */
  static List<GdalPeer> all(Bench bench) {
    return Stream.of(
            Optional.of(installed(bench)),
            Optional.ofNullable(System.getProperty("debian13")).map(root -> inDebian(bench, root)),
            Optional.ofNullable(System.getProperty("gdal")).map(prefix -> inConda(bench, prefix)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static GdalPeer inDebian(Bench bench, String root) {
    // That system's dynamic loader runs its programs with its own libraries, without a chroot.
    String libraries = root + "/usr/lib/x86_64-linux-gnu";
    List<String> setup = new ArrayList<>(dataUnder(root + "/usr"));
    setup.add(libraries + "/ld-linux-x86-64.so.2");
    setup.add("--library-path");
    setup.add(
        String.join(":", libraries, libraries + "/blas", libraries + "/lapack", root + "/usr/lib"));
    return new GdalPeer(bench, setup, root + "/usr/bin/", Optional.empty());
  }

  private static GdalPeer inConda(Bench bench, String prefix) {
    return new GdalPeer(
        bench, dataUnder(prefix), prefix + "/bin/", Optional.of(prefix + "/bin/python"));
  }

  private static List<String> dataUnder(String prefix) {
    return List.of(
        "PROJ_DATA=" + prefix + "/share/proj",
        "GDAL_DATA=" + prefix + "/share/gdal",
        "GDAL_DRIVER_PATH=disable");
  }

  /** Returns GDAL's name and version, such as "GDAL 3.6.2". */
  String name() {
    run("gdal_translate", "--version");
    return bench.log().strip().replaceFirst("(?s).*(GDAL [\\d.]+).*", "$1");
  }

  /** Times one of GDAL's programs. The options and arguments are as for {@link Bench#once}. */
  Timing run(String program, String options, Object... arguments) {
    return time(command(programs + program), options, arguments);
  }

  /** Times a program once for each line of further arguments in a file, two lines at a time. */
  Timing runForEachLine(String file, String program, String options) {
    List<String> words = new ArrayList<>(List.of("xargs", "-a", file, "-L", "1", "-P", "2"));
    words.addAll(command(programs + program));
    return time(words, options);
  }

  /** Times {@link #python}, which must be present. */
  Timing runPython(String options, Object... arguments) {
    return time(command(python.orElseThrow()), options, arguments);
  }

  private List<String> command(String path) {
    List<String> words = new ArrayList<>(List.of("env", "GDAL_CACHEMAX=64", "PROJ_NETWORK=OFF"));
    words.addAll(setup);
    words.add(path);
    return words;
  }

  private Timing time(List<String> words, String options, Object... arguments) {
    return bench.once(
        "{} ".repeat(words.size()) + options,
        Stream.concat(words.stream(), Stream.of(arguments)).toArray());
  }
}
