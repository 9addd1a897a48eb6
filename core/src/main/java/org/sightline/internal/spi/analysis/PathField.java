package org.sightline.internal.spi.analysis;

import java.util.Optional;

/**
 * A job field that names input files. Its paths are made absolute before the job runs.
 *
 * @param name the field's name in the protobuf schema
 * @param extraPathsField if the field holds only one path, the name of the list field, if any, that
 *     holds further paths for the same input
 */
public record PathField(String name, Optional<String> extraPathsField) {
  /** Describes a list field, or a single-path field that has no list for extra paths. */
  public static PathField of(String name) {
    return new PathField(name, Optional.empty());
  }

  public static PathField single(String name, String further) {
    return new PathField(name, Optional.of(further));
  }
}
