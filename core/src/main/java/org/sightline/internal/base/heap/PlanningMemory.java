package org.sightline.internal.base.heap;

import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;

/** Tracks the heap that planning uses, in order to reject a job before memory runs out. */
public final class PlanningMemory {
  private final long heapBytes = HeapShare.heapBytes();
  private double reservedBytes;

  /**
   * Reserves {@code bytes} of heap, or throws {@link LimitException} if they do not fit.
   *
   * @param what the plural subject of the error message, such as "The observers"
   * @param remedy the message's advice, such as "Split the job"
   */
  public void reserve(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new LimitException(tooLargeMessage(what, remedy));
    }
    reservedBytes += bytes;
  }

  /** Reserves {@code bytes} of heap if at least twice that size is free. Returns whether it did. */
  public boolean tryReserve(double bytes) {
    boolean fits = fits(2 * bytes);
    reservedBytes += fits ? bytes : 0;
    return fits;
  }

  /** Throws {@link BadInputException} unless {@code bytes} are free. Reserves nothing. */
  public void requireFree(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new BadInputException(tooLargeMessage(what, remedy));
    }
  }

  /** Reserves {@code bytes}, at most half the heap, for overhead such as an engine's classes. */
  public void reserveOverhead(double bytes) {
    reservedBytes += Math.min(bytes, (double) heapBytes / 2);
  }

  private boolean fits(double bytes) {
    return reservedBytes + bytes <= (double) HeapShare.PLANNING.bytes();
  }

  /** Returns the out-of-memory message. See {@link #reserve} for the parameters. */
  public String tooLargeMessage(String what, String remedy) {
    return what
        + " do not fit in the "
        + Numbers.readable((double) (heapBytes >> 20))
        + " MB of memory available. "
        + remedy
        + ", or raise -Xmx in SIGHTLINE_JAVA_OPTS.";
  }
}
