package org.sightline.internal.engine.run;

/** Thrown if an engine cannot tell whether its job has ended, so the work folder must be kept. */
public final class LostJobException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LostJobException(String message, Throwable cause) {
    super(message, cause);
  }
}
