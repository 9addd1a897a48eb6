package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.OpenRasters;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.wire.RasterGroup;

/** The values of two rasters at a small grid of sample points in their overlap. */
final class ValueSample {
  private static final int SIDE = 7;
  private static final double TOLERANCE_METRES = 30;

  private final List<Double> first = new ArrayList<>();
  private final List<Double> second = new ArrayList<>();
  private final boolean oneHasBytes;
  private int gaps;

  private ValueSample(boolean oneHasBytes) {
    this.oneHasBytes = oneHasBytes;
  }

  static ValueSample of(RasterHeader one, RasterHeader other) {
    ValueSample sample = new ValueSample(one.band().bytes() != other.band().bytes());
    Envelope box =
        RasterGroups.bounds(RasterGroups.of(other), other.cells(), one.crs())
            .intersection(one.bounds());
    Reprojection toOther = Reprojection.between(one.crs(), other.crs());
    try (OpenRasters files = new OpenRasters(Snapshot.LIVE)) {
      ToDoubleFunction<Coordinate> inOne = valuesOf(one, files);
      ToDoubleFunction<Coordinate> inOther = valuesOf(other, files);
      for (Cell node : Cell.allIn(new Window(0, 0, SIDE, SIDE))) {
        Coordinate at =
            new Coordinate(
                box.getMinX() + box.getWidth() * (node.column() + 0.47) / SIDE,
                box.getMinY() + box.getHeight() * (node.row() + 0.47) / SIDE);
        sample.add(inOne.applyAsDouble(at), inOther.applyAsDouble(toOther.apply(at.x, at.y)));
      }
    }
    return sample;
  }

  private static ToDoubleFunction<Coordinate> valuesOf(RasterHeader header, OpenRasters files) {
    RasterGroup group = RasterGroups.of(header);
    GeoTransform transform = GeoTransform.of(group);
    GroupReader reader = new GroupReader(group, files, ValueChecks.none());
    return place -> {
      Window cell =
          Window.ofCell(
              (int) Math.floor(transform.column(place.x, place.y)),
              (int) Math.floor(transform.row(place.x, place.y)));
      double value = reader.read(cell).values()[0];
      return ValueChecks.isLikelyNodata((float) value)
          ? Double.NaN
          : value * HeightUnits.declared(header).orElse(1);
    };
  }

  private void add(double one, double other) {
    if (Double.isNaN(one + other)) {
      gaps += Double.isNaN(one) == Double.isNaN(other) ? 0 : 1;
    } else {
      first.add(one);
      second.add(other);
    }
  }

  /** Returns the median absolute difference in metres, or 0 if no point has a value in both. */
  double difference() {
    return median(IntStream.range(0, first.size()).mapToDouble(i -> first.get(i) - second.get(i)));
  }

  /** Returns whether both rasters may be models of the same terrain, with or without trees. */
  boolean agrees() {
    // On low ground, a raster that is not terrain may be within 30 m of the terrain by chance. So
    // allow only 1 m if just one raster is stored in bytes, or if one has far lower values.
    boolean strict = oneHasBytes || isFarLower(first, second) || isFarLower(second, first);
    return difference() <= (strict ? 1 : TOLERANCE_METRES);
  }

  boolean isIdentical() {
    return gaps == 0 && first.equals(second);
  }

  /** Returns whether the two rasters have their voids at the same sample points. */
  boolean isGapless() {
    return gaps == 0;
  }

  /**
   * Returns whether the second raster looks like canopy heights or a hillshade rather than terrain:
   * its values are far lower than the first's, or only one of the two is stored in bytes.
   */
  boolean isSecondOfAnotherKind() {
    return oneHasBytes || (isFarLower(second, first) && difference() > TOLERANCE_METRES);
  }

  private static boolean isFarLower(List<Double> values, List<Double> others) {
    return median(values.stream().mapToDouble(value -> value))
        < median(others.stream().mapToDouble(value -> value)) / 3;
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.map(Math::abs).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
