package org.sightline.internal.app.cli;

import java.util.Properties;

/** Silences the logs of Beam, Flink and Google's clients, unless the user asks for them. */
final class EngineLogs {
  private EngineLogs() {}

  /** Turns the logs on or off. Must be called before those libraries are loaded. */
  static void show(boolean shown) {
    Properties properties = System.getProperties();
    properties.putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", shown ? "info" : "off");
    properties.putIfAbsent("slf4j.internal.verbosity", "ERROR");
    if (!shown) {
      // An empty logging configuration has no handlers, so java.util.logging prints nothing.
      properties.putIfAbsent("java.util.logging.config.file", "/dev/null");
    }
  }
}
