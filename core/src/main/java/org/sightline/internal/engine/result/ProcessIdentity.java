package org.sightline.internal.engine.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Identifies a process, so that another process on the same machine can check whether it is still
 * running. This needs Linux's {@code /proc}. On other systems, and for a process on another
 * machine, the state is unknown. {@link ProcessHandle} is not enough, because it reports neither
 * the boot and container that a process id belongs to, nor whether a process is a zombie.
 */
final class ProcessIdentity {
  enum State {
    RUNNING,
    ENDED,
    UNKNOWN
  }

  // Indexes of fields in /proc/PID/stat, counted from the one after the program's name.
  private static final int STATE_FIELD = 0;
  private static final int START_TIME_FIELD = 19;

  private ProcessIdentity() {}

  /** Returns this process's machine, id and start time, or "" if there is no {@code /proc}. */
  static String current() {
    try {
      String id = Files.readSymbolicLink(Path.of("/proc/self")).toString();
      return machine() + " " + id + " " + status(id)[START_TIME_FIELD];
    } catch (IOException e) {
      return "";
    }
  }

  /** Returns the state of the process in which {@link #current} returned {@code launcher}. */
  static State stateOf(String launcher) {
    String[] parts = launcher.split(" ", -1);
    try {
      if (parts.length != 3 || !parts[0].equals(machine()) || !parts[1].matches("\\d+")) {
        return State.UNKNOWN;
      }
      if (!Files.exists(Path.of("/proc", parts[1]))) {
        return State.ENDED;
      }
      // Process ids are reused, so compare the start time too.
      String[] status = status(parts[1]);
      return status[START_TIME_FIELD].equals(parts[2]) && !status[STATE_FIELD].equals("Z")
          ? State.RUNNING
          : State.ENDED;
    } catch (IOException e) {
      return State.UNKNOWN;
    }
  }

  /**
   * Returns an identifier for this boot, container and user. Processes are certain to see each
   * other in {@code /proc} only if they share all three.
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
