package org.sightline;

/**
 * Thrown when a job's options or input files are invalid. The message names the file, row or
 * option, the cause and the remedy, and can be shown to the user unchanged. Results of earlier runs
 * are left untouched.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with the complete message to show to the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates the exception with the complete message for the user, and its underlying cause. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
