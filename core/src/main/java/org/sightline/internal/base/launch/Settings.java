package org.sightline.internal.base.launch;

import java.util.Optional;
import java.util.stream.Stream;

/** Reads settings from system properties, which a program can change, or else the environment. */
public final class Settings {
  private Settings() {}

  /** Returns the value of the first of these settings that is set and not empty. */
  public static Optional<String> get(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(System.getProperty(name), System.getenv(name)))
        .filter(value -> value != null && !value.isEmpty())
        .findFirst();
  }

  /** Returns whether a setting is on, in any of the spellings that GDAL accepts. */
  public static boolean isOn(String name) {
    return get(name).orElse("").matches("(?i)yes|on|true|1");
  }
}
