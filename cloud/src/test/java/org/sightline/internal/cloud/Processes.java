package org.sightline.internal.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.app.cli.Main;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Tools;

/** Other processes, which know of no cloud but the fake one. */
public final class Processes {
  private Processes() {}

  public static ProcessBuilder of(String... command) {
    ProcessBuilder process = new ProcessBuilder(command).redirectErrorStream(true);
    process.environment().putAll(FakeCloud.INSTANCE.environment());
    return process;
  }

  /** {@code sightline}, from the classes under test. */
  public static ProcessBuilder sightline(Path temporaryFiles, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Tools.QUICK_JVM,
                "-cp",
                System.getProperty("java.class.path"),
                "-Djava.library.path=" + System.getProperty("java.library.path"),
                "-Djava.io.tmpdir=" + temporaryFiles,
                "--add-modules=jdk.incubator.vector",
                "-XX:-UsePerfData",
                // The parent pom has these two for the tests' own JVMs, and says why.
                "-XX:TieredStopAtLevel=1",
                "-Dsightline.scalar=true",
                Main.class.getName()));
    command.addAll(List.of(arguments));
    return of(command.toArray(String[]::new));
  }

  /** The flag for a JVM in which no name resolves but localhost, not even the machine's own. */
  public static String withoutHostName(Path folder) {
    Location hosts = Location.of(folder.resolve("hosts").toString());
    hosts.write("127.0.0.1 localhost\n");
    return "-Djdk.net.hosts.file=" + hosts;
  }

  public static Outcome run(ProcessBuilder command) {
    try {
      Process process = command.start();
      String text = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Outcome(process.onExit().join().exitValue(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
