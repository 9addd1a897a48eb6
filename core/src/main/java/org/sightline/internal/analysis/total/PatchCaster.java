package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sightline.internal.base.grid.Window;

/**
 * Casts one ray at a time from a patch, which is a block of observers one vector wide and up to
 * {@link RayField#BAND} rows high. It adds what a {@link RayKernel} leaves out at a ray's two ends.
 */
final class PatchCaster {
  private final RayModel model;
  private final RayField field;
  private final RayKernel kernel;
  private final RayEnds rayEnds;
  private long samples;

  PatchCaster(RayModel model, RayField field, RayKernel kernel) {
    this.model = model;
    this.field = field;
    this.kernel = kernel;
    rayEnds = new RayEnds(model, field);
  }

  /**
   * Divides the observers in {@code cells} into patches, and leaves out rows that have none.
   *
   * @param observers the cells that have an observer, by their index in {@code indexed}
   */
  List<Lanes[]> patchesOf(Window cells, BitSet observers, Window indexed) {
    List<Lanes[]> patches = new ArrayList<>();
    for (int column = cells.column(); column < cells.endColumn(); column += kernel.lanes()) {
      int count = Math.min(kernel.lanes(), cells.endColumn() - column);
      List<Lanes> patch = new ArrayList<>();
      for (int row = cells.row(); row < cells.endRow(); row++) {
        BitSet own = observers.get(indexed.index(column, row), indexed.index(column + count, row));
        if (!own.isEmpty()) {
          patch.add(new Lanes(field, new Window(column, row, count, 1), own));
        }
        if (!patch.isEmpty() && ((row + 1) % RayField.BAND == 0 || row + 1 == cells.endRow())) {
          patches.add(patch.toArray(Lanes[]::new));
          patch.clear();
        }
      }
    }
    return patches;
  }

  /**
   * Returns the ray in the direction {@code sector} for observers in {@code cells}, which must lie
   * in one {@linkplain RayModel#band band} of rows.
   */
  Ray ray(double sector, Window cells) {
    Window band = model.band(cells.row());
    Course course = model.course(sector, band.row() + band.height() / 2, field.window);
    return new Ray(model, field, course, course.stepsFrom(cells));
  }

  /** See {@link RayEnds#firstWedge}. */
  double firstWedge(Ray ray) {
    return rayEnds.firstWedge(ray);
  }

  /** Returns the total number of ray steps so far over all observers, including skipped steps. */
  long samples() {
    return samples;
  }

  /** Casts {@code ray} from each observer in {@code patch}, whose lanes then hold the results. */
  void cast(Ray ray, Lanes[] patch) {
    for (Lanes lanes : patch) {
      begin(ray, lanes);
    }
    kernel.cast(field, ray, patch);
    for (Lanes lanes : patch) {
      rayEnds.add(ray, lanes);
    }
  }

  private void begin(Ray ray, Lanes lanes) {
    for (int lane = 0; lane < Lanes.MAX_LANES; lane++) {
      lanes.horizon[lane] = Lanes.NO_HORIZON;
      lanes.farthest[lane] = 0;
      lanes.under[lane] = Lanes.TINY;
    }
    lanes.taken = 0;
    Window cells = lanes.cells;
    lanes.steps = ray.course.stepsOnGrid(cells.column(), cells.endColumn() - 1, cells.row());
    samples += (long) lanes.steps * cells.width();
    for (int lane = 0; lanes.besideVoid && lane < cells.width(); lane++) {
      crossVoid(ray, lanes, lane);
    }
  }

  /** If a ray starts over voids, sets its horizon to the slope to the first ground beyond them. */
  private void crossVoid(Ray ray, Lanes lanes, int lane) {
    for (int step = 1; step <= lanes.steps && lanes.observes(lane); step++) {
      float height =
          ray.steps[step].height(field.elevations, lanes.origin + lane, lanes.ground[lane]);
      if (height > Lanes.NO_HORIZON) {
        lanes.horizon[lane] = step > 1 ? height * ray.steps[step].inverse() : Lanes.NO_HORIZON;
        return;
      }
    }
  }
}
