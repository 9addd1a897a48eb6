package org.sightline;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.proto.SightOptions;

/**
 * An observer's position and viewing settings. It is immutable: each {@code with} method returns a
 * changed copy, and throws {@link BadInputException} for a value out of range. Lengths are in
 * metres and angles in degrees.
 *
 * <p>A setting that is not given is taken from the {@link org.sightline.proto.SightOptions} in use.
 * By default the eye is 1.75 m above the ground, targets are at ground level, and neither direction
 * nor distance is limited.
 *
 * <p>Observers sort by id, and then by position and settings. Ids that consist only of digits come
 * first, shorter before longer, so that 9 comes before 10.
 */
public final class Observer implements Serializable, Comparable<Observer> {
  private static final long serialVersionUID = 1;

  // Indexes into the numbers array. A setting that was not given is stored as NaN.
  private static final int X = 0;
  private static final int Y = 1;
  private static final int HEIGHT = 2;
  private static final int ELEVATION = 3;
  private static final int TARGET_HEIGHT = 4;
  private static final int RADIUS = 5;
  private static final int MIN_RADIUS = 6;
  private static final int AZIMUTH_FROM = 7;
  private static final int AZIMUTH_TO = 8;
  private static final int PITCH_FROM = 9;
  private static final int PITCH_TO = 10;

  private final String id;
  private final double[] numbers;

  private Observer(String id, double[] numbers) {
    this.id = id;
    this.numbers = numbers;
  }

  /** Returns an observer at a point in the DEM's CRS. In a geographic CRS, x is the longitude. */
  public static Observer at(double x, double y) {
    double[] none = new double[PITCH_TO + 1];
    Arrays.fill(none, Double.NaN);
    return new Observer("", none).with(X, "x", Range.ANY, x).with(Y, "y", Range.ANY, y);
  }

  /**
   * Sets the id that identifies the observer in result tables. If all observers' ids are integers,
   * result rasters also use them as cell values.
   */
  public Observer withId(String id) {
    return new Observer(requireNonNull(id), numbers);
  }

  /** Sets the eye's height above the ground, and clears any absolute elevation. */
  public Observer withHeight(double metres) {
    return with(HEIGHT, "height", Range.NOT_NEGATIVE, metres).with(ELEVATION, Double.NaN);
  }

  /**
   * Sets the eye's absolute elevation, and clears any height above the ground. An observer with an
   * absolute elevation may be outside the DEM.
   */
  public Observer withElevation(double metres) {
    return with(ELEVATION, "elevation", Range.ANY, metres).with(HEIGHT, Double.NaN);
  }

  /** Sets the height of the targets above the ground. */
  public Observer withTargetHeight(double metres) {
    return with(TARGET_HEIGHT, "target height", Range.NOT_NEGATIVE, metres);
  }

  /** Sets the maximum viewing distance, measured horizontally. */
  public Observer withRadius(double metres) {
    return with(RADIUS, "radius", Range.POSITIVE, metres);
  }

  /**
   * Sets the minimum viewing distance. Nearer cells are left out of the result, but still block the
   * view of cells behind them.
   */
  public Observer withMinRadius(double metres) {
    return with(MIN_RADIUS, "minimum radius", Range.NOT_NEGATIVE, metres);
  }

  /** Limits the view to the sector clockwise from {@code from} to {@code to}. It may span north. */
  public Observer withAzimuths(double from, double to) {
    return with(AZIMUTH_FROM, "azimuth", Range.AZIMUTH, from)
        .with(AZIMUTH_TO, "azimuth", Range.AZIMUTH, to);
  }

  /** Limits the view to a range of vertical angles, where 0 is horizontal and down is negative. */
  public Observer withPitches(double lowest, double highest) {
    if (lowest > highest) {
      throw new BadInputException(
          "An observer's lower pitch is above its upper one. Swap them: up is positive.");
    }
    return with(PITCH_FROM, "pitch", Range.PITCH, lowest)
        .with(PITCH_TO, "pitch", Range.PITCH, highest);
  }

  private Observer with(int index, String name, Range range, double value) {
    range.check("An observer's " + name, value);
    return with(index, value);
  }

  private Observer with(int index, double value) {
    double[] changed = numbers.clone();
    changed[index] = value;
    return new Observer(id, changed);
  }

  /** Returns the id, or an empty string if none was given. */
  public String id() {
    return id;
  }

  /** Returns the easting or longitude. */
  public double x() {
    return numbers[X];
  }

  /** Returns the northing or latitude. */
  public double y() {
    return numbers[Y];
  }

  /** Returns a copy of {@code defaults}, overridden by the settings that this observer has. */
  public SightOptions applyTo(SightOptions defaults) {
    SightOptions.Builder sight = defaults.toBuilder();
    ifGiven(HEIGHT, height -> sight.setObserverHeight(height).clearObserverElevation());
    ifGiven(ELEVATION, sight::setObserverElevation);
    ifGiven(TARGET_HEIGHT, sight::setTargetHeight);
    ifGiven(RADIUS, sight::setRadius);
    ifGiven(MIN_RADIUS, sight::setMinRadius);
    ifGiven(AZIMUTH_FROM, sight::setAzimuthFrom);
    ifGiven(AZIMUTH_TO, sight::setAzimuthTo);
    ifGiven(PITCH_FROM, sight::setPitchFrom);
    ifGiven(PITCH_TO, sight::setPitchTo);
    return sight.build();
  }

  private void ifGiven(int index, DoubleConsumer setter) {
    if (!Double.isNaN(numbers[index])) {
      setter.accept(numbers[index]);
    }
  }

  @Override
  public int compareTo(Observer other) {
    int order = Integer.compare(digitsOfId(), other.digitsOfId());
    order = order != 0 ? order : id.compareTo(other.id);
    return order != 0 ? order : Arrays.compare(numbers, other.numbers);
  }

  /** Returns the id's length if it has only digits, or else MAX_VALUE so that it sorts last. */
  private int digitsOfId() {
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) < '0' || id.charAt(i) > '9') {
        return Integer.MAX_VALUE;
      }
    }
    return id.length();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observer observer && compareTo(observer) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * id.hashCode() + Arrays.hashCode(numbers);
  }

  /** Returns the observer's description for messages: its id, if any, and its coordinates. */
  @Override
  public String toString() {
    return "Observer "
        + (id.isEmpty() ? "" : SavedText.quoted(id) + " ")
        + "at "
        + Numbers.plain(x())
        + ","
        + Numbers.plain(y());
  }
}
