package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.proto.Job;

/** Casts rays from every observer in a tile, and adds what they see to the tile's layers. */
public final class TileCaster {

  private final RayModel model;
  private final RayField field;
  private final RayKernel kernel;
  private final Window tile;
  private final Tally tally;
  private final List<TotalLayer> afterEachRay = new ArrayList<>();
  private final List<TotalLayer> afterEachBundle = new ArrayList<>();
  private final RayEnds rayEnds;
  private final List<Band> bands = new ArrayList<>();
  private long samples;

  /**
   * The observers in a range of rows that all use the same precomputed rays.
   *
   * @param row the row for which the rays are computed
   * @param patches blocks of observers, each one vector wide and a few rows high. A whole bundle
   *     (batch) of rays is cast from one patch before moving to the next patch, because those rays
   *     read mostly the same cells.
   */
  private record Band(int row, List<Lanes[]> patches) {}

  /**
   * Creates a caster that fills {@code tally} for the layers that {@code job} requests.
   *
   * @param observers the cells that have an observer, by their index in the tile
   */
  public TileCaster(
      RayModel model,
      RayField field,
      RayKernel kernel,
      Window tile,
      BitSet observers,
      Tally tally,
      Job job) {
    this.model = model;
    this.field = field;
    this.kernel = kernel;
    this.tile = tile;
    this.tally = tally;
    for (TotalLayer layer :
        MapLayer.writtenBy(job, TotalLayer.all(model.grid().largestCellArea()))) {
      layer.begin(field, model.grid(), tile);
      (layer.talliesEachRay() ? afterEachRay : afterEachBundle).add(layer);
    }
    rayEnds = new RayEnds(model, field);
    for (int row = tile.row(); row < tile.endRow(); ) {
      Window rows = model.band(row);
      Window cells =
          tile.intersection(new Window(tile.column(), rows.row(), tile.width(), rows.height()));
      List<Lanes[]> patches = patchesOf(cells, observers);
      if (!patches.isEmpty()) {
        bands.add(new Band(rows.row() + rows.height() / 2, patches));
      }
      row = rows.endRow();
    }
  }

  private List<Lanes[]> patchesOf(Window cells, BitSet observers) {
    List<Lanes[]> patches = new ArrayList<>();
    for (int column = cells.column(); column < cells.endColumn(); column += kernel.lanes()) {
      int count = Math.min(kernel.lanes(), cells.endColumn() - column);
      List<Lanes> patch = new ArrayList<>();
      for (int row = cells.row(); row < cells.endRow(); row++) {
        BitSet own = observers.get(tile.index(column, row), tile.index(column + count, row));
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

  /** Returns the total number of ray steps so far over all observers, including skipped steps. */
  public long samples() {
    return samples;
  }

  public void cast(int bundle) {
    bands.forEach(band -> cast(bundle, band));
  }

  private void cast(int bundle, Band band) {
    int first = bundle * RayModel.BUNDLE;
    Ray[] rays = new Ray[Math.min(RayModel.BUNDLE, model.sectors() - first)];
    Arrays.setAll(
        rays, i -> new Ray(model, field, model.course(first + i, band.row, field.window)));
    double wedges = 0;
    for (Ray ray : rays) {
      wedges += rayEnds.firstWedge(ray);
    }
    Offsets.Vector[] directions = new Offsets.Vector[rays.length];
    Arrays.setAll(directions, i -> Sector.toward(360.0 * (first + i) / model.sectors()));
    for (Lanes[] patch : band.patches) {
      for (int i = 0; i < rays.length; i++) {
        cast(rays[i], directions[i], patch);
      }
      for (Lanes lanes : patch) {
        tally(afterEachBundle, lanes, wedges, directions[directions.length - 1]);
        Arrays.fill(lanes.area, 0);
        Arrays.fill(lanes.volume, 0);
      }
    }
  }

  private void cast(Ray ray, Offsets.Vector direction, Lanes[] patch) {
    for (Lanes lanes : patch) {
      begin(ray, lanes);
    }
    kernel.cast(field, ray, patch);
    for (Lanes lanes : patch) {
      rayEnds.add(ray, lanes);
      if (!afterEachRay.isEmpty()) {
        tally(afterEachRay, lanes, 0, direction);
      }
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

  private void tally(
      List<TotalLayer> layers, Lanes lanes, double wedges, Offsets.Vector direction) {
    TotalLayer.Cast cast =
        new TotalLayer.Cast(
            lanes, tile.index(lanes.cells.column(), lanes.cells.row()), wedges, direction);
    for (TotalLayer layer : layers) {
      layer.tally(cast, tally);
    }
  }
}
