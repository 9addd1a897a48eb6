package org.sightline.internal.spi.analysis;

import java.util.Optional;

/**
 * A field of a job that names input files. Its paths are made absolute before the job runs.
 *
 * @param name as in the protobuf schema
 * @param further for a field of one path, the list that takes any more, if there is one
 */
public record PathField(String name, Optional<String> further) {
  /** A list, or a field that takes only one path. */
  public static PathField of(String name) {
    return new PathField(name, Optional.empty());
  }

  public static PathField single(String name, String further) {
    return new PathField(name, Optional.of(further));
  }
}
