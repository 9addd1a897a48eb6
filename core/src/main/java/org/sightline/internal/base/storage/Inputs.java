package org.sightline.internal.base.storage;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.PlanningMemory;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;

/** The state collected while a job's inputs are read: the files, warnings and memory used. */
public record Inputs(InputFiles files, Warnings warnings, PlanningMemory memory) {
  /** Returns a new instance with no scratch folder, which therefore cannot unpack archives. */
  public static Inputs withoutScratch(Consumer<String> log) {
    return of(log, Optional.empty(), false);
  }

  /**
   * Returns a new instance, in which no files or warnings are recorded yet.
   *
   * @param log receives each new warning immediately
   * @param scratch a folder that workers can read, into which archives are unpacked
   * @param forSeries whether the job is run repeatedly, and reuses tiles whose input files are
   *     unchanged
   */
  public static Inputs of(Consumer<String> log, Optional<Location> scratch, boolean forSeries) {
    Warnings warnings = new Warnings(log);
    return new Inputs(new InputFiles(warnings, scratch, forSeries), warnings, new PlanningMemory());
  }

  /** Reads a table or job file as text, detecting its encoding. Throws if it is too large. */
  public String text(Source source, long maxBytes) {
    long size = files.require(source.file()).getSize();
    if (size > maxBytes) {
      throw new BadInputException(
          source
              + " has "
              + Numbers.counted(size, "byte")
              + ", and the limit for such a file is "
              + Numbers.counted(maxBytes, "byte")
              + ". Check that it is the right file, or split it.");
    }
    // Decoding needs about four times the file's size: the bytes, the chars and the String.
    memory.requireFree(4.0 * (double) size, "The rows of " + source, "Split the job");
    try {
      return SavedText.decode(source.file().read(), source.label(), warnings::add);
    } catch (UncheckedIOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
