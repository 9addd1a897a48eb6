package org.sightline.internal.model.observer;

import org.sightline.proto.Job;

/** The advice in messages about one kind of input point. The default methods are for observers. */
public interface EyeAdvice {
  /** The advice for point tables whose Z coordinates the option {@code --use-z} cannot read. */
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

  /** Returns an error's advice, besides "move it", for a point over a DEM void or off the grid. */
  default String onMissingGround(boolean onGrid, boolean hasSea) {
    return "give it an absolute elevation";
  }

  /** Returns the sentence that follows the warning that eyes are inside buildings or trees. */
  default String onCover(Job job) {
    return "Move or raise them, or " + EyeList.standOnSurfaceAdvice(job);
  }

  /** Returns the advice in the warning that moving eyes to cell centres changed their elevation. */
  default String onSteepGround() {
    return "Give a finer DEM, or absolute elevations.";
  }

  /** Returns the clause that tells how to move a target onto a higher summit beside it. */
  default String onHigherSummit(Job job) {
    return "move them there.";
  }
}
