package org.sightline.internal.radio;

import java.util.Arrays;
import org.sightline.internal.trace.Crossings;

/**
 * The ground and the surface under a path, at its crossings. Voids are left out. It can be used
 * again, so that a million paths need not each have new arrays.
 */
public final class Profile implements Crossings {
  private int size;
  double[] along = new double[256];
  double[] ground = new double[256];
  double[] surface = new double[256];

  /** Empties it for another path. */
  public Profile clear() {
    size = 0;
    return this;
  }

  @Override
  public void add(double share, double column, double row, double bare, double opaque) {
    if (Double.isNaN(opaque)) {
      return;
    }
    if (size == along.length) {
      along = Arrays.copyOf(along, 2 * size);
      ground = Arrays.copyOf(ground, 2 * size);
      surface = Arrays.copyOf(surface, 2 * size);
    }
    along[size] = share;
    ground[size] = bare;
    surface[size++] = opaque;
  }

  int size() {
    return size;
  }
}
