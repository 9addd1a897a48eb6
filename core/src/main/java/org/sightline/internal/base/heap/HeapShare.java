package org.sightline.internal.base.heap;

/**
 * The fraction of a JVM's heap that each kind of data may fill. All fractions are set here, so that
 * their sums can be checked: a run plans first and then works, and an open terrain does neither.
 */
public enum HeapShare {
  /** The observers, shapes and tasks that planning holds. */
  PLANNING(0.75),
  /** The tiles and buffers of all tasks that run at once. {@link TaskShare} divides it further. */
  TASKS(0.6),
  /** The messages that wait between two steps of the local runner. The rest go to the disk. */
  SHUFFLE(1.0 / 12),
  /** The table that numbers the distinct sets of observers. */
  NUMBERED_SETS(0.25),
  /** The cached cells of a terrain that a program opens through the library. */
  LIBRARY_TERRAIN(0.25),
  /** The cached cells of the live map's terrain. */
  LIVE_TERRAIN(1.0 / 3),
  /** The viewsheds that the live map keeps. */
  LIVE_VIEWS(0.125),
  /** The cached cells of the terrain under a stored result that is being explored. */
  RESULT_TERRAIN(0.125);

  private final double fraction;

  HeapShare(double fraction) {
    this.fraction = fraction;
  }

  /** Returns the maximum size of this JVM's heap, in bytes. */
  public static long heapBytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Returns this share of this JVM's heap, in bytes. */
  public long bytes() {
    return of(heapBytes());
  }

  /** Returns this share of another heap, such as that of a cluster's worker, in bytes. */
  public long of(long heapBytes) {
    return (long) (fraction * (double) heapBytes);
  }

  /** Returns the size of the heap in which this share would be {@code bytes}. */
  public double heapNeededFor(double bytes) {
    return bytes / fraction;
  }

  /** The fraction of one task's memory that each kind of data may fill, beside the task's tiles. */
  public enum TaskShare {
    /** The horizons that sweeps carry from one tile to the next. */
    BORDERS(2),
    /** The blocks of terrain under single lines. */
    TRACED_BLOCKS(3),
    /** The records that are sorted in memory. The rest go to the disk. */
    SORTING(4),
    /** Results that are buffered before they are written to the work folder. */
    WRITE_BUFFER(8);

    private final int divisor;

    TaskShare(int divisor) {
      this.divisor = divisor;
    }

    /** Returns this share of a task's memory, in bytes. */
    public long of(long taskBytes) {
      return taskBytes / divisor;
    }
  }
}
