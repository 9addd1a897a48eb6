package org.sightline.internal.output.report;

import java.util.List;
import org.sightline.internal.base.grid.Field;
import org.sightline.proto.Layer;

/**
 * Paints a layer in its legend's colours. Each ink stands for one value where that is possible, and
 * otherwise for a narrow range, so that a page can tell values from the picture. Ink 0 is nodata.
 */
public final class Inks {
  private static final int STEPS_BETWEEN_KEYS = 32;
  private static final int MOST_VALUES = 255;

  private final Legend legend;
  private final double[] keys;
  private final double lowest;
  private final boolean onePerValue;
  private final int[] palette;

  public Inks(Legend legend) {
    this.legend = legend;
    Layer layer = legend.layer();
    keys = legend.keys().stream().mapToDouble(Legend.Key::value).toArray();
    lowest = Math.min(keys[0], layer.getStatistics().getMinimum());
    double span = Math.max(keys[keys.length - 1], layer.getStatistics().getMaximum()) - lowest;
    onePerValue = legend.isWhole() && span < MOST_VALUES;
    int count = onePerValue ? (int) span + 1 : (keys.length - 1) * STEPS_BETWEEN_KEYS + 1;
    palette = new int[1 + (areShared() ? Legend.DISTINCT_COLOURS + 1 : count)];
    for (int ink = 1; ink < palette.length; ink++) {
      palette[ink] = legend.colour(typicalValue(ink - 1));
    }
  }

  /** Whether an ink stands for many identifiers that have nothing to do with each other. */
  boolean areShared() {
    return !onePerValue && legend.layer().getScale() == Layer.Scale.IDENTIFIERS;
  }

  private double typicalValue(int step) {
    if (onePerValue) {
      return lowest + step;
    }
    if (areShared()) {
      return step;
    }
    int key = step / STEPS_BETWEEN_KEYS;
    double share = (double) (step % STEPS_BETWEEN_KEYS) / STEPS_BETWEEN_KEYS;
    return share == 0 ? keys[key] : keys[key] + (keys[key + 1] - keys[key]) * share;
  }

  /** The ink of a value that is not nodata. */
  private int of(double value) {
    if (onePerValue) {
      return (int) Math.max(1, Math.min(palette.length - 1, 1 + value - lowest));
    }
    if (areShared()) {
      return value == 0 ? 1 : 2 + Math.floorMod((long) value - 1, Legend.DISTINCT_COLOURS);
    }
    for (int key = 1; key < keys.length; key++) {
      if (value <= keys[key]) {
        double share = Math.max(0, (value - keys[key - 1]) / (keys[key] - keys[key - 1]));
        return 1 + (int) (STEPS_BETWEEN_KEYS * (key - 1 + share) + 0.5);
      }
    }
    return palette.length - 1;
  }

  /** A picture from each pixel's ink, row by row. */
  public Picture picture(int width, byte[] inks) {
    Picture picture = new Picture(width, inks.length / width, palette);
    for (int row = 0; row < inks.length / width; row++) {
      picture.setRow(row, inks, row * width);
    }
    return picture;
  }

  /** A picture with a pixel for each value. */
  public Picture paint(Field values) {
    return paint(values, new Ranges());
  }

  Picture paint(Field values, Ranges ranges) {
    Picture picture = new Picture(values.window().width(), values.window().height(), palette);
    for (int row = 0; row < values.window().height(); row++) {
      paintRow(values, row, picture, ranges);
    }
    return picture;
  }

  private void paintRow(Field values, int row, Picture picture, Ranges ranges) {
    float nodata = (float) legend.layer().getNodata();
    float last = nodata;
    int ink = 0;
    int width = values.window().width();
    for (int column = 0; column < width; column++) {
      float value = values.values()[row * width + column];
      if (value != last) {
        ink = value == nodata || Float.isNaN(value) ? 0 : ranges.add(of(value), value);
        last = value;
      }
      picture.set(column, row, ink);
    }
  }

  /** The least and the greatest value that each ink of a picture stands for. */
  final class Ranges {
    private final float[] least = new float[palette.length];
    private final float[] greatest = new float[palette.length];
    private final boolean[] used = new boolean[palette.length];

    private int add(int ink, float value) {
      least[ink] = used[ink] && least[ink] < value ? least[ink] : value;
      greatest[ink] = used[ink] && greatest[ink] > value ? greatest[ink] : value;
      used[ink] = true;
      return ink;
    }

    /** For each ink, as in "3 observers" or "120 m to 124 m". An unused one has no words. */
    List<String> inWords() {
      String[] words = new String[palette.length];
      for (int ink = 0; ink < words.length; ink++) {
        String from = used[ink] ? legend.word(least[ink]) : "";
        String to = used[ink] ? legend.word(greatest[ink]) : "";
        words[ink] = from.equals(to) ? from : from + " to " + to;
      }
      return List.of(words);
    }
  }
}
