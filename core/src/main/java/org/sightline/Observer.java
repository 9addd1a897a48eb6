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
 * A place to look from. It is immutable: each {@code with} method returns a changed copy, and
 * throws {@link BadInputException} for a value out of range. Lengths are metres and angles degrees.
 *
 * <p>A setting that is not given is taken from the {@link org.sightline.proto.SightOptions} in use.
 * By default the eye is 1.75 m above the ground, and looks all round at the ground without limit.
 *
 * <p>Observers sort by their ids, and then by their places and settings. Ids of digits alone come
 * first, the shorter before the longer, so that 9 comes before 10.
 */
public final class Observer implements Serializable, Comparable<Observer> {
  private static final long serialVersionUID = 1;

  // The places of the numbers in the array. A setting that is not given is NaN.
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

  /** An observer at a place in the DEM's CRS. In degrees, x is the longitude. */
  public static Observer at(double x, double y) {
    double[] none = new double[PITCH_TO + 1];
    Arrays.fill(none, Double.NaN);
    return new Observer("", none).with(X, "x", Range.ANY, x).with(Y, "y", Range.ANY, y);
  }

  /**
   * Names the observer in a result's tables. If all ids are whole numbers, rasters use them too.
   */
  public Observer withId(String id) {
    return new Observer(requireNonNull(id), numbers);
  }

  /** Puts the eye so far above the ground, in place of any elevation. */
  public Observer withHeight(double metres) {
    return with(HEIGHT, "height", Range.NOT_NEGATIVE, metres).with(ELEVATION, Double.NaN);
  }

  /** Puts the eye at an absolute elevation, in place of any height. It may then be off the DEM. */
  public Observer withElevation(double metres) {
    return with(ELEVATION, "elevation", Range.ANY, metres).with(HEIGHT, Double.NaN);
  }

  /** Looks at targets that stand so far above the ground. */
  public Observer withTargetHeight(double metres) {
    return with(TARGET_HEIGHT, "target height", Range.NOT_NEGATIVE, metres);
  }

  /** Looks no farther than this, measured on the map. */
  public Observer withRadius(double metres) {
    return with(RADIUS, "radius", Range.POSITIVE, metres);
  }

  /** Leaves out the cells that are nearer than this. They still hide what lies behind them. */
  public Observer withMinRadius(double metres) {
    return with(MIN_RADIUS, "minimum radius", Range.NOT_NEGATIVE, metres);
  }

  /** Looks clockwise from one azimuth to another, through north if need be. */
  public Observer withAzimuths(double from, double to) {
    return with(AZIMUTH_FROM, "azimuth", Range.AZIMUTH, from)
        .with(AZIMUTH_TO, "azimuth", Range.AZIMUTH, to);
  }

  /** Looks only between two angles above the horizontal, where down is negative. */
  public Observer withPitches(double lowest, double highest) {
    if (lowest > highest) {
      throw new BadInputException(
          "An observer's lower pitch is above its upper one. Swap them: up is positive.");
    }
    return with(PITCH_FROM, "pitch", Range.PITCH, lowest)
        .with(PITCH_TO, "pitch", Range.PITCH, highest);
  }

  private Observer with(int place, String name, Range range, double value) {
    range.check("An observer's " + name, value);
    return with(place, value);
  }

  private Observer with(int place, double value) {
    double[] changed = numbers.clone();
    changed[place] = value;
    return new Observer(id, changed);
  }

  /** The id, which is empty if none was given. */
  public String id() {
    return id;
  }

  /** The easting or longitude. */
  public double x() {
    return numbers[X];
  }

  /** The northing or latitude. */
  public double y() {
    return numbers[Y];
  }

  /**
   * The options that this observer looks with: those given here, with its own settings over them.
   */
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

  private void ifGiven(int place, DoubleConsumer setter) {
    if (!Double.isNaN(numbers[place])) {
      setter.accept(numbers[place]);
    }
  }

  @Override
  public int compareTo(Observer other) {
    int order = Integer.compare(digitsOfId(), other.digitsOfId());
    order = order != 0 ? order : id.compareTo(other.id);
    return order != 0 ? order : Arrays.compare(numbers, other.numbers);
  }

  /** The id's length if it has digits alone, and otherwise more than any length. */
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

  /** What messages call the observer: its id, if it has one, and its place. */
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
