package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.proto.Job;

/**
 * Casts a fixed number of rays from every observer in a tile, and adds what they see to the tile's
 * layers.
 */
public final class TileCaster {

  private final RayModel model;
  private final PatchCaster caster;
  private final Window tile;
  private final Tally tally;
  private final List<TotalLayer> afterEachRay = new ArrayList<>();
  private final List<TotalLayer> afterEachBundle = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();

  /**
   * The observers in a range of rows that all use the same precomputed rays.
   *
   * @param cells the part of the tile in those rows
   * @param patches blocks of observers, each one vector wide and a few rows high. A whole bundle
   *     (batch) of rays is cast from one patch before moving to the next patch, because those rays
   *     read mostly the same cells.
   */
  private record Band(Window cells, List<Lanes[]> patches) {}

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
    caster = new PatchCaster(model, field, kernel);
    this.tile = tile;
    this.tally = tally;
    for (TotalLayer layer : TotalLayer.begun(job, field, model.grid(), tile)) {
      (layer.talliesEachRay() ? afterEachRay : afterEachBundle).add(layer);
    }
    for (Window cells : model.bandsOf(tile)) {
      List<Lanes[]> patches = caster.patchesOf(cells, observers, tile);
      if (!patches.isEmpty()) {
        bands.add(new Band(cells, patches));
      }
    }
  }

  /** Returns the total number of ray steps so far over all observers, including skipped steps. */
  public long samples() {
    return caster.samples();
  }

  public void cast(int bundle) {
    bands.forEach(band -> cast(bundle, band));
  }

  private void cast(int bundle, Band band) {
    int first = bundle * RayModel.BUNDLE;
    Ray[] rays = new Ray[Math.min(RayModel.BUNDLE, model.sectors() - first)];
    Arrays.setAll(rays, i -> caster.ray(first + i, band.cells));
    double wedges = 0;
    for (Ray ray : rays) {
      wedges += caster.firstWedge(ray);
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
    caster.cast(ray, patch);
    for (Lanes lanes : patch) {
      if (!afterEachRay.isEmpty()) {
        tally(afterEachRay, lanes, 0, direction);
      }
    }
  }

  private void tally(
      List<TotalLayer> layers, Lanes lanes, double wedges, Offsets.Vector direction) {
    TotalLayer.Cast cast = TotalLayer.Cast.in(tile, lanes, wedges, direction);
    for (TotalLayer layer : layers) {
      layer.tally(cast, tally);
    }
  }
}
