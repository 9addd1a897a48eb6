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
 * Places observers on the terrain. They get their final cells first, which tells what the job will
 * read, and their elevations once the buildings that they may stand on are known. No eye's place
 * depends on another's, so any part of a job's observers may be placed alone.
 */
public final class EyePlacer {
  // Further off the grid, directions to its cells could not be told apart.
  private static final int MAXIMUM_CELLS_OFF = 2_000_000;

  private final Grid grid;
  private final EyeRows rows;
  private final Misplacement misplacement;
  private final List<PendingEye> eyes;

  // By how much resampling has lowered the summit that each eye stands on, if any.
  private final float[] lowerings;

  /** Snaps the eyes and finds their extents. It reads only the terrain's bare ground. */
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

  /** A box that holds every cell that the job will read. */
  public Window needed() {
    Window all = Window.EMPTY;
    for (PendingEye pending : eyes) {
      all =
          all.union(Window.of(pending.eye().getExtent()))
              .union(pending.cell().intersection(grid.bounds()));
    }
    return all.isEmpty() ? all : all.grown(2);
  }

  public EyeRows rows() {
    return rows;
  }

  /** Places the eyes on the bare ground, or else on what the terrain's targets stand on. */
  public void place(TerrainReader terrain, boolean onGround, Consumer<EyePlacement> placed) {
    place(terrain, onGround ? terrain::ground : terrain::footing, terrain::surface, placed);
  }

  /**
   * Gives each eye its elevation, or the reason why it can have none, and hands them on in order.
   *
   * @param footing reads the elevations that they stand on
   * @param surface reads those of all that is opaque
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
    float[] tops = terrain.hasCover() ? PendingEye.groundUnder(eyes, terrain, surface) : ground;
    boolean warned = false;
    for (int i = 0; i < ground.length; i++) {
      PendingEye pending = eyes.get(i);
      Eye.Builder eye = pending.eye();
      EyePlacement.Builder outcome = EyePlacement.newBuilder();
      if (eye.getAbsolute()
          ? !pending.cell().intersects(grid.bounds().grown(MAXIMUM_CELLS_OFF))
          : Float.isNaN(ground[i])) {
        outcome.setRefusal(misplacement.refusal(pending));
      } else {
        eye.setFooting(ground[i] + lowerings[i]);
        if (!eye.getAbsolute()) {
          eye.setElevation(eye.getFooting() + eye.getElevation());
          // A sample of a line has no place of the user's, and a lowered summit has its height
          // back.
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
          // Only the first is shown, and working one out is slow.
          outcome.setWarning(misplacement.warning(pending).orElse(""));
          warned = !outcome.getWarning().isEmpty();
        }
      }
      placed.accept(outcome.setEye(eye).build());
    }
  }
}
