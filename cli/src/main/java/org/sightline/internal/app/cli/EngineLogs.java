package org.sightline.internal.app.cli;

/** Keeps Beam, Flink and Google's clients quiet unless their logs are asked for. */
final class EngineLogs {
  private EngineLogs() {}

  /** It only has an effect before any of them is loaded. */
  static void show(boolean shown) {
    setUnlessGiven("org.slf4j.simpleLogger.defaultLogLevel", shown ? "info" : "off");
    setUnlessGiven("slf4j.internal.verbosity", "ERROR");
    if (!shown) {
      // An empty configuration has no handler.
      setUnlessGiven("java.util.logging.config.file", "/dev/null");
    }
  }

  private static void setUnlessGiven(String property, String value) {
    System.getProperties().putIfAbsent(property, value);
  }
}
