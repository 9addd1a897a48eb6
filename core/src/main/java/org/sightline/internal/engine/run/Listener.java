package org.sightline.internal.engine.run;

import org.sightline.internal.wire.Plan;

/** Hears how a run is going. */
public interface Listener {
  Listener SILENT = new Listener() {};

  /** Something that was assumed about the inputs, or left out of them. Each comes once. */
  default void note(String note) {}

  default void planned(Plan plan) {}

  /** Is told about once a second, on another thread, how much of {@link Plan#getWork} is done. */
  default void progress(long done) {}
}
