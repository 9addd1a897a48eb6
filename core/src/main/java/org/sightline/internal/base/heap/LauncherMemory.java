package org.sightline.internal.base.heap;

import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;

/** Counts what planning keeps on the heap, and refuses a job before it would run out. */
public final class LauncherMemory {

  private final long heapBytes = HeapShare.heapBytes();
  private double kept;

  /**
   * Counts bytes that stay in use, or throws {@link LimitException} if they do not fit.
   *
   * @param what names what they hold, as the subject of a sentence
   * @param remedy how to need fewer, as the start of a sentence
   */
  public void keep(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new LimitException(tooLarge(what, remedy));
    }
    kept += bytes;
  }

  /**
   * Counts bytes that the job could do without, and returns true, if they leave half of the room.
   */
  public boolean tryToKeep(double bytes) {
    boolean fits = fits(2 * bytes);
    kept += fits ? bytes : 0;
    return fits;
  }

  /**
   * Throws {@link BadInputException} unless there is room for bytes that are soon free again.
   * Unlike {@link #keep}, it does not count them.
   */
  public void borrow(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new BadInputException(tooLarge(what, remedy));
    }
  }

  /** Counts bytes that hold no input, such as an engine's own, up to half of the heap. */
  public void setAside(double bytes) {
    kept += Math.min(bytes, (double) heapBytes / 2);
  }

  private boolean fits(double bytes) {
    return kept + bytes <= (double) HeapShare.PLANNING.bytes();
  }

  /**
   * Returns the message for a job that does not fit, from the same phrases as {@link #keep} takes.
   */
  public String tooLarge(String what, String remedy) {
    return what
        + " do not fit in the "
        + Numbers.readable((double) (heapBytes >> 20))
        + " MB of memory that there are. "
        + remedy
        + ", or raise -Xmx in SIGHTLINE_JAVA_OPTS.";
  }
}
