package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SightOptions;

/**
 * Reads an observer's settings from a table row, also accepting the field names of QGIS and ArcGIS.
 * A setting that the row lacks is taken from the job.
 */
public final class RowSettings {
  public static final FieldSpec ID = FieldSpec.of(Quantity.TEXT, "id");
  public static final FieldSpec NAME = FieldSpec.of(Quantity.TEXT, "name");
  private static final FieldSpec TARGET_HEIGHT =
      FieldSpec.of(Quantity.LENGTH, "target_height", "target_hgt", "offsetb")
          .resembling("(target|tgt|trg|receiver|rx).*( h| ht|hei|hgt).*|offsetb .*")
          .measuredFrom("agl");
  private static final FieldSpec ELEVATION =
      FieldSpec.of(Quantity.LENGTH, "elevation")
          .resembling("(.* )?(elev\\w*|ele|alt|altitude|[mf]?t?am?sl|msl)( .*)?")
          .measuredFrom("am?sl|msl");
  private static final FieldSpec SPOT = FieldSpec.of(Quantity.LENGTH, "spot");

  static final Schema TARGETS =
      Schema.ofFeatures("targets", ID, NAME, TARGET_HEIGHT, ELEVATION, FieldSpec.HEIGHT, SPOT);

  /** The settings of a target that has neither a height nor an elevation of its own. */
  static final Eye PLAIN_TARGET =
      Eye.newBuilder().setTarget(true).setLacksHeight(true).setAzimuthTo(360).build();

  static final Schema SCHEMA =
      Schema.ofFeatures(
          "observers",
          ID,
          NAME,
          TARGET_HEIGHT,
          ELEVATION,
          FieldSpec.HEIGHT.alsoCalled("observ_hgt", "offseta"),
          SPOT,
          FieldSpec.of(Quantity.LENGTH, "min_radius", "radius_in", "radius1")
              .resembling(".*(min|inner).*(rad|range|dist).*|.*(radius|range) (min|inner).*"),
          FieldSpec.of(Quantity.LENGTH, "radius", "radius2")
              .resembling(".*radius.*|.*max ?dist.*|(.* )?(range|reach)( .*)?"),
          FieldSpec.of(Quantity.ANGLE, "azimuth_to", "azim_2", "azimuth2")
              .resembling("(?=.*(azim|az ))(.* )?(to|end|max|stop)( .*)?"),
          FieldSpec.of(Quantity.ANGLE, "azimuth_from", "azim_1", "azimuth1")
              .resembling(".*(azim|bearing|heading).*|(.* )?(az|fov|direction)( .*)?"),
          FieldSpec.of(Quantity.ANGLE, "pitch_to", "angle_up", "vert1")
              .resembling("(?=.*pitch)(.* )?(to|end|max|up)( .*)?"),
          FieldSpec.of(Quantity.ANGLE, "pitch_from", "angle_down", "vert2")
              .resembling(".*(pitch|tilt).*"));

  // Fields that QGIS and ArcGIS read in the DEM's units, whereas Sightline assumes metres.
  private static final List<String> IN_MAP_UNITS =
      List.of(
          "observ_hgt",
          "target_hgt",
          "radius_in",
          "offseta",
          "offsetb",
          "spot",
          "radius1",
          "radius2");

  private final SightOptions sight;
  private final boolean demHasFeet;
  private final Warnings warnings;
  private final Set<String> warned = new HashSet<>();

  RowSettings(SightOptions sight, boolean demHasFeet, Warnings warnings) {
    this.sight = sight;
    this.demHasFeet = demHasFeet;
    this.warnings = warnings;
  }

  /** Returns the job's default settings, for observers that do not come from a table row. */
  public Eye ofJob() {
    return of(sight);
  }

  /** Returns an eye with the settings of {@code sight}, and no position yet. */
  static Eye of(SightOptions sight) {
    boolean absolute = sight.hasObserverElevation();
    return Eye.newBuilder()
        .setAbsolute(absolute)
        .setElevation(absolute ? sight.getObserverElevation() : sight.getObserverHeight())
        .setTargetHeight(sight.getTargetHeight())
        .setRadius(sight.hasRadius() ? sight.getRadius() : Double.POSITIVE_INFINITY)
        .setMinRadius(sight.getMinRadius())
        .setAzimuthFrom(sight.getAzimuthFrom())
        .setAzimuthTo(sight.hasAzimuthTo() ? sight.getAzimuthTo() : 360)
        .setPitchFrom(sight.hasPitchFrom() ? sight.getPitchFrom() : -90)
        .setPitchTo(sight.hasPitchTo() ? sight.getPitchTo() : 90)
        .build();
  }

  Eye of(Feature feature) {
    Row row = feature.row();
    Eye.Builder eye = ofJob().toBuilder();
    elevation(feature, number(row, "height", Range.NOT_NEGATIVE), eye);
    number(row, "target_height", Range.NOT_NEGATIVE).ifPresent(eye::setTargetHeight);
    number(row, "azimuth_from", Range.AZIMUTH).ifPresent(eye::setAzimuthFrom);
    number(row, "azimuth_to", Range.AZIMUTH).ifPresent(eye::setAzimuthTo);
    number(row, "pitch_from", Range.PITCH).ifPresent(eye::setPitchFrom);
    number(row, "pitch_to", Range.PITCH).ifPresent(eye::setPitchTo);
    radii(row, eye);
    if (eye.getPitchFrom() > eye.getPitchTo()) {
      throw row.error(
          row.nameOf("pitch_from"),
          "the lower pitch limit is above the upper one. Swap them: up is positive");
    }
    if (eye.getMinRadius() > eye.getRadius()) {
      throw row.error(
          row.nameOf("min_radius"), "the minimum radius is beyond the radius. Lower it");
    }
    if (demHasFeet) {
      warnOfMapUnits(feature);
    }
    return eye.build();
  }

  /** Reads a target's settings. Its height may be in target_height, as in QGIS and ArcGIS. */
  Eye ofTarget(Feature feature) {
    Row row = feature.row();
    Eye.Builder target = PLAIN_TARGET.toBuilder();
    OptionalDouble height = number(row, "height", Range.NOT_NEGATIVE);
    OptionalDouble asTarget = number(row, "target_height", Range.NOT_NEGATIVE);
    boolean ownHolds = row.has("height") || asTarget.isEmpty();
    if (ownHolds && row.has(row.nameOf("target_height")) && !height.equals(asTarget)) {
      warnOnce(
          feature,
          "target_height",
          "the target's height takes precedence, so "
              + row.spelling(row.nameOf("target_height"))
              + " is not used. To use it instead, add "
              + row.optionToIgnore("height")
              + ".");
    }
    elevation(feature, ownHolds ? height : asTarget, target);
    if (demHasFeet) {
      warnOfMapUnits(feature);
    }
    return target
        .setLacksHeight(height.isEmpty() && asTarget.isEmpty() && row.text("elevation").isEmpty())
        .build();
  }

  private void elevation(Feature feature, OptionalDouble height, Eye.Builder eye) {
    Row row = feature.row();
    OptionalDouble elevation = row.number("elevation", Range.ANY);
    // ArcGIS's SPOT replaces the ground elevation, and the height is added to it.
    OptionalDouble spot = row.number("spot", Range.ANY);
    if (elevation.isPresent()) {
      eye.setAbsolute(true).setElevation(elevation.getAsDouble());
      if (height.orElse(0) > 0 || spot.isPresent() || hasOwnHeight()) {
        String lost =
            height.isPresent()
                ? "the row's height"
                : spot.isPresent() ? "SPOT" : "--observer-height";
        warnOnce(
            feature,
            lost,
            "the elevation is read as that of the "
                + (eye.getTarget() ? "target" : "eye")
                + ", so "
                + lost
                + " is not used. If it is a ground elevation, add "
                + row.optionToIgnore("elevation")
                + " to stand on the DEM instead.");
      }
    } else if (spot.isPresent()) {
      eye.setAbsolute(true)
          .setElevation(spot.getAsDouble() + height.orElse(sight.getObserverHeight()));
    } else if (height.isPresent()) {
      eye.setAbsolute(false).setElevation(height.getAsDouble());
      if (sight.hasObserverElevation()) {
        warnOnce(
            feature,
            "--observer-elevation",
            "the row's height takes precedence, so --observer-elevation is not used. To use it instead, add "
                + row.optionToIgnore("height")
                + ".");
      }
    }
  }

  /** Returns whether the job has an observer height other than 0 or the default. */
  boolean hasOwnHeight() {
    return sight.getObserverHeight() != GivenObservers.DEFAULT_HEIGHT
        && sight.getObserverHeight() > 0;
  }

  private void warnOfMapUnits(Feature feature) {
    Row row = feature.row();
    List<String> names = new ArrayList<>(IN_MAP_UNITS.stream().filter(row::has).toList());
    if (!names.isEmpty() && row.has("radius")) {
      names.add("radius");
    }
    for (String name : names) {
      if (row.unit(name).isEmpty()) {
        warnOnce(
            feature,
            name,
            row.spelling(name)
                + " is read as metres, but ArcGIS and QGIS would read it in the DEM's units, and the DEM uses feet. "
                + row.unitAdvice(name));
      }
    }
  }

  /** Adds a warning, but only for the first row of each table that has {@code problem}. */
  public void warnOnce(Feature feature, String problem, String warning) {
    if (warned.add(problem + " " + feature.table())) {
      warnings.add(feature.row().place() + " and similar rows: " + warning);
    }
  }

  /**
   * Reads the radii. In ArcGIS's fields RADIUS1 and RADIUS2, a positive value is a 3D distance and
   * a negative value is a horizontal distance.
   */
  private static void radii(Row row, Eye.Builder eye) {
    String outer = row.nameOf("radius");
    row.number(outer, outer.equals("radius") ? Range.POSITIVE : Range.ANY)
        .ifPresent(r -> eye.setRadius(Math.abs(r)).setSlantRadius(r > 0 && outer.endsWith("2")));
    String inner = row.nameOf("min_radius");
    boolean arcGis = inner.equals("radius1");
    row.number(inner, arcGis ? Range.ANY : Range.NOT_NEGATIVE)
        .ifPresent(r -> eye.setMinRadius(Math.abs(r)).setSlantMinRadius(r > 0 && arcGis));
  }

  private static OptionalDouble number(Row row, String field, Range range) {
    return row.number(row.nameOf(field), range);
  }
}
