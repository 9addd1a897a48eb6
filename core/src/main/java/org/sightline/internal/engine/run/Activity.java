package org.sightline.internal.engine.run;

import java.io.Serializable;
import org.sightline.internal.wire.ProgressReport.Phase;

/**
 * What a step does, for the progress line.
 *
 * @param words such as "casting rays", or empty for a step that an engine may run at any time
 */
record Activity(Phase phase, String words) implements Serializable {
  static final Activity UNREPORTED = new Activity(Phase.PLANNING, "");
}
