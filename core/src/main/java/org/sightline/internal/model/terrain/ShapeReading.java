package org.sightline.internal.model.terrain;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.LimitException;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.wire.Shape;

/** Validates the features of one input path, and adds them to the {@link ShapeBuckets}. */
final class ShapeReading {
  private final Overlays overlays;
  private final Warnings warnings;
  private final String path;
  private final int firstNumber;
  private final ShapeBuckets buckets;
  private final Overlays.ShapeReader reader;
  private final ThinShapes thin;
  private @Nullable BadInputException firstProblem;
  private final ShapePlacer placer;
  private int count;
  private int outside;
  private boolean hasZ;

  ShapeReading(
      Overlays overlays,
      String path,
      int firstNumber,
      ShapeBuckets buckets,
      Overlays.ShapeReader reader) {
    this.overlays = overlays;
    this.placer = new ShapePlacer(overlays);
    this.warnings = overlays.inputs().warnings();
    this.thin = new ThinShapes(overlays.grid(), overlays.needed());
    this.path = path;
    this.firstNumber = firstNumber;
    this.buckets = buckets;
    this.reader = reader;
  }

  void add(Feature feature) {
    Shape.Builder shape = Shape.newBuilder().setNumber(firstNumber + count);
    double margin = reader.read(feature, shape);
    if (firstNumber + ++count > Overlays.MAX_SHAPES) {
      throw new LimitException(
          path
              + " brings the number of features over the limit of "
              + Numbers.readable(Overlays.MAX_SHAPES)
              + ". Give them as a raster.");
    }
    Geometry geometry =
        placer.inCells(placer.onGrid(feature.geometry(), feature.crs(), feature.table()));
    outside += buckets.add(shape, geometry, margin) ? 0 : 1;
    if (shape.getHeight() > 0) {
      thin.measure(geometry);
      hasZ = hasZ || feature.hasZ();
    }
  }

  void reject(BadInputException problem) {
    warnings.onInvalid(overlays.job().getObservers().getSkipInvalid()).accept(problem);
    firstProblem = firstProblem == null ? problem : firstProblem;
  }

  /** Emits warnings and returns the shape count. Throws if all are invalid or off the grid. */
  int finish() {
    if (count == 0 && firstProblem != null) {
      throw new BadInputException(
          "No feature of " + path + " is left. " + firstProblem.getMessage(), firstProblem);
    }
    if (count == 0) {
      warnings.add(path + " has no features.");
    } else if (outside == count) {
      throw Overlays.offTheGrid(path);
    } else if (outside > 0) {
      warnings.add(path + " has " + Numbers.counted(outside, "feature") + " off the grid.");
    }
    if (hasZ) {
      warnings.add(
          path
              + " has Z coordinates, which are not used. Each shape stands on the ground, with the height in its height field.");
    }
    thin.warning(path).ifPresent(warnings::add);
    return count;
  }
}
