package org.sightline.internal.base.storage;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.LauncherMemory;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;

/** What reading a job's inputs adds to: the record of files, the warnings, and the memory used. */
public record Inputs(InputFiles files, Warnings warnings, LauncherMemory memory) {
  /** Returns empty inputs for reading outside a run, where no archive can be unpacked. */
  public static Inputs withoutScratch(Consumer<String> log) {
    return of(log, Optional.empty(), false);
  }

  /**
   * Returns empty inputs.
   *
   * @param log receives each new warning at once
   * @param scratch a folder that workers can read, into which archives are unpacked
   * @param forSeries whether the files' fingerprints will decide which tiles can be reused
   */
  public static Inputs of(Consumer<String> log, Optional<Location> scratch, boolean forSeries) {
    Warnings warnings = new Warnings(log);
    return new Inputs(new InputFiles(warnings, scratch, forSeries), warnings, new LauncherMemory());
  }

  /** The text of a table or a job file, in whatever encoding it was saved. */
  public String text(Source source, long maximumBytes) {
    long size = files.require(source.file()).getSize();
    if (size > maximumBytes) {
      throw new BadInputException(
          source
              + " has "
              + Numbers.counted(size, "byte")
              + ", and the limit for such a file is "
              + Numbers.counted(maximumBytes, "byte")
              + ". Check that it is the right file, or split it.");
    }
    // The bytes, the characters that they decode to, and the text made of those.
    memory.borrow(4.0 * (double) size, "The rows of " + source, "Split the job");
    try {
      return SavedText.decode(source.file().read(), source.label(), warnings::add);
    } catch (UncheckedIOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
