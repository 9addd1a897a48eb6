package org.sightline.internal.base.storage;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The options that were released as a field for one path. Each has a list beside it for further
 * paths, as {@code buildings} has {@code more_buildings}.
 */
public final class PathLists {
  private PathLists() {}

  /** Gives the first of the paths to the field for one, and the rest to the list beside it. */
  public static void set(List<String> paths, Consumer<String> first, Consumer<String> further) {
    List<String> given = all("", paths);
    given.stream().limit(1).forEach(first);
    given.stream().skip(1).forEach(further);
  }

  /** The paths of such a field and of its list together, each once. */
  public static List<String> all(String first, List<String> further) {
    return Stream.concat(Stream.of(first), further.stream())
        .filter(path -> !path.isEmpty())
        .distinct()
        .toList();
  }
}
