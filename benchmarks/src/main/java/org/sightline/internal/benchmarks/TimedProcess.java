package org.sightline.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A process that has run to its end under GNU time.
 *
 * @param log the standard output and error
 */
record TimedProcess(int status, Timing timing, double processorSeconds, String log) {
  /** The exit status with which Sightline refuses bad input or usage. */
  static final int REFUSED = 2;

  /** Runs a command, and keeps its log and its memory use in files in {@code folder}. */
  static TimedProcess run(List<String> words, String folder) {
    Path memory = Path.of(folder, "memory");
    File log = new File(folder, "log");
    List<String> command =
        new ArrayList<>(List.of("/usr/bin/time", "-q", "-f", "%M %U %S", "-o", memory.toString()));
    command.addAll(words);
    try {
      long started = System.nanoTime();
      int status =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log)
              .start()
              .waitFor();
      double seconds = (double) (System.nanoTime() - started) / 1e9;
      String[] used = Files.readString(memory).strip().split(" ", -1);
      return new TimedProcess(
          status,
          new Timing(seconds, Long.parseLong(used[0]) / 1024),
          Double.parseDouble(used[1]) + Double.parseDouble(used[2]),
          new String(Files.readAllBytes(log.toPath()), UTF_8));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(words + " did not run", e);
    }
  }
}
