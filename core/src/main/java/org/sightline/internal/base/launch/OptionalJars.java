package org.sightline.internal.base.launch;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Sets of jars that are left off the class path to speed up startup. Each set is listed in a file,
 * and is added at run time when a job needs it.
 */
public enum OptionalJars {
  /** The jars of Apache Beam and Apache Flink. */
  FLINK,
  /** The jars of the Google Cloud clients and Dataflow, plus those of all other sets. */
  CLOUD,
  /** The jars of the AWS SDK. */
  S3;

  private static final String CLASS_PATH = "java.class.path";

  /** Returns the set that paths with this prefix need, if any. */
  public static Optional<OptionalJars> forPaths(String prefix) {
    return Optional.ofNullable(Map.of("gs://", CLOUD, "s3://", S3).get(prefix));
  }

  /** Returns the name of the Maven artifact whose dependencies these jars are. */
  public String artifact() {
    return this == FLINK ? "sightline-pipelines" : "sightline-" + name().toLowerCase(Locale.ROOT);
  }

  /** Appends this set's missing jars to the class path, if the launcher script started this JVM. */
  public void add() {
    String folder = System.getProperty("sightline.jars");
    if (folder != null) {
      addListed(Path.of(folder, name().toLowerCase(Locale.ROOT) + ".jars"));
    }
  }

  private static synchronized void addListed(Path list) {
    Set<String> classPath =
        new LinkedHashSet<>(List.of(System.getProperty(CLASS_PATH).split(File.pathSeparator, -1)));
    // Embedded Flink finds its classes only through the system class loader, so the jars are
    // appended to that loader with the method that java.lang.instrument specifies for agents.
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
    // Beam reads the class path property to find the jars to upload for Dataflow's workers.
    System.setProperty(CLASS_PATH, String.join(File.pathSeparator, classPath));
  }
}
