package org.sightline.internal.engine.run;

import org.sightline.internal.wire.Plan;

/** Receives a run's warnings and progress. */
public interface Listener {
  Listener SILENT = new Listener() {};

  /** Receives each warning once, such as an assumption about an input, or a skipped row. */
  default void note(String note) {}

  /** Receives the time since the run began, each second until it is planned, on a timer thread. */
  default void planning(double seconds) {}

  default void planned(Plan plan) {}

  /** Receives the run's status each second, on a timer thread. */
  default void progress(Status status) {}
}
