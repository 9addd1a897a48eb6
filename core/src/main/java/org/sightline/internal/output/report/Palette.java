package org.sightline.internal.output.report;

import java.util.List;
import org.sightline.internal.base.grid.Field;
import org.sightline.proto.Layer;

/**
 * Maps a layer's values to an indexed palette of its legend's colours, and paints images with it.
 *
 * <p>Each palette index represents a single value where possible, and otherwise a narrow range, so
 * that a web page can recover values from the image. Index 0 is nodata.
 */
public final class Palette {
  private static final int STEPS_BETWEEN_KEYS = 32;
  private static final int MAX_VALUES = 255;

  private final Legend legend;
  private final double[] keys;
  private final double lowest;
  private final boolean onePerValue;
  private final int[] colours;

  public Palette(Legend legend) {
    this.legend = legend;
    Layer layer = legend.layer();
    keys = legend.keys().stream().mapToDouble(Legend.Key::value).toArray();
    lowest = Math.min(keys[0], layer.getStatistics().getMinimum());
    double span = Math.max(keys[keys.length - 1], layer.getStatistics().getMaximum()) - lowest;
    onePerValue = legend.isInteger() && span < MAX_VALUES;
    int count = onePerValue ? (int) span + 1 : (keys.length - 1) * STEPS_BETWEEN_KEYS + 1;
    colours = new int[1 + (sharesIndexes() ? Legend.DISTINCT_COLOURS + 1 : count)];
    for (int index = 1; index < colours.length; index++) {
      colours[index] = legend.colour(typicalValue(index - 1));
    }
  }

  /** Returns whether the layer's values are IDs, too many for each to have a palette index. */
  boolean sharesIndexes() {
    return !onePerValue && legend.layer().getScale() == Layer.Scale.IDENTIFIERS;
  }

  private double typicalValue(int step) {
    if (onePerValue) {
      return lowest + step;
    }
    if (sharesIndexes()) {
      return step;
    }
    int key = step / STEPS_BETWEEN_KEYS;
    double share = (double) (step % STEPS_BETWEEN_KEYS) / STEPS_BETWEEN_KEYS;
    return share == 0 ? keys[key] : keys[key] + (keys[key + 1] - keys[key]) * share;
  }

  /** Returns the palette index of {@code value}, which must not be nodata. */
  private int indexOf(double value) {
    if (onePerValue) {
      return (int) Math.max(1, Math.min(colours.length - 1, 1 + value - lowest));
    }
    if (sharesIndexes()) {
      return value == 0 ? 1 : 2 + Math.floorMod((long) value - 1, Legend.DISTINCT_COLOURS);
    }
    for (int key = 1; key < keys.length; key++) {
      if (value <= keys[key]) {
        double share = Math.max(0, (value - keys[key - 1]) / (keys[key] - keys[key - 1]));
        return 1 + (int) (STEPS_BETWEEN_KEYS * (key - 1 + share) + 0.5);
      }
    }
    return colours.length - 1;
  }

  /** Returns an image whose pixels have the given palette indexes, listed row by row. */
  public Picture picture(int width, byte[] indexes) {
    Picture picture = new Picture(width, indexes.length / width, colours);
    for (int row = 0; row < indexes.length / width; row++) {
      picture.setRow(row, indexes, row * width);
    }
    return picture;
  }

  /** Returns an image with one pixel for each cell of {@code values}. */
  public Picture paint(Field values) {
    return paint(values, new Ranges());
  }

  Picture paint(Field values, Ranges ranges) {
    Picture picture = new Picture(values.window().width(), values.window().height(), colours);
    for (int row = 0; row < values.window().height(); row++) {
      paintRow(values, row, picture, ranges);
    }
    return picture;
  }

  private void paintRow(Field values, int row, Picture picture, Ranges ranges) {
    float nodata = (float) legend.layer().getNodata();
    float last = nodata;
    int index = 0;
    int width = values.window().width();
    for (int column = 0; column < width; column++) {
      float value = values.values()[row * width + column];
      if (value != last) {
        index = value == nodata || Float.isNaN(value) ? 0 : ranges.add(indexOf(value), value);
        last = value;
      }
      picture.set(column, row, index);
    }
  }

  /** The minimum and maximum value that was painted with each palette index in one image. */
  final class Ranges {
    private final float[] min = new float[colours.length];
    private final float[] max = new float[colours.length];
    private final boolean[] used = new boolean[colours.length];

    private int add(int index, float value) {
      min[index] = used[index] && min[index] < value ? min[index] : value;
      max[index] = used[index] && max[index] > value ? max[index] : value;
      used[index] = true;
      return index;
    }

    /** Returns a label for each index, such as "120 m to 124 m", or "" if it is unused. */
    List<String> labels() {
      String[] words = new String[colours.length];
      for (int index = 0; index < words.length; index++) {
        String from = used[index] ? legend.format(min[index]) : "";
        String to = used[index] ? legend.format(max[index]) : "";
        words[index] = from.equals(to) ? from : from + " to " + to;
      }
      return List.of(words);
    }
  }
}
