package org.sightline.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs GDAL's command-line tools and other programs. */
public final class Tools {
  /** The argument that makes a JVM which a test starts use less time. */
  public static final String QUICK_JVM = "@ci/test-jvm.args";

  private Tools() {}

  /** Returns the output of a command that must succeed. */
  public static String run(String command, Object... arguments) {
    List<String> words = Words.of(command, arguments);
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as("%s: %s", words, output).isZero();
      return output;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(words + " did not run", e);
    }
  }

  /** Runs shell commands in a folder. "pack ARCHIVE FILES" makes a zip archive. */
  public static void shell(Path folder, String script) {
    String pack = "pack() { /usr/bin/python3 -m zipfile -c \"$@\"; }; ";
    run("bash -ec {} {}", pack + "cd \"$0\"; " + script, folder);
  }

  /** Runs a command of check_geopackage.py on the files, and returns its output. */
  public static String checkGeoPackages(String command, Object... files) {
    return run(
        "/usr/bin/python3 core/src/test/resources/check_geopackage.py "
            + command
            + " {}".repeat(files.length),
        files);
  }

  public static void validateCog(Object file) {
    String output =
        run(
            "/usr/bin/python3 -m osgeo_utils.samples.validate_cloud_optimized_geotiff --full-check=yes {}",
            file);
    assertThat(output).contains("is a valid cloud optimized GeoTIFF").doesNotContain("warnings");
  }
}
