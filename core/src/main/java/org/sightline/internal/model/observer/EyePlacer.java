package org.sightline.internal.model.observer;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyePlacement;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;

/**
 * Places observers on the terrain, in two steps. The constructor fixes their cells, which
 * determines the area that the job reads. Once that area's buildings are loaded, {@code place} sets
 * their elevations. Eyes are independent, so any subset can be placed separately.
 */
public final class EyePlacer {
  // The maximum distance of an eye from the grid, in cells. From farther away, rounding makes the
  // directions to neighbouring cells indistinguishable.
  private static final int MAX_CELLS_OFF = 2_000_000;

  private final Grid grid;
  private final EyeRows rows;
  private final Misplacement misplacement;
  private final List<PendingEye> eyes;

  // For each eye, the metres by which resampling lowered the summit under it, or 0.
  private final float[] lowerings;

  /**
   * Moves the eyes to the highest bare ground nearby if the job asks for that, and computes each
   * eye's extent: the bounding box of the cells in its range.
   */
  public EyePlacer(List<PendingEye> eyes, EyeRows rows, TerrainReader terrain, Job job) {
    this.eyes = eyes;
    this.rows = rows;
    grid = terrain.grid();
    misplacement = new Misplacement(grid, terrain.demCrs(), job, rows);
    ObserverOptions options = job.getObservers();
    if (options.hasSnap()) {
      Snapping.apply(eyes, options.getSnap(), terrain);
    }
    lowerings = Summits.lowerings(eyes, terrain, options.getSnap() > 0);
    Azimuths azimuths = new Azimuths(grid, job.getSight().getNorth());
    for (PendingEye pending : eyes) {
      azimuths.turnToGrid(pending);
      pending.eye().setExtent(Reach.extent(pending.eye(), grid).toMessage());
      PathChoice.apply(pending.eye(), grid);
    }
  }

  /** Returns a window that contains every cell that the job will read. */
  public Window needed() {
    Window all =
        Window.around(eyes, each -> Window.of(each.eye().getExtent()))
            .union(Window.around(eyes, each -> each.cell().intersection(grid.bounds())));
    return all.isEmpty() ? all : all.grown(2);
  }

  public EyeRows rows() {
    return rows;
  }

  /**
   * Sets the eyes' elevations. Observers' heights are measured from the bare ground if {@code
   * onGround}, and otherwise from the ground or surface that the job chose.
   */
  public void place(TerrainReader terrain, boolean onGround, Consumer<EyePlacement> placed) {
    Function<Window, Field> chosen = rows.areTargets() ? terrain::footing : terrain::eyeFooting;
    place(
        terrain,
        onGround && !rows.areTargets() ? terrain::ground : chosen,
        terrain::surface,
        placed);
  }

  /**
   * Passes each eye to {@code placed}, in order, with its elevation or the reason it is rejected.
   *
   * @param footing reads the elevations that eye heights are measured from
   * @param surface reads the elevations of the ground with its buildings and trees
   */
  public void place(
      TerrainReader terrain,
      Function<Window, Field> footing,
      Function<Window, Field> surface,
      Consumer<EyePlacement> placed) {
    Footing[] footings = Footing.ofEach(eyes, terrain, footing);
    float[] ground = new float[footings.length];
    for (int i = 0; i < ground.length; i++) {
      ground[i] = footings[i].elevation();
    }
    boolean mayBeCovered = rows.areTargets() ? terrain.hasCover() : terrain.hasCoveredEyes();
    float[] tops = mayBeCovered ? PendingEye.groundUnder(eyes, terrain, surface) : ground;
    boolean warned = false;
    for (int i = 0; i < ground.length; i++) {
      PendingEye pending = eyes.get(i);
      Eye.Builder eye = pending.eye();
      EyePlacement.Builder outcome = EyePlacement.newBuilder();
      if (eye.getAbsolute()
          ? !pending.cell().intersects(grid.bounds().grown(MAX_CELLS_OFF))
          : Float.isNaN(ground[i])) {
        outcome.setRefusal(misplacement.refusal(pending));
      } else {
        eye.setFooting(ground[i] + lowerings[i]);
        if (!eye.getAbsolute()) {
          eye.setElevation(eye.getFooting() + eye.getElevation());
          // Moving an eye to its cell's centre changes its elevation. Report that only for a point
          // that the user chose, and not for one sampled along a line or raised back to the
          // elevation that its summit had before resampling.
          boolean hasOwnPlace =
              pending.observer().geometry().getDimension() == 0 && lowerings[i] == 0;
          outcome
              .setLifted(footings[i].lifted())
              .setCentreRise(hasOwnPlace ? footings[i].centreRise() : 0);
          if (!Float.isNaN(footings[i].summitBeside())) {
            outcome.setSummitBeside(footings[i].summitBeside());
          }
        }
        if (tops[i] > ground[i]) {
          eye.setCover(tops[i]);
        }
        outcome.setBuried(eye.getElevation() < ground[i]);
        if (!warned) {
          // Only the first far-off-the-grid warning is shown, and computing one is slow.
          outcome.setWarning(misplacement.warning(pending).orElse(""));
          warned = !outcome.getWarning().isEmpty();
        }
      }
      placed.accept(outcome.setEye(eye).build());
    }
  }
}
