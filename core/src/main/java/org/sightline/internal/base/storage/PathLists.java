package org.sightline.internal.base.storage;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Helpers for options that the job format stores in two fields, for compatibility: one for the
 * first path and a list for the rest, such as {@code buildings} and {@code more_buildings}.
 */
public final class PathLists {
  private PathLists() {}

  /** Passes the first path to {@code first}, and each remaining path to {@code further}. */
  public static void set(List<String> paths, Consumer<String> first, Consumer<String> further) {
    List<String> given = all("", paths);
    given.stream().limit(1).forEach(first);
    given.stream().skip(1).forEach(further);
  }

  /** Returns {@code first} followed by {@code further}, without empty or duplicate paths. */
  public static List<String> all(String first, List<String> further) {
    return Stream.concat(Stream.of(first), further.stream())
        .filter(path -> !path.isEmpty())
        .distinct()
        .toList();
  }
}
