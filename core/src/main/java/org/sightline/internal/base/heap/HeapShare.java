package org.sightline.internal.base.heap;

/**
 * The fraction of the JVM's heap that each kind of data may use. The fractions sum to more than 1,
 * because planning, running tasks and querying an open terrain happen at different times.
 */
public enum HeapShare {
  /** The observers, shapes and tasks that are in memory during planning. */
  PLANNING(0.75),
  /** The tiles and buffers of all tasks that run at once. {@link TaskShare} divides it further. */
  TASKS(0.6),
  /** The messages buffered between steps of the local runner. Any excess spills to disk. */
  SHUFFLE(1.0 / 12),
  /** The messages of finished and running tasks that wait to be saved for resuming. */
  CHECKPOINTS(1.0 / 32),
  /** The bytes of remote rasters that the threads which read a terrain share. */
  REMOTE_BYTES(1.0 / 24),
  /** The table that assigns a number to each distinct set of observers that see a cell. */
  NUMBERED_SETS(0.25),
  /** The cached cells of a terrain that a program opens through the library. */
  LIBRARY_TERRAIN(0.25),
  /** The cached terrain cells of the live map, which computes viewsheds interactively. */
  LIVE_TERRAIN(1.0 / 3),
  /** The computed viewsheds that the interactive map caches. */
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

  /** The fraction of one task's memory that each kind of data may use, besides the tiles. */
  public enum TaskShare {
    /** The horizon profiles that a visibility sweep passes from one tile to the next. */
    BORDERS(2),
    /** The cached blocks of terrain along the sightlines that a task traces. */
    TRACED_BLOCKS(3),
    /** The records that are sorted in memory. Any excess spills to disk. */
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
