package org.sightline.internal.cli;

import org.sightline.BadInputException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.beam.FlinkEngine;
import org.sightline.internal.run.Engine;
import org.sightline.proto.ExecutionOptions;

/**
 * Loads Beam and Flink for a job that turns out to need them. Their jars would slow every start if
 * they were on the class path, so the launcher lists them in a file instead.
 */
final class FlinkLoader extends URLClassLoader {
  private static final String LIST = "sightline.flink.jars";

  // These classes are on the class path too, but would find no Beam from there.
  private static final String BEAM_PACKAGE = "org.sightline.internal.beam.";

  static {
    registerAsParallelCapable();
  }

  private FlinkLoader(URL[] jars) {
    super("flink", jars, FlinkLoader.class.getClassLoader());
  }

  /** Flink's engine, from the class path unless the launcher has left it out. It refuses options that Beam does not know. */
  static Engine engine(ExecutionOptions execution) {
    String list = System.getProperty(LIST);
    if (list == null) {
      return new FlinkEngine(execution);
    }
    FlinkLoader loader = new FlinkLoader(jarsIn(Path.of(list)));
    // Beam and Flink look for their services here, also on the threads that they start.
    Thread.currentThread().setContextClassLoader(loader);
    try {
      return (Engine)
          loader
              .loadClass(BEAM_PACKAGE + "FlinkEngine")
              .getConstructor(ExecutionOptions.class)
              .newInstance(execution);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      throw new IllegalStateException("Flink did not load from the jars in " + list + ".", e);
    }
  }

  /** The list has the name of one jar on each line, and lies beside them. */
  private static URL[] jarsIn(Path list) {
    try {
      List<URL> jars = new ArrayList<>();
      for (String name : Files.readAllLines(list)) {
        jars.add(list.resolveSibling(name).toUri().toURL());
      }
      return jars.toArray(URL[]::new);
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read " + list + ". Install Sightline again.", e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(BEAM_PACKAGE)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }
}
