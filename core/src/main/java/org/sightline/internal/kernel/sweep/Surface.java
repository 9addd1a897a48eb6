package org.sightline.internal.kernel.sweep;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.terrain.TerrainReader;

/** The elevations of a tile and one cell around it. One thread at a time may use it. */
public final class Surface {
  private final Field blockers;
  private final Field ground;
  // The opaque surface, if targets stand on the ground and it hides those that are under it.
  private final Optional<Field> cover;
  private final BitSet voids;
  private final @Nullable BlockMaxima[] maxima = new BlockMaxima[4];
  private float highest = Float.NEGATIVE_INFINITY;
  // The cells that are covered for the last target height that was asked about.
  private double coveredHeight = Double.NaN;
  private BitSet covered = new BitSet();

  /** Creates a surface on which the same elevations block the view and carry the targets. */
  public Surface(Field elevations, Window tile) {
    this(elevations, elevations, Optional.empty(), elevations.voids(tile));
  }

  private Surface(Field blockers, Field ground, Optional<Field> cover, BitSet voids) {
    this.blockers = blockers;
    this.ground = ground;
    this.cover = cover;
    this.voids = voids;
  }

  /** Reads some cells around a tile, with the targets on what the terrain has them stand on. */
  public static Surface read(TerrainReader terrain, Window cells, Window tile) {
    return terrain.hasCover()
        ? new Surface(terrain.ground(cells), tile).withObstaclesOf(terrain)
        : new Surface(terrain.surface(cells), tile);
  }

  /** Returns this bare surface with all that is opaque on a terrain's ground. */
  public Surface withObstaclesOf(TerrainReader terrain) {
    if (!terrain.hasObstacles()) {
      return this;
    }
    Field opaque = terrain.surfaceOver(ground);
    return terrain.hasCover() ? coveredBy(opaque) : overgrown(opaque, true);
  }

  /** Returns this bare surface under an opaque one, which blocks and hides the targets below it. */
  public Surface coveredBy(Field opaque) {
    return new Surface(opaque, ground, Optional.of(opaque), voids);
  }

  /**
   * Returns this surface with higher blockers, such as plants.
   *
   * @param targetsOnTop whether targets stand on the new blockers, and not on this surface's ground
   */
  public Surface overgrown(Field higher, boolean targetsOnTop) {
    return new Surface(higher, targetsOnTop ? topsOf(higher) : ground, cover, voids);
  }

  /** Where nothing has grown over the cover, targets stay on the ground. */
  private Field topsOf(Field higher) {
    if (cover.isEmpty()) {
      return higher;
    }
    Field tops = ground.copy();
    for (int i = 0; i < tops.values().length; i++) {
      if (higher.values()[i] > blockers.values()[i]) {
        tops.values()[i] = higher.values()[i];
      }
    }
    return tops;
  }

  /** Hides the targets of a view that are under their own cell's cover, and deepens them to it. */
  void hideCovered(View view, Window tile, double targetHeight) {
    if (cover.isEmpty()) {
      return;
    }
    if (!view.visible.isEmpty()) {
      view.visible.andNot(covered(cover.get(), tile, targetHeight));
    }
    if (view.measuresDepth()) {
      tile.forEach(
          view.reached,
          (cell, column, row) ->
              view.setDepth(
                  cell,
                  Math.max(
                      view.depth(cell),
                      (double) cover.get().at(column, row) - ground.at(column, row))));
    }
  }

  private BitSet covered(Field tops, Window tile, double targetHeight) {
    if (targetHeight != coveredHeight) {
      covered = tops.exceeding(ground, targetHeight + EyeGeometry.GRAZING, tile);
      coveredHeight = targetHeight;
    }
    return covered;
  }

  /** Returns the elevations that block the view. */
  public Field blockers() {
    return blockers;
  }

  /** Returns the elevations that targets stand on, which are never above the blockers. */
  public Field ground() {
    return ground;
  }

  /** Whether targets stand on the very elevations that block. */
  boolean carriesTargetsOnTop() {
    return ground == blockers;
  }

  BitSet voids() {
    return voids;
  }

  /**
   * Returns the highest blocker, or NaN if there is a void. It is found much sooner than the
   * maxima.
   */
  float highest() {
    if (highest == Float.NEGATIVE_INFINITY) {
      highest = blockers.greatest();
    }
    return highest;
  }

  BlockMaxima maxima(Quadrant quadrant) {
    BlockMaxima found = maxima[quadrant.number()];
    if (found == null) {
      found = new BlockMaxima(blockers, quadrant);
      maxima[quadrant.number()] = found;
    }
    return found;
  }
}
