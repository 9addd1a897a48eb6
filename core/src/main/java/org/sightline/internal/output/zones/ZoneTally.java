package org.sightline.internal.output.zones;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.sightline.internal.base.tally.FixedSum;
import org.sightline.proto.Layer;

/**
 * The sums over some or all cells of one zone. They are whole numbers or fixed-point sums, so they
 * add up to the same bits in any order. Sizes are in the unit of the zone's kind: that of the cell
 * areas for polygons, that of {@link LineCells} for lines, and 1 for a point.
 */
final class ZoneTally {
  long size;
  long visible;
  long gained;
  long lost;
  final FixedSum weight = new FixedSum();
  final FixedSum visibleWeight = new FixedSum();
  final LayerSums[] layers;

  /** The visible size for each member of a {@link ZoneBreakdown} that has any, by its index. */
  final Map<Integer, Long> visibleByMember = new TreeMap<>();

  /** The sums of one layer over the cells that have a value. */
  static final class LayerSums {
    long size;
    float maximum = Float.NEGATIVE_INFINITY;

    /** The sum of each value times the size that its cell has in the zone. */
    final FixedSum weighted = new FixedSum();
  }

  ZoneTally(int layerCount) {
    layers = new LayerSums[layerCount];
    Arrays.setAll(layers, layer -> new LayerSums());
  }

  /** Returns whether the table of zones has the mean and the maximum of a layer. */
  static boolean summarizes(Layer layer) {
    return layer.getScale() == Layer.Scale.COUNT
        || layer.getScale() == Layer.Scale.LINEAR
        || layer.getScale() == Layer.Scale.SKEWED;
  }

  void writeTo(LongConsumer numbers) {
    numbers.accept(size);
    numbers.accept(visible);
    numbers.accept(gained);
    numbers.accept(lost);
    weight.writeTo(numbers);
    visibleWeight.writeTo(numbers);
    for (LayerSums layer : layers) {
      numbers.accept(layer.size);
      numbers.accept(Float.floatToIntBits(layer.maximum));
      layer.weighted.writeTo(numbers);
    }
    numbers.accept(visibleByMember.size());
    visibleByMember.forEach(
        (member, seen) -> {
          numbers.accept(member);
          numbers.accept(seen);
        });
  }

  /** Adds the sums that {@link #writeTo} wrote, and that {@code numbers} now supplies. */
  void addFrom(LongSupplier numbers) {
    size += numbers.getAsLong();
    visible += numbers.getAsLong();
    gained += numbers.getAsLong();
    lost += numbers.getAsLong();
    weight.addFrom(numbers);
    visibleWeight.addFrom(numbers);
    for (LayerSums layer : layers) {
      layer.size += numbers.getAsLong();
      layer.maximum = Math.max(layer.maximum, Float.intBitsToFloat((int) numbers.getAsLong()));
      layer.weighted.addFrom(numbers);
    }
    for (long left = numbers.getAsLong(); left > 0; left--) {
      visibleByMember.merge((int) numbers.getAsLong(), numbers.getAsLong(), Long::sum);
    }
  }
}
