package org.sightline.internal.io.gdal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.gdal.osr.CoordinateTransformation;
import org.gdal.osr.CoordinateTransformationOptions;
import org.gdal.osr.SpatialReference;
import org.gdal.osr.osr;
import org.locationtech.jts.geom.Coordinate;

/** Detects inaccurate datum transformations, and converts heights between vertical datums. */
public final class Datums {
  // The maximum distance, in metres, between a point's positions under the transformation in use
  // and under an accurate one. It is not zero, because accurate transformations also differ.
  private static final double MAX_DISAGREEMENT = 5;
  private static final double WGS84_SEMI_MAJOR_AXIS = 6_378_137;

  private Datums() {}

  /**
   * Returns a warning if PROJ uses a ballpark transformation, which ignores the datum shift, at
   * {@code point}. PROJ does so silently when it knows no transformation for the area, or cannot
   * download a datum shift grid.
   *
   * @param subject the name of the input being transformed, for the message
   */
  public static Optional<String> ballparkWarning(
      String subject, Optional<Crs> source, Optional<Crs> target, Coordinate point) {
    if (source.isEmpty() || target.isEmpty() || !needsShift(source.get(), target.get())) {
      return Optional.empty();
    }
    Crs from = source.get();
    Crs to = target.get();
    Coordinate used = Reprojection.between(from, to).apply(point.x, point.y);
    double[] accurate = {point.x, point.y, 0};
    synchronized (Crs.LOCK) {
      Optional<CoordinateTransformation> transformation =
          withoutBallpark(from.reference(), to.reference());
      transform(transformation, accurate);
      transformation.ifPresent(CoordinateTransformation::delete);
    }
    double metresPerUnit =
        to.isGeographic() ? Crs.ROUGH_METRES_PER_DEGREE * to.degreesPerUnit() : to.metresPerUnit();
    boolean online = osr.GetPROJEnableNetwork();
    if (Math.hypot(accurate[0] - used.x, accurate[1] - used.y) * metresPerUnit <= MAX_DISAGREEMENT
        || (Double.isNaN(used.x) && !online)) {
      return Optional.empty();
    }
    return Optional.of(
        subject
            + ": PROJ has no accurate datum transformation from "
            + from.name()
            + " to "
            + to.name()
            + " for this area, so positions may be off by 100 m or more. "
            + (online
                ? "PROJ_NETWORK is on, so PROJ may have failed to download a transformation grid. Check the network, or set PROJ_NETWORK=OFF."
                : "Check both CRSs, install PROJ's transformation grids for them, or reproject the input to the DEM's CRS."));
  }

  /**
   * Returns whether the two CRSs' datums may differ enough that the transformation's accuracy must
   * be checked. While PROJ's network is off, two datums on WGS 84's ellipsoid are not checked: they
   * mostly agree within a metre or two, even if PROJ has no transformation between them.
   */
  private static boolean needsShift(Crs from, Crs to) {
    return from.isOnTheGlobe()
        && to.isOnTheGlobe()
        && (osr.GetPROJEnableNetwork()
            || Stream.of(from, to)
                .anyMatch(crs -> Math.abs(crs.semiMajorAxis() - WGS84_SEMI_MAJOR_AXIS) > 0.5))
        && !from.isSameAs(to)
        && !from.geographic().isSameAs(to.geographic());
  }

  /**
   * Converts heights between the vertical datums of two CRSs, which must both have one. An instance
   * is not thread-safe, and must be closed.
   */
  public static final class HeightShift implements AutoCloseable {
    private final Optional<CoordinateTransformation> transformation;
    private final double metresPerUnit;

    public HeightShift(Crs from, Crs to) {
      metresPerUnit = to.metresPerHeightUnit().orElse(1);
      synchronized (Crs.LOCK) {
        SpatialReference source = from.newReferenceWithHeights();
        SpatialReference target = to.newReferenceWithHeights();
        transformation = withoutBallpark(source, target);
        source.delete();
        target.delete();
      }
    }

    /**
     * Returns the metres to add to a height at a point in the source CRS to convert it to the
     * target's vertical datum, or NaN if PROJ lacks the geoid grid that it needs.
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

  /** Returns a transformation with PROJ's ballpark fallback disabled, or empty if there is none. */
  private static Optional<CoordinateTransformation> withoutBallpark(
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
