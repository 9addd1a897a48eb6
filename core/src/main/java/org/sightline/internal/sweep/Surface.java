package org.sightline.internal.sweep;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Window;

/** The elevations of a tile and one cell around it. One thread at a time may use it. */
public final class Surface {
  private final Field blockers;
  private final Field ground;
  private final BitSet voids;
  private final @Nullable BlockMaxima[] maxima = new BlockMaxima[4];
  private float highest = Float.NEGATIVE_INFINITY;

  /** Creates a surface on which the same elevations block the view and carry the targets. */
  public Surface(Field elevations, Window tile) {
    this(elevations, elevations, elevations.voids(tile));
  }

  private Surface(Field blockers, Field ground, BitSet voids) {
    this.blockers = blockers;
    this.ground = ground;
    this.voids = voids;
  }

  /**
   * Returns this surface with higher blockers, such as plants.
   *
   * @param targetsOnTop whether targets stand on the new blockers, and not on this surface's ground
   */
  public Surface overgrown(Field higher, boolean targetsOnTop) {
    return new Surface(higher, targetsOnTop ? higher : ground, voids);
  }

  /** Returns the elevations that block the view. */
  Field blockers() {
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
