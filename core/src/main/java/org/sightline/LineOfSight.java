package org.sightline;

import java.util.List;
import org.sightline.internal.app.memory.Answer;
import org.sightline.internal.app.memory.SingleLine;

/** The result of testing whether an observer sees one target on a {@link Terrain}. Immutable. */
public final class LineOfSight {
  private final SingleLine line;
  private final List<String> warnings;

  LineOfSight(Answer<SingleLine> answer) {
    line = answer.value();
    warnings = answer.warnings();
  }

  /**
   * Returns whether the target is visible. A target outside the observer's radius, azimuth or pitch
   * limits is never visible.
   */
  public boolean isVisible() {
    return line.visible();
  }

  /**
   * Returns the horizontal distance in metres from the centre of the observer's cell to the centre
   * of the target's cell.
   */
  public double distance() {
    return line.distance();
  }

  /**
   * Returns the minimum height above the ground, in metres, at which a target in the same cell
   * would be visible. It is 0 if the ground itself is visible, and infinite if the observer's
   * radius, azimuth or pitch limits exclude every height.
   */
  public double heightNeeded() {
    return line.heightNeeded();
  }

  /**
   * Returns warnings about suspect values and assumptions, for this observer and for the parts of
   * the terrain that have been read.
   */
  public List<String> warnings() {
    return warnings;
  }
}
