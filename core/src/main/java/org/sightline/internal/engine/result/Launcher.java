package org.sightline.internal.engine.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Names a process so that another on the same machine can tell whether it still runs. This needs
 * Linux's {@code /proc}: elsewhere, and for a process on another machine, nothing is known. {@link
 * ProcessHandle} would not do, as it tells neither which boot and container an id belongs to, nor
 * whether a process is a zombie.
 */
final class Launcher {
  enum State {
    RUNNING,
    ENDED,
    UNKNOWN
  }

  // Indexes of fields in /proc/PID/stat, counted from the one after the program's name.
  private static final int STATE_FIELD = 0;
  private static final int START_TIME_FIELD = 19;

  private Launcher() {}

  /**
   * Returns a name for this process, made of its machine, its id and its start time. It is empty
   * without {@code /proc}.
   */
  static String current() {
    try {
      String id = Files.readSymbolicLink(Path.of("/proc/self")).toString();
      return machine() + " " + id + " " + status(id)[START_TIME_FIELD];
    } catch (IOException e) {
      return "";
    }
  }

  /**
   * Returns whether a process still runs, has ended, or cannot be seen from here.
   *
   * @param launcher what {@link #current} returned in that process
   */
  static State stateOf(String launcher) {
    String[] parts = launcher.split(" ", -1);
    try {
      if (parts.length != 3 || !parts[0].equals(machine()) || !parts[1].matches("\\d+")) {
        return State.UNKNOWN;
      }
      if (!Files.exists(Path.of("/proc", parts[1]))) {
        return State.ENDED;
      }
      // Ids are used again, but not with the same start time.
      String[] status = status(parts[1]);
      return status[START_TIME_FIELD].equals(parts[2]) && !status[STATE_FIELD].equals("Z")
          ? State.RUNNING
          : State.ENDED;
    } catch (IOException e) {
      return State.UNKNOWN;
    }
  }

  /**
   * Returns a name for this boot, container and user. Only processes that share all three are
   * certain to see each other.
   */
  private static String machine() throws IOException {
    return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
        + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
        + Files.getAttribute(Path.of("/proc/self/stat"), "unix:uid");
  }

  private static String[] status(String id) throws IOException {
    String line = new String(Files.readAllBytes(Path.of("/proc", id, "stat")), UTF_8);
    return line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
  }
}
