package org.sightline.internal.output.report;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.Scale;

/**
 * The colours and labels with which a layer's values are displayed.
 *
 * @param keys the legend's entries, in ascending order of value
 * @param exact true if the layer has only the keys' values, and false if colours are interpolated
 */
public record Legend(Layer layer, List<Key> keys, boolean exact) {
  /** One legend entry: a value, its ARGB colour and its label. */
  public record Key(double value, int colour, String label) {
    String hex() {
      return "#" + HexFormat.of().toHexDigits(colour).substring(2);
    }

    int alpha() {
      return colour >>> 24;
    }
  }

  // The colour of hidden ground. It darkens the hillshade, so that visible ground stands out.
  static final int DIM = 0x66101830;
  private static final int[] RAMP = {0xD0440154, 0xD03B528B, 0xD021918C, 0xD05EC962, 0xD0FDE725};
  private static final int[] WARM = {0xC8FFE066, 0xC8FDAE3B, 0xC8F0692A, 0xC8C42A4B, 0xC86E1480};
  private static final int[] DISTINCT = {
    0xD04E79A7,
    0xD0F28E2B,
    0xD0E15759,
    0xD076B7B2,
    0xD059A14F,
    0xD0EDC948,
    0xD0B07AA1,
    0xD0FF9DA7,
    0xD09C755F,
    0xD017BECF,
    0xD0BCBD22
  };
  // The colours of three classes that have no order: blue, orange, and purple for their overlap.
  private static final int[] EITHER_OR_BOTH = {0xC856B4E9, 0xC8FDAE3B, 0xC8A0248C};
  static final int DISTINCT_COLOURS = DISTINCT.length;
  private static final List<Key> CHANGES =
      List.of(
          new Key(-1, 0xE0D7301F, "lost"),
          new Key(0, 0, "the same"),
          new Key(1, 0xE02166AC, "gained"));
  private static final double[] QUANTILES = {0.25, 0.6, 0.9};
  private static final String NONE = "none";
  private static final int MAX_LISTED = 256;

  /**
   * Chooses the colours that suit a layer's scale and values.
   *
   * @param layer the layer, with its statistics set
   * @param sample some of the layer's cell values, used to estimate quantiles if it is skewed
   */
  public static Legend of(Layer layer, float[] sample) {
    double low = layer.getStatistics().getMinimum();
    double high = layer.getStatistics().getMaximum();
    if (layer.getClassesCount() > 0 && layer.getScale() != Scale.IDENTIFIERS) {
      return classes(layer);
    }
    return switch (layer.getScale()) {
      case CHANGE -> new Legend(layer, CHANGES, true);
      case IDENTIFIERS -> identifiers(layer, low, high);
      case COUNT -> counts(layer, high);
      case SKEWED -> quantiles(layer, sample);
      default -> ramp(layer, low, high, false, RAMP);
    };
  }

  /** Returns a gradient with stops at quantiles, so that common values get most of the colours. */
  private static Legend quantiles(Layer layer, float[] sample) {
    int step = sample.length / 20_011 + 1;
    double[] sorted =
        IntStream.range(0, sample.length / step)
            .mapToDouble(i -> sample[i * step])
            .filter(value -> value != layer.getNodata())
            .sorted()
            .toArray();
    List<Key> keys = new ArrayList<>();
    for (int i = 0; i < RAMP.length; i++) {
      double value =
          i == 0 ? layer.getStatistics().getMinimum() : layer.getStatistics().getMaximum();
      if (i > 0 && i < RAMP.length - 1 && sorted.length > 0) {
        value = sorted[(int) (sorted.length * QUANTILES[i - 1])];
      }
      if (i == 0 || value > keys.get(keys.size() - 1).value) {
        keys.add(new Key(value, RAMP[i], label(layer, value)));
      }
    }
    return new Legend(layer, keys, false);
  }

  private static Legend classes(Layer layer) {
    List<Key> keys = new ArrayList<>();
    int count = layer.getClassesCount();
    for (int value = 0; value < count; value++) {
      int colour =
          value == 0 ? DIM : count > 3 ? EITHER_OR_BOTH[value - 1] : WARM[2 * (count - 1 - value)];
      keys.add(new Key(value, colour, layer.getClasses(value)));
    }
    return new Legend(layer, keys, true);
  }

  private static Legend counts(Layer layer, double high) {
    List<Key> keys = new ArrayList<>(List.of(new Key(0, DIM, label(layer, 0))));
    boolean percent = layer.getUnit().equals("%");
    for (Key key : ramp(layer, 1, Math.max(1, high), high > 20 && !percent, WARM).keys) {
      double whole = Math.rint(key.value);
      if (whole > keys.get(keys.size() - 1).value) {
        keys.add(new Key(whole, key.colour, label(layer, whole)));
      }
    }
    return new Legend(layer, keys, false);
  }

  private static Legend identifiers(Layer layer, double low, double high) {
    List<Key> keys = new ArrayList<>();
    double first = low;
    if (isEmptySet(layer, low)) {
      keys.add(new Key(0, DIM, NONE));
      first = 1;
    }
    if (high - low >= MAX_LISTED) {
      keys.addAll(ramp(layer, first, high, false, RAMP).keys);
      return new Legend(layer, keys, false);
    }
    for (double value = first; value <= high; value++) {
      keys.add(new Key(value, distinct(layer, value), nameOf(layer, value)));
    }
    return new Legend(layer, keys, true);
  }

  private static String nameOf(Layer layer, double identifier) {
    return identifier >= 0 && identifier < layer.getClassesCount()
        ? layer.getClasses((int) identifier)
        : Numbers.plain(identifier);
  }

  private static boolean isEmptySet(Layer layer, double value) {
    return value == 0 && layer.getUnit().equals("set");
  }

  private static int distinct(Layer layer, double value) {
    return isEmptySet(layer, value) ? DIM : DISTINCT[Math.floorMod((long) value, DISTINCT.length)];
  }

  private static Legend ramp(
      Layer layer, double low, double high, boolean logarithmic, int[] colours) {
    List<Key> keys = new ArrayList<>();
    for (int i = 0; i < (high > low ? colours.length : 1); i++) {
      double share = (double) i / (colours.length - 1);
      double value =
          logarithmic && low > 0 ? low * Math.pow(high / low, share) : low + (high - low) * share;
      keys.add(new Key(value, colours[i], label(layer, value)));
    }
    return new Legend(layer, keys, false);
  }

  private static String label(Layer layer, double value) {
    return layer.getScale() == Scale.COUNT && !layer.getUnit().equals("%")
        ? Numbers.readable(value)
        : Figures.format(value, layer.getUnit());
  }

  /** Returns the layer's description, followed by its unit unless that is redundant. */
  public String title() {
    String description = layer.getDescription();
    String unit = layer.getUnit();
    // Areas and volumes need no unit in the title, since each legend entry shows its own unit.
    boolean needless =
        exact
            || layer.getScale() == Scale.IDENTIFIERS
            || List.of(Figures.SQUARE_METRES, Figures.CUBIC_METRES).contains(unit)
            || description.toLowerCase(Locale.ROOT).startsWith(unit + " ");
    return needless ? description : description + " (" + unit + ")";
  }

  /** Returns the entries to display, or none for unnamed IDs so numerous that colours repeat. */
  public List<Key> shownKeys() {
    return repeatsColours() && layer.getClassesCount() == 0 ? List.of() : keys;
  }

  /** Returns the note to display below the legend's entries, or an empty string. */
  public String remark() {
    return repeatsColours() ? "Colours only tell neighbours apart." : "";
  }

  private boolean repeatsColours() {
    return layer.getScale() == Scale.IDENTIFIERS && (!exact || keys.size() > DISTINCT_COLOURS);
  }

  boolean isInteger() {
    return Layers.holdsIntegers(layer);
  }

  /** Formats a cell's value for display: the name of its class, or the number with its unit. */
  public String format(double value) {
    if (layer.getScale() == Scale.IDENTIFIERS) {
      return isEmptySet(layer, value) ? NONE : nameOf(layer, value);
    }
    String unit = layer.getUnit();
    if (layer.getScale() == Scale.COUNT && value == 1) {
      unit = unit.replaceFirst("s$", "");
    }
    return keys.stream()
        .filter(key -> exact && key.value == value)
        .map(Key::label)
        .findFirst()
        .orElse(Figures.format(value, unit));
  }

  /**
   * Returns the ARGB colour of {@code value} on the map page. In a layer of IDs, consecutive IDs
   * get distinct colours there, even if the legend's entries form a colour gradient.
   */
  int colour(double value) {
    if (layer.getScale() == Scale.IDENTIFIERS) {
      return distinct(layer, value);
    }
    Key lower = keys.get(0);
    for (Key upper : keys) {
      if (value <= upper.value) {
        double span = upper.value - lower.value;
        return span > 0
            ? mix(lower.colour, upper.colour, (value - lower.value) / span)
            : upper.colour;
      }
      lower = upper;
    }
    return lower.colour;
  }

  static int mix(int from, int to, double share) {
    int mixed = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 8) {
      double channel = (from >>> shift & 0xFF) * (1 - share) + (to >>> shift & 0xFF) * share;
      mixed |= (int) Math.round(channel) << shift;
    }
    return mixed;
  }
}
