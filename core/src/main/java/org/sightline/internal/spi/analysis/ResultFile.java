package org.sightline.internal.spi.analysis;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.sightline.internal.base.storage.Location;

/**
 * A table or a vector file of a result.
 *
 * @param name the file name, which must match {@link #NAME}
 * @param writer writes the file, possibly while other files are written. It must write the same
 *     bytes every time, because two attempts may publish at once.
 * @param wanted tests whether the file should be written for the given results
 */
public record ResultFile(
    String name, BiConsumer<Results, Location> writer, Predicate<Results> wanted) {
  /** The subfolder of a result that has a file for each observer. */
  public static final String OWN_VIEWS = "observers";

  /** The pattern of result file names. A file that does not match is never overwritten. */
  public static final Pattern NAME =
      Pattern.compile("([a-z]|" + OWN_VIEWS + "/\\d)[\\w-]*(\\.[a-z]+)+");

  /** Describes a file that is written whatever the results are. */
  public ResultFile(String name, BiConsumer<Results, Location> writer) {
    this(name, writer, results -> true);
  }

  public ResultFile {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("A result cannot have a file named " + name);
    }
  }
}
