package org.sightline.internal.cli;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Beam's and Flink's jars would slow every start if they were on the class path. So the launcher
 * lists them in a file, and they are added once a job turns out to need them.
 */
final class FlinkJars {
  private static final String LIST = "sightline.flink.jars";

  private FlinkJars() {}

  /** Puts them on the class path, if the launcher has left them out. */
  static synchronized void add() {
    String name = System.clearProperty(LIST);
    if (name == null) {
      return;
    }
    Path list = Path.of(name);
    // Embedded Flink looks for its classes in no other loader than the system's. This is the way in
    // that java.lang.instrument specifies.
    ClassLoader system = ClassLoader.getSystemClassLoader();
    try {
      Method append =
          system.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
      append.setAccessible(true);
      for (String jar : Files.readAllLines(list)) {
        append.invoke(system, list.resolveSibling(jar).toString());
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(
          "The jars in " + list + " did not load. Give --runner flink.", e);
    }
  }
}
