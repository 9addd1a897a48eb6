package org.sightline.internal.kernel.sweep;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.terrain.TerrainReader;

/**
 * The elevations that a sweep needs for a tile and a one-cell margin around it: the ground that
 * targets stand on, and the surface that blocks the view. It is not thread-safe.
 */
public final class Surface {
  private final Field blockers;
  private final Field ground;
  // The top of the opaque obstacles, which hide any target beneath them. It is present only if
  // targets stand on the ground rather than on the obstacles.
  private final Optional<Field> cover;
  private final BitSet voids;
  private final Relief blockerRelief;
  private final Relief groundRelief;
  private final @Nullable BlockMaxima[] maxima = new BlockMaxima[4];
  private float highest = Float.NEGATIVE_INFINITY;
  // Caches the cells whose target is beneath an obstacle, for the last target height requested.
  private double coveredHeight = Double.NaN;
  private BitSet covered = new BitSet();

  /** Creates a surface whose {@code elevations} both carry the targets and block the view. */
  public Surface(Field elevations, Window tile) {
    this(new Relief(elevations), elevations.voids(tile));
  }

  private Surface(Relief elevations, BitSet voids) {
    this(elevations, elevations, Optional.empty(), voids);
  }

  private Surface(Relief blockers, Relief ground, Optional<Field> cover, BitSet voids) {
    blockerRelief = blockers;
    groundRelief = ground;
    this.blockers = blockers.field;
    this.ground = ground.field;
    this.cover = cover;
    this.voids = voids;
  }

  /** Reads {@code cells} of a tile's terrain, which says whether targets stand on obstacles. */
  public static Surface read(TerrainReader terrain, Window cells, Window tile) {
    return terrain.hasCover()
        ? new Surface(terrain.ground(cells), tile).withObstaclesOf(terrain)
        : new Surface(terrain.surface(cells), tile);
  }

  /** Returns this bare-earth surface with the opaque obstacles of {@code terrain} added. */
  public Surface withObstaclesOf(TerrainReader terrain) {
    if (!terrain.hasObstacles()) {
      return this;
    }
    Field opaque = terrain.surfaceOver(ground);
    return terrain.hasCover() ? coveredBy(opaque) : withBlockers(opaque, true);
  }

  /**
   * Returns this bare-earth surface with {@code opaque} as its blocking surface. Targets stay on
   * the ground, and are hidden where they are beneath {@code opaque}.
   */
  public Surface coveredBy(Field opaque) {
    return new Surface(new Relief(opaque), groundRelief, Optional.of(opaque), voids);
  }

  /**
   * Returns a copy whose blocking surface is raised to {@code higher}, for example by vegetation.
   *
   * @param targetsOnTop whether targets stand on {@code higher} rather than on this surface's
   *     ground
   */
  public Surface withBlockers(Field higher, boolean targetsOnTop) {
    Relief raised = new Relief(higher);
    if (!targetsOnTop) {
      return new Surface(raised, groundRelief, cover, voids);
    }
    return new Surface(raised, cover.isEmpty() ? raised : new Relief(topsOf(higher)), cover, voids);
  }

  /**
   * Returns the elevations for targets that stand on {@code higher}. If this surface keeps its
   * targets on the ground beneath obstacles, they stay there wherever {@code higher} is no higher
   * than the blocking surface.
   */
  private Field topsOf(Field higher) {
    Field tops = ground.copy();
    for (int i = 0; i < tops.values().length; i++) {
      if (higher.values()[i] > blockers.values()[i]) {
        tops.values()[i] = higher.values()[i];
      }
    }
    return tops;
  }

  /**
   * Marks as hidden each target that is beneath an obstacle in its own cell. If {@code view}
   * records how far the ground lies below the horizon, each such depth is increased to at least the
   * obstacle's height.
   */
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
          (cell, column, row) -> {
            double obstacle = (double) cover.get().at(column, row) - ground.at(column, row);
            view.setDepth(cell, Math.max(view.depth(cell), obstacle));
          });
    }
  }

  private BitSet covered(Field tops, Window tile, double targetHeight) {
    if (targetHeight != coveredHeight) {
      covered = tops.exceeding(ground, targetHeight + EyeGeometry.GRAZING, tile);
      coveredHeight = targetHeight;
    }
    return covered;
  }

  /** {@linkplain Field#recycle Recycles} the elevations, which nothing may use afterwards. */
  public void recycle() {
    ground.recycle();
    if (!carriesTargetsOnTop()) {
      blockers.recycle();
    }
  }

  /** Returns the elevations that block the view. */
  public Field blockers() {
    return blockers;
  }

  /** Returns the elevations that targets stand on, which never exceed {@link #blockers}. */
  public Field ground() {
    return ground;
  }

  /** Returns whether targets stand on the blocking surface itself. */
  boolean carriesTargetsOnTop() {
    return ground == blockers;
  }

  Relief blockerRelief() {
    return blockerRelief;
  }

  Relief groundRelief() {
    return groundRelief;
  }

  BitSet voids() {
    return voids;
  }

  /**
   * Returns the maximum blocking elevation, or NaN if there is a void. This is much cheaper than
   * building the quadtree of {@link #maxima}.
   */
  float highest() {
    if (highest == Float.NEGATIVE_INFINITY) {
      highest = blockers.maximum();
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
