package org.sightline.internal.app.cli;

/** Silences the logs of Beam, Flink and Google's clients, unless the user asks for them. */
final class EngineLogs {
  private EngineLogs() {}

  /** Turns the logs on or off. Must be called before those libraries are loaded. */
  static void show(boolean shown) {
    setUnlessGiven("org.slf4j.simpleLogger.defaultLogLevel", shown ? "info" : "off");
    setUnlessGiven("slf4j.internal.verbosity", "ERROR");
    if (!shown) {
      // An empty logging configuration has no handlers, so java.util.logging prints nothing.
      setUnlessGiven("java.util.logging.config.file", "/dev/null");
    }
  }

  private static void setUnlessGiven(String property, String value) {
    System.getProperties().putIfAbsent(property, value);
  }
}
