package org.sightline.internal.io.gpkg;

/** Receives the features of one layer. */
@FunctionalInterface
public interface RowSink {
  /**
   * Adds a feature. The arrays are not kept, so the caller may reuse them.
   *
   * @param xyz the x, y and z of a point, or of each vertex of a line in turn
   * @param texts the values of the layer's text attributes, in order
   * @param numbers the values of the layer's other attributes, in order. NaN is written as null.
   */
  void add(double[] xyz, String[] texts, double[] numbers);
}
