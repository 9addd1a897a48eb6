package org.sightline.internal.io.gdal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.gdal.osr.CoordinateTransformation;
import org.gdal.osr.CoordinateTransformationOptions;
import org.gdal.osr.SpatialReference;
import org.gdal.osr.osr;
import org.locationtech.jts.geom.Coordinate;

/** Tells how well PROJ knows the way from one datum to another. */
public final class Datums {
  // In metres. Careful transformations between two datums differ by less.
  private static final double MAX_DISAGREEMENT = 5;
  private static final double WGS84_SEMI_MAJOR_AXIS = 6_378_137;

  private Datums() {}

  /**
   * A warning if PROJ moves a point between two CRSs as if their datums were one. It does that in
   * silence when it knows no transformation for the place, or cannot fetch a grid.
   *
   * @param subject names the input that is transformed
   */
  public static Optional<String> roughness(
      String subject, Optional<Crs> source, Optional<Crs> target, Coordinate point) {
    if (source.isEmpty() || target.isEmpty() || !needsShift(source.get(), target.get())) {
      return Optional.empty();
    }
    Crs from = source.get();
    Crs to = target.get();
    Coordinate used = Reprojection.between(from, to).apply(point.x, point.y);
    double[] careful = {point.x, point.y, 0};
    synchronized (Crs.LOCK) {
      Optional<CoordinateTransformation> transformation = careful(from.reference(), to.reference());
      transform(transformation, careful);
      transformation.ifPresent(CoordinateTransformation::delete);
    }
    double metresPerUnit =
        to.isGeographic() ? Crs.ROUGH_METRES_PER_DEGREE * to.degreesPerUnit() : to.metresPerUnit();
    boolean online = osr.GetPROJEnableNetwork();
    if (Math.hypot(careful[0] - used.x, careful[1] - used.y) * metresPerUnit <= MAX_DISAGREEMENT
        || (Double.isNaN(used.x) && !online)) {
      return Optional.empty();
    }
    return Optional.of(
        subject
            + ": PROJ has only a rough way from "
            + from.name()
            + " to "
            + to.name()
            + " there, so places may be off by 100 m or more. "
            + (online
                ? "PROJ_NETWORK is on, and a grid may not have been fetched. Check the network, or set PROJ_NETWORK=OFF."
                : "Check both CRSs, install PROJ's grids for them, or give the input in the DEM's CRS."));
  }

  /**
   * Datums on WGS 84's ellipsoid mostly agree within a metre or two, even where PROJ knows no more.
   */
  private static boolean needsShift(Crs from, Crs to) {
    return Stream.of(from, to)
            .allMatch(crs -> (crs.isGeographic() || crs.isProjected()) && crs.isOnEarth())
        && (osr.GetPROJEnableNetwork()
            || Stream.of(from, to)
                .anyMatch(crs -> Math.abs(crs.semiMajorAxis() - WGS84_SEMI_MAJOR_AXIS) > 0.5))
        && !from.isSameAs(to)
        && !from.geographic().isSameAs(to.geographic());
  }

  /**
   * Converts heights between the vertical datums of two CRSs, each of which has one. It is for one
   * thread, and must be closed.
   */
  public static final class HeightShift implements AutoCloseable {
    private final Optional<CoordinateTransformation> transformation;
    private final double metresPerUnit;

    public HeightShift(Crs from, Crs to) {
      metresPerUnit = to.metresPerHeightUnit().orElse(1);
      synchronized (Crs.LOCK) {
        SpatialReference source = from.newReferenceWithHeights();
        SpatialReference target = to.newReferenceWithHeights();
        transformation = careful(source, target);
        source.delete();
        target.delete();
      }
    }

    /**
     * The metres to add to a height at a point of the first CRS. NaN if PROJ lacks the grid for
     * that.
     */
    public double at(Coordinate point) {
      double[] moved = {point.x, point.y, 0};
      transform(transformation, moved);
      return moved[2] * metresPerUnit;
    }

    @Override
    public void close() {
      transformation.ifPresent(CoordinateTransformation::delete);
    }
  }

  /** A transformation that never takes two datums for one. Empty if PROJ has none. */
  private static Optional<CoordinateTransformation> careful(
      SpatialReference from, SpatialReference to) {
    CoordinateTransformationOptions options = new CoordinateTransformationOptions();
    options.SetBallparkAllowed(false);
    try {
      return Optional.ofNullable(
          CoordinateTransformation.CreateCoordinateTransformation(from, to, options));
    } catch (RuntimeException none) {
      return Optional.empty();
    } finally {
      options.delete();
    }
  }

  private static void transform(Optional<CoordinateTransformation> transformation, double[] point) {
    transformation.ifPresent(own -> own.TransformPoints(new double[][] {point}));
    if (transformation.isEmpty() || !Double.isFinite(point[0] + point[1] + point[2])) {
      Arrays.fill(point, Double.NaN);
    }
  }
}
