package org.sightline.internal.model.observer;

import org.sightline.proto.Job;

/** The remedies that messages suggest for one kind of point. The defaults suit observers. */
public interface EyeAdvice {
  /** The advice for tables to which {@code --use-z} does not apply. */
  EyeAdvice WITHOUT_USE_Z =
      new EyeAdvice() {
        @Override
        public String onUnusedZ() {
          return "To use them, put them in a field named elevation or height.";
        }
      };

  /** Returns the sentence that follows the warning that Z coordinates are not used. */
  default String onUnusedZ() {
    return "To use them, add --use-z elevation or --use-z height.";
  }

  /** Returns a clause with an alternative to moving a point that is over a void or off the grid. */
  default String onMissingGround(boolean onGrid, boolean hasSea) {
    return "give it an absolute elevation";
  }

  /** Returns the sentence that follows the warning that eyes are inside buildings or trees. */
  default String onCover(Job job) {
    return "Move or raise them, or " + EyeList.standOnSurfaceAdvice(job);
  }

  /** Returns the remedy for an eye whose elevation changes by moving to its cell's centre. */
  default String onSteepGround() {
    return "Give a finer DEM, or absolute elevations.";
  }

  /** Returns the clause that tells how to move a target onto a higher summit beside it. */
  default String onHigherSummit(Job job) {
    return "move them there.";
  }
}
