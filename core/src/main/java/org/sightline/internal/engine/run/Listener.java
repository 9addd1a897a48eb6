package org.sightline.internal.engine.run;

import org.sightline.internal.wire.Plan;

/** Receives a run's warnings and progress. */
public interface Listener {
  Listener SILENT = new Listener() {};

  /** Receives each warning once, such as an assumption about an input, or a skipped row. */
  default void note(String note) {}

  default void planned(Plan plan) {}

  /** Receives the work done so far, out of {@link Plan#getWork}, each second on a timer thread. */
  default void progress(long done) {}
}
