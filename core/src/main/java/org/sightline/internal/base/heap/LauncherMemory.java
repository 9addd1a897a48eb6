package org.sightline.internal.base.heap;

import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;

/** Tracks the heap that planning uses, in order to reject a job before memory runs out. */
public final class LauncherMemory {

  private final long heapBytes = HeapShare.heapBytes();
  private double kept;

  /**
   * Reserves {@code bytes} of heap, or throws {@link LimitException} if they do not fit.
   *
   * @param what the plural subject of the error message, such as "The observers"
   * @param remedy the message's advice, such as "Split the job"
   */
  public void keep(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new LimitException(tooLarge(what, remedy));
    }
    kept += bytes;
  }

  /** Reserves {@code bytes} if at least twice as many are free, and returns whether it did. */
  public boolean tryToKeep(double bytes) {
    boolean fits = fits(2 * bytes);
    kept += fits ? bytes : 0;
    return fits;
  }

  /** Throws {@link BadInputException} unless {@code bytes} are free. Reserves nothing. */
  public void borrow(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new BadInputException(tooLarge(what, remedy));
    }
  }

  /** Reserves {@code bytes}, at most half the heap, for overhead such as an engine's classes. */
  public void setAside(double bytes) {
    kept += Math.min(bytes, (double) heapBytes / 2);
  }

  private boolean fits(double bytes) {
    return kept + bytes <= (double) HeapShare.PLANNING.bytes();
  }

  /** Returns the out-of-memory message. See {@link #keep} for the parameters. */
  public String tooLarge(String what, String remedy) {
    return what
        + " do not fit in the "
        + Numbers.readable((double) (heapBytes >> 20))
        + " MB of memory available. "
        + remedy
        + ", or raise -Xmx in SIGHTLINE_JAVA_OPTS.";
  }
}
