package org.sightline.internal.base.launch;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The jars that would slow every start if they were on the class path. The launcher lists them in
 * files, and they are added when a job needs them.
 */
public enum OptionalJars {
  /** Beam and Flink. */
  FLINK,
  /** Google's clients and Dataflow, with all of {@link #FLINK}. */
  CLOUD;

  private static final String CLASS_PATH = "java.class.path";

  /**
   * Adds those that the class path lacks. It does nothing unless the launcher started this process.
   */
  public void add() {
    String folder = System.getProperty("sightline.jars");
    if (folder != null) {
      addListed(Path.of(folder, name().toLowerCase(Locale.ROOT) + ".jars"));
    }
  }

  private static synchronized void addListed(Path list) {
    Set<String> classPath =
        new LinkedHashSet<>(List.of(System.getProperty(CLASS_PATH).split(File.pathSeparator, -1)));
    // Embedded Flink looks for its classes in no other loader than the system's. This is the way in
    // that java.lang.instrument specifies.
    ClassLoader system = ClassLoader.getSystemClassLoader();
    try {
      Method append =
          system.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
      append.setAccessible(true);
      for (String name : Files.readAllLines(list)) {
        String jar = list.resolveSibling(name).toString();
        if (classPath.add(jar)) {
          append.invoke(system, jar);
        }
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("The jars in " + list + " did not load.", e);
    }
    // Beam reads it to find the jars that Dataflow's workers need.
    System.setProperty(CLASS_PATH, String.join(File.pathSeparator, classPath));
  }
}
