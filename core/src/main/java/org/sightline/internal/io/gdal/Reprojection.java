package org.sightline.internal.io.gdal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gdal.osr.CoordinateTransformation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.LruCache;

/** Transforms points from one CRS to another. A point that cannot be transformed becomes NaN. */
public final class Reprojection {
  private static final Reprojection NONE = new Reprojection(List.of());
  private static final LruCache<List<String>, Reprojection> KNOWN = new LruCache<>(256);
  private static final LruCache<Reprojection, Transformation> OPEN =
      new LruCache<>(32, Transformation::free);

  // The source and target CRSs, or an empty list for the identity transformation.
  private final List<Crs> ends;

  private Reprojection(List<Crs> ends) {
    this.ends = ends;
  }

  /**
   * Wraps GDAL's transformation, which the cache may free just before another thread uses it. In
   * that case {@link #tryApply} returns false, and the caller retries with a new transformation.
   */
  private static final class Transformation {
    private @Nullable CoordinateTransformation own;

    Transformation(CoordinateTransformation own) {
      this.own = own;
    }

    synchronized boolean tryApply(double[][] points) {
      if (own != null) {
        own.TransformPoints(points);
      }
      return own != null;
    }

    synchronized void free() {
      requireNonNull(own).delete();
      own = null;
    }
  }

  /** Returns the reprojection between two CRSs, or the identity if either CRS is unknown. */
  public static Reprojection between(Optional<Crs> from, Optional<Crs> to) {
    return from.isPresent() && to.isPresent() ? between(from.get(), to.get()) : NONE;
  }

  public static Reprojection between(Crs from, Crs to) {
    return KNOWN.get(
        List.of(from.wkt(), to.wkt()),
        () -> from.isSameAs(to) ? NONE : new Reprojection(List.of(from, to)));
  }

  private static Transformation create(Crs from, Crs to) {
    String problem =
        "Coordinates cannot be transformed from the CRS " + from.name() + " to " + to.name() + ".";
    synchronized (Crs.LOCK) {
      CoordinateTransformation transformation;
      try {
        transformation =
            CoordinateTransformation.CreateCoordinateTransformation(
                from.reference(), to.reference());
      } catch (RuntimeException e) {
        throw new BadInputException(problem + " Check the CRS of each input.", e);
      }
      if (transformation == null) {
        throw new BadInputException(problem + " Check the CRS of each input.");
      }
      return new Transformation(transformation);
    }
  }

  /** Returns whether this leaves every point where it is. */
  public boolean isIdentity() {
    return ends.isEmpty();
  }

  /** Transforms points, each an array of x and y, in place. */
  public void apply(double[][] points) {
    if (ends.isEmpty() || points.length == 0) {
      return;
    }
    boolean applied;
    do {
      applied = OPEN.get(this, () -> create(ends.get(0), ends.get(1))).tryApply(points);
    } while (!applied);
    for (double[] point : points) {
      if (!Double.isFinite(point[0] + point[1])) {
        Arrays.fill(point, Double.NaN);
      }
    }
  }

  public Coordinate apply(double x, double y) {
    double[][] points = {{x, y}};
    apply(points);
    return new Coordinate(points[0][0], points[0][1]);
  }

  /** Returns a copy of a geometry with every vertex transformed. */
  public Geometry apply(Geometry geometry) {
    Geometry copy = geometry.copy();
    Coordinate[] vertices = copy.getCoordinates();
    double[][] points = new double[vertices.length][];
    Arrays.setAll(points, i -> new double[] {vertices[i].x, vertices[i].y});
    apply(points);
    for (int i = 0; i < vertices.length; i++) {
      vertices[i].x = points[i][0];
      vertices[i].y = points[i][1];
    }
    copy.geometryChanged();
    return copy;
  }
}
