package org.sightline.internal.spi.analysis;

import java.util.Optional;

/**
 * A job field that names input files. Its paths are made absolute before the job runs.
 *
 * @param name the field's name in the protobuf schema
 * @param extraPathsField for a single-path field, the name of any list field for extra paths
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
