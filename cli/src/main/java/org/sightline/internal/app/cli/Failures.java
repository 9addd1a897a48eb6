package org.sightline.internal.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.engine.run.HeldBackException;
import org.sightline.internal.engine.run.LostJobException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Converts an exception into one error message and an exit status. */
final class Failures {
  static final int BAD_INPUT = 2;
  static final int OTHER = 1;
  static final int HELD_BACK = 3;

  private static final Pattern FULL_DISK =
      Pattern.compile("No space left on device|Disk quota exceeded|File too large");

  private Failures() {}

  static int usage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    String message = String.valueOf(problem.getMessage()).replaceFirst("\\.$", "") + ".";
    if (problem instanceof CommandLine.UnmatchedArgumentException unmatched) {
      if (command.getParent() == null && !unmatched.getUnmatched().isEmpty()) {
        String word = unmatched.getUnmatched().get(0);
        message =
            word.startsWith("-")
                ? "A command must come before " + SavedText.quoted(word) + "."
                : "There is no command " + SavedText.quoted(word) + ".";
      }
      if (!unmatched.getSuggestions().isEmpty()) {
        message += " Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
      }
    }
    String name = command.getCommandSpec().qualifiedName();
    command
        .getErr()
        .println("sightline: " + SavedText.withoutSecrets(message) + " See '" + name + " --help'.");
    return BAD_INPUT;
  }

  static int report(Throwable failure, PrintWriter err, boolean verbose) {
    if (verbose) {
      failure.printStackTrace(err);
    }
    // Engines wrap the original exception in several of their own, so search the chain of causes.
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException
          || cause instanceof UncheckedIOException
          || cause instanceof LostJobException) {
        err.println("sightline: " + SavedText.withoutSecrets(String.valueOf(cause.getMessage())));
        return cause instanceof BadInputException ? BAD_INPUT : OTHER;
      }
      if (cause instanceof HeldBackException) {
        err.println("sightline: " + cause.getMessage());
        return HELD_BACK;
      }
      if (cause instanceof OutOfMemoryError) {
        err.println(
            "sightline: The memory ran out. Give a smaller --tile-size or fewer --threads, or enlarge the Java heap with -Xmx in SIGHTLINE_JAVA_OPTS. On a cluster, enlarge the workers' heap.");
        return OTHER;
      }
      if (cause instanceof IOException full
          && FULL_DISK.matcher(String.valueOf(full.getMessage())).find()) {
        // Sightline's own write failures are UncheckedIOExceptions, which were handled above. So
        // the disk must have filled up while the engine was writing its temporary files.
        err.println("sightline: " + TemporaryFiles.failure(full).getMessage());
        return OTHER;
      }
      root = cause;
    }
    err.println(
        "sightline: The run failed: " + root + (verbose ? "" : "\nAdd --verbose to see more."));
    return OTHER;
  }
}
