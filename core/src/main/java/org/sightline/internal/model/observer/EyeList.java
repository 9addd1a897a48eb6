package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyePlacement;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions.StandOn;

/** Collects a job's placed eyes, assigns their indexes, and warns of suspicious positions. */
public final class EyeList {
  private final Job job;
  private final Grid grid;
  private final Warnings warnings;
  private final List<Eye> eyes = new ArrayList<>();
  private final Displacements displacements;
  private String farOff = "";
  private int buried;
  private final EyeRows rows;
  private final String noun;

  public EyeList(Job job, Grid grid, EyeRows rows, Warnings warnings) {
    this.job = job;
    this.rows = rows;
    noun = rows.noun();
    this.grid = grid;
    this.warnings = warnings;
    displacements = new Displacements(job, rows);
  }

  /** Adds the next eye in input order. Throws if it was rejected, unless --skip-invalid is set. */
  public void add(EyePlacement placed) {
    if (!placed.getRefusal().isEmpty()) {
      warnings
          .onInvalid(job.getObservers().getSkipInvalid())
          .accept(new BadInputException(placed.getRefusal()));
      return;
    }
    buried += placed.getBuried() ? 1 : 0;
    displacements.add(placed);
    farOff = farOff.isEmpty() ? placed.getWarning() : farOff;
    eyes.add(placed.getEye().toBuilder().setIndex(eyes.size()).build());
  }

  /**
   * Emits the warnings, and returns the eyes in index order. Throws if there are no eyes.
   *
   * @param sweepsAreas whether to add the warnings that apply to viewsheds but not to single lines
   */
  public List<Eye> finish(boolean sweepsAreas) {
    warnings.finishRows();
    if (eyes.isEmpty()) {
      throw new BadInputException("No " + noun + " is left. Correct the rows that were skipped.");
    }
    if (!farOff.isEmpty()) {
      warnings.add(farOff);
    }
    if (buried > 0) {
      warnings.add(
          "The absolute elevation of " + Numbers.counted(buried, noun) + " is underground.");
    }
    warnOfCover();
    displacements.warn(warnings);
    if (!eyes.get(0).getTarget()) {
      warnOfEmptyReaches();
    }
    if (sweepsAreas) {
      warnOfRepeatedIds();
      PathChoice.warn(eyes, grid, job.getSight().getMethod(), warnings);
    }
    return eyes;
  }

  private void warnOfRepeatedIds() {
    Set<String> names = new HashSet<>();
    List<String> repeated =
        eyes.stream().map(Eye::getId).filter(id -> !id.isEmpty() && !names.add(id)).toList();
    if (!repeated.isEmpty()) {
      warnings.add(
          "An id is repeated by "
              + Numbers.counted(repeated.size(), noun)
              + ". The first repeated id is "
              + SavedText.quoted(repeated.get(0))
              + ". Use the 'number' column to tell them apart. Raster layers use that number instead of the id.");
    }
  }

  private void warnOfCover() {
    List<Eye> covered = eyes.stream().filter(this::isCovered).toList();
    if (!covered.isEmpty()) {
      Eye first = covered.get(0);
      warnings.add(
          "The surface is higher than "
              + Numbers.counted(covered.size(), noun)
              + " in the same cell, as if in a building or a wood. The surface is at "
              + Numbers.readable(first.getCover())
              + " m for "
              + noun
              + " "
              + SavedText.quoted(Identifiers.name(first))
              + ". "
              + (first.getTarget() ? "Such a target is hidden. " : "")
              + rows.advice().onCover(job));
    }
  }

  /** Returns a clause that tells the user how to measure heights from the top of the surface. */
  public static String standOnSurfaceAdvice(Job job) {
    return job.getTerrain().getStandOn() == StandOn.GROUND
        ? "change --stand-on to surface."
        : "add --stand-on surface.";
  }

  private boolean isCovered(Eye eye) {
    double height = eye.getLacksHeight() ? job.getSight().getTargetHeight() : 0;
    return eye.hasCover() && eye.getElevation() + height + EyeGeometry.GRAZING < eye.getCover();
  }

  private void warnOfEmptyReaches() {
    long narrow = eyes.stream().filter(eye -> Reach.sector(eye).span() == 0).count();
    if (narrow > 0) {
      warnings.add(
          "The two azimuths of "
              + Numbers.counted(narrow, "observer")
              + " are equal, so the view is limited to a single line. For a full circle, give"
              + " --azimuth 0,360, or 0 and 360 in the file.");
    }
    long idle = eyes.stream().filter(eye -> Window.of(eye.getExtent()).isEmpty()).count();
    if (idle > 0 && idle < eyes.size()) {
      warnings.add(
          "The viewing range of "
              + Numbers.counted(idle, "observer")
              + " lies entirely outside the grid. Check their positions, or raise --radius.");
    }
  }
}
