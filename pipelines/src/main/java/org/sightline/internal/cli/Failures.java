package org.sightline.internal.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.sightline.BadInputException;
import org.sightline.internal.run.LostJobException;
import org.sightline.internal.text.SavedText;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns whatever went wrong into one message and an exit status. */
final class Failures {
  static final int BAD_INPUT = 2;
  static final int OTHER = 1;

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
    command
        .getErr()
        .println(
            "sightline: "
                + message
                + " See '"
                + command.getCommandSpec().qualifiedName()
                + " --help'.");
    return BAD_INPUT;
  }

  static int report(Throwable failure, PrintWriter err, boolean verbose) {
    if (verbose) {
      failure.printStackTrace(err);
    }
    // An engine wraps the failure that matters in several of its own.
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException
          || cause instanceof UncheckedIOException
          || cause instanceof LostJobException) {
        err.println("sightline: " + cause.getMessage());
        return cause instanceof BadInputException ? BAD_INPUT : OTHER;
      }
      if (cause instanceof OutOfMemoryError) {
        err.println(
            "sightline: The memory ran out. Give a smaller --tile-size or fewer --threads, or raise -Xmx in SIGHTLINE_JAVA_OPTS.");
        return OTHER;
      }
      root = cause;
    }
    err.println(
        "sightline: The run failed: " + root + (verbose ? "" : "\nAdd --verbose to see more."));
    return OTHER;
  }
}
