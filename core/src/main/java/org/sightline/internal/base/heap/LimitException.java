package org.sightline.internal.base.heap;

import org.sightline.BadInputException;

/**
 * Thrown if a job is too large. The planner converts it to a {@link BadInputException}. It is a
 * separate type so that {@code --skip-invalid} does not treat it as an invalid row and continue.
 */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LimitException(String message) {
    super(message);
  }
}
