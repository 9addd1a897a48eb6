package org.sightline.internal.spi.analysis;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.sightline.internal.base.storage.Location;

/**
 * A table or a vector file of a result.
 *
 * @param name a lower-case letter, and then letters, digits, hyphens and underscores, with an
 *     extension
 * @param writer must write the same bytes each time, since two attempts may publish at once. Other
 *     files may be written meanwhile.
 * @param wanted whether a run with these results has the file
 */
public record ResultFile(
    String name, BiConsumer<Results, Location> writer, Predicate<Results> wanted) {
  /** The names that a result's files may have. No file of another name is ever replaced. */
  public static final Pattern NAME = Pattern.compile("[a-z][\\w-]*(\\.[a-z]+)+");

  /** A file that every run of its plan has. */
  public ResultFile(String name, BiConsumer<Results, Location> writer) {
    this(name, writer, results -> true);
  }

  public ResultFile {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("A result cannot have a file named " + name);
    }
  }
}
