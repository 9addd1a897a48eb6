package org.sightline.internal.engine.run;

/** An engine cannot tell whether its job has ended. The job may still need its work folder. */
public final class LostJobException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes the exception with the whole message that the user is to see. */
  public LostJobException(String message, Throwable cause) {
    super(message, cause);
  }
}
