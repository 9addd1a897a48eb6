package org.sightline;

import java.util.List;
import org.sightline.internal.app.memory.Answer;
import org.sightline.internal.app.memory.SingleLine;

/** Whether one observer sees one target on a {@link Terrain}. It is immutable. */
public final class LineOfSight {
  private final SingleLine line;
  private final List<String> warnings;

  LineOfSight(Answer<SingleLine> answer) {
    line = answer.value();
    warnings = answer.warnings();
  }

  /** Whether the target is seen. It is not if it lies beyond the observer's limits. */
  public boolean isVisible() {
    return line.visible();
  }

  /** The horizontal distance in metres, from the centre of the observer's cell to the target's. */
  public double distance() {
    return line.distance();
  }

  /**
   * The least height in metres above the ground at which a target in that cell is seen. It is 0 if
   * the ground itself is seen, and infinite if the observer's limits admit no height.
   */
  public double heightNeeded() {
    return line.heightNeeded();
  }

  /** What looks wrong or was assumed, about this observer and about the terrain read so far. */
  public List<String> warnings() {
    return warnings;
  }
}
