package org.sightline.internal.base.heap;

import org.sightline.BadInputException;

/**
 * A job that is too large. It becomes a {@link BadInputException} once planning has stopped, and is
 * not one itself so that {@code --skip-invalid} cannot take it for a wrong row and go on.
 */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with the complete message that the user will see. */
  public LimitException(String message) {
    super(message);
  }
}
