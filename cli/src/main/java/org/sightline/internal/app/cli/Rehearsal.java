package org.sightline.internal.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs typical commands, so that the launcher script can record the classes that they load in a
 * class archive for faster startup. The arguments are a runner's name and an output folder.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) {
    String runner = arguments[0];
    Path folder = Path.of(arguments[1]);
    Preloading.start();
    expect(Failures.BAD_INPUT, "viewshd");
    expect(Failures.BAD_INPUT, "viewshed", "--radius");
    expect(Failures.BAD_INPUT, "viewshed", "--radios", "1");
    expect(Failures.BAD_INPUT, "viewshed");
    expect(0, "demo", "--small", "--runner", runner, "--out", folder.toString());
    if (runner.equals("local")) {
      String dem = folder.resolve("inputs/dem.tif").toString();
      String out = folder.resolve("typed").toString();
      for (String command : List.of("viewshed", "survey")) {
        expect(
            0,
            command,
            "--dem",
            dem,
            "--observer",
            "499015,5199015",
            "--tile-size",
            "64",
            "--overwrite",
            "--out",
            out);
      }
    }
    // Exit explicitly, because Flink leaves threads running.
    System.exit(0);
  }

  private static void expect(int status, String... command) {
    PrintWriter log = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
    if (Main.run(log, log, command) != status) {
      throw new IllegalStateException(
          List.of(command) + " did not end with status " + status + ".");
    }
  }
}
