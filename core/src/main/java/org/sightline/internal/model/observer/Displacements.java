package org.sightline.internal.model.observer;

import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyePlacement;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions.StandOn;

/** Warns of eyes that end up higher or lower than the user probably intended. */
final class Displacements {
  // The minimum height difference to warn of, in metres. A smaller one may be a bush or noise.
  private static final double MIN_LIFT = 2;
  // The smallest elevation change to report, in metres, when an eye moves to its cell's centre. A
  // smaller change is within the error of a coarse DEM.
  private static final double MIN_RISE = 10;

  private final Job job;
  private final EyeRows rows;
  private final Worst lifted = new Worst();
  private final Worst moved = new Worst();
  private final Worst belowSummit = new Worst();

  /** Counts the eyes that are too high or too low for one reason, and keeps the worst case. */
  private final class Worst {
    long count;
    double metres;
    Eye eye = Eye.getDefaultInstance();

    void add(Eye displaced, double by) {
      count++;
      if (Math.abs(by) > Math.abs(metres)) {
        metres = by;
        eye = displaced;
      }
    }

    String counted() {
      return Numbers.counted(count, rows.noun());
    }

    String amount() {
      return (count > 1 ? "up to " : "")
          + Numbers.rounded(Math.abs(metres), 1)
          + " m for "
          + rows.noun()
          + " "
          + SavedText.quoted(Identifiers.name(eye));
    }
  }

  Displacements(Job job, EyeRows rows) {
    this.job = job;
    this.rows = rows;
  }

  void add(EyePlacement placed) {
    Eye eye = placed.getEye();
    if (placed.getLifted() >= MIN_LIFT) {
      lifted.add(eye, placed.getLifted());
    }
    if (Math.abs(placed.getCentreRise()) >= MIN_RISE && !job.getObservers().hasGrid()) {
      moved.add(eye, placed.getCentreRise());
    }
    double top = eye.getElevation() + (eye.getLacksHeight() ? job.getSight().getTargetHeight() : 0);
    if (placed.hasSummitBeside() && placed.getSummitBeside() - top >= MIN_LIFT) {
      belowSummit.add(eye, placed.getSummitBeside() - top);
    }
  }

  void warn(Warnings warnings) {
    if (lifted.count > 0) {
      warnings.add(
          "Trees or roofs lift "
              + lifted.counted()
              + " above the ground, by "
              + lifted.amount()
              + ", since heights are measured from the surface. If that is not intended, "
              + (job.getTerrain().getStandOn() == StandOn.SURFACE
                  ? "move them, or change --stand-on to ground."
                  : "add --stand-on ground."));
    }
    if (moved.count > 0) {
      warnings.add(
          "On steep ground, moving points to the centres of their cells raises or lowers "
              + moved.counted()
              + ", by "
              + moved.amount()
              + ". "
              + rows.advice().onSteepGround());
    }
    if (belowSummit.count > 0) {
      warnings.add(
          "A summit within two cells rises above "
              + belowSummit.counted()
              + ", by "
              + belowSummit.amount()
              + ", and may hide them. If they should be on the summit, "
              + rows.advice().onHigherSummit(job));
    }
  }
}
