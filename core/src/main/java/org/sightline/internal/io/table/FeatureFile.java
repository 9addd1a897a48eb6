package org.sightline.internal.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Degrees;
import org.sightline.internal.base.text.Degrees.Axis;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;

/**
 * Reads table rows as features, whose geometry comes from the layer or from coordinate columns.
 *
 * @param demCrs the DEM's CRS, which is the default for coordinates without a CRS
 * @param givenCrs the CRS that the user gave for such coordinates, which overrides the DEM's
 */
public record FeatureFile(Tables tables, Optional<Crs> demCrs, Optional<Crs> givenCrs) {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final Range LONGITUDE = new Range(-360, 360);
  private static final int MAX_WKT_DEPTH = 32;

  /**
   * Visits each feature in order. The error for an invalid row, including one that {@code visitor}
   * rejects, is passed to {@code invalid}, which may throw it or return to skip the row.
   */
  public void read(
      String path, Schema schema, Consumer<Feature> visitor, Consumer<BadInputException> invalid) {
    boolean onEarth = demCrs.map(Crs::isOnEarth).orElse(true);
    tables.read(
        path,
        schema,
        (row, stored) ->
            visitor.accept(
                stored
                    .map(own -> fromGeometry(row, own, onEarth))
                    .orElseGet(() -> fromColumns(row))),
        invalid);
  }

  /**
   * Returns the CRS for longitudes and latitudes that declare none: the user's CRS if it is
   * geographic, or else the DEM's geographic CRS if the DEM is not of the Earth, or else WGS 84.
   */
  public Crs degreesCrs() {
    return givenCrs
        .filter(Crs::isGeographic)
        .or(
            () ->
                demCrs
                    .filter(crs -> !crs.isOnEarth())
                    .map(crs -> crs.isGeographic() ? crs : crs.geographic()))
        .orElseGet(Crs::wgs84);
  }

  /**
   * Returns the CRS of a longitude and latitude in an option: the user's or the DEM's, if in
   * degrees.
   */
  public Crs crsOfTypedDegrees() {
    return givenCrs
        .or(() -> demCrs)
        .filter(crs -> crs.isGeographic() && crs.degreesPerUnit() == 1)
        .orElseGet(this::degreesCrs);
  }

  private Feature fromGeometry(Row row, Tables.StoredGeometry stored, boolean onEarth) {
    Geometry geometry =
        stored.geometry().orElseThrow(() -> row.error("it has no geometry. Give it one"));
    // GDAL assumes WGS 84 for GeoJSON or KML without a CRS, even if the coordinates are projected.
    Coordinate first = geometry.getCoordinate();
    if (Math.max(Math.abs(first.x), Math.abs(first.y)) > 400
        && stored.crs().filter(Crs::isGeographic).isPresent()) {
      Warnings warnings = tables.inputs().warnings();
      warnings.add(
          stored.layer()
              + " has coordinates that cannot be degrees, so its geographic CRS is ignored, and it is read as a file without a CRS.");
      return new Feature(row, geometry, Optional.empty());
    }
    boolean onOtherBody =
        !onEarth && stored.crs().filter(Crs::isGeographic).filter(Crs::isOnEarth).isPresent();
    Optional<Crs> crs = onOtherBody ? Optional.of(degreesCrs()) : stored.crs();
    return new Feature(row, geometry, crs, stored.isCrsImplied());
  }

  private Feature fromColumns(Row row) {
    List<String> fields = row.columns().neededFields().orElseThrow();
    if (fields.size() == 1) {
      return new Feature(row, wellKnownText(row), Optional.empty());
    }
    boolean degrees = fields.get(0).equals("lon");
    String x = row.nameOf(fields.get(0));
    String y = row.nameOf(fields.get(1));
    if (degrees
        || (sexagesimal(row, x, false).isPresent() && sexagesimal(row, y, false).isPresent())) {
      double longitude = angle(row, x, Axis.LONGITUDE, LONGITUDE);
      double latitude = angle(row, y, Axis.LATITUDE, Range.PITCH);
      return new Feature(row, point(longitude, latitude), Optional.of(degreesCrs()));
    }
    return new Feature(row, point(coordinate(row, x), coordinate(row, y)), Optional.empty());
  }

  /**
   * Parses a field as degrees, minutes and seconds, or returns empty if it is not in that form.
   *
   * @param inDegrees whether the column is known to contain angles. If not, "500 405" is a number
   *     with a thousands separator.
   */
  private static Optional<Degrees> sexagesimal(Row row, String name, boolean inDegrees) {
    String text = row.text(name).orElse("");
    if (text.length() > DecimalMarks.MAX_LENGTH) {
      return Optional.empty();
    }
    boolean hasUnit = !inDegrees && NumberCell.of(text).unit(row.columns().field(name)).isPresent();
    String inNumbers = inDegrees ? "." : ". ,'+-";
    boolean isNumber =
        text.chars().allMatch(c -> Character.isDigit(c) || inNumbers.indexOf(c) >= 0);
    return isNumber || (hasUnit && !text.contains("°")) ? Optional.empty() : Degrees.parse(text);
  }

  private static double angle(Row row, String name, Axis axis, Range range) {
    Optional<Degrees> angle = sexagesimal(row, name, true);
    if (angle.isEmpty()) {
      return row.requiredNumber(name, range);
    }
    if (angle.get().axis() != axis && angle.get().axis() != Axis.EITHER) {
      throw row.error(
          name,
          "its hemisphere letter makes it a "
              + angle.get().axis().name().toLowerCase(Locale.ROOT)
              + ". Swap the columns' names");
    }
    if (!range.contains(angle.get().value())) {
      throw row.error(name, range.violation(angle.get().value()));
    }
    return angle.get().value();
  }

  /** Returns a row's x or y in the CRS's unit, converted from any unit of its cell or column. */
  private double coordinate(Row row, String name) {
    double metres = row.requiredNumber(name, Range.ANY);
    OptionalDouble stated = row.unit(name);
    if (stated.isEmpty()) {
      return metres;
    }
    double unit =
        givenCrs
            .or(() -> demCrs)
            .filter(crs -> !crs.isGeographic())
            .map(Crs::metresPerUnit)
            .orElse(1.0);
    // If the stated unit nearly equals the CRS's, keep the value as written: "ft" may mean either
    // the international foot or the US survey foot.
    return metres
        / (Math.abs(stated.getAsDouble() / unit - 1) < 1e-4 ? stated.getAsDouble() : unit);
  }

  /** Returns whether WKT has too many levels of brackets for the recursive parser's stack. */
  private static boolean isNestedTooDeeply(String text) {
    int depth = 0;
    for (int i = 0; i < text.length() && depth <= MAX_WKT_DEPTH; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
    }
    return depth > MAX_WKT_DEPTH;
  }

  private static Geometry wellKnownText(Row row) {
    String text = row.text("wkt").orElse("");
    if (isNestedTooDeeply(text)) {
      throw row.error(
          "wkt",
          "it has more than "
              + MAX_WKT_DEPTH
              + " levels of brackets. Give points, lines or polygons");
    }
    try {
      Geometry geometry = new WKTReader(GEOMETRIES).read(text.replace('\u00A0', ' '));
      if (geometry == null || geometry.isEmpty()) {
        throw row.error("wkt", "it is empty. Give a geometry");
      }
      return geometry;
    } catch (ParseException | IllegalArgumentException e) {
      throw row.error("wkt", "it is not well-known text (" + e.getMessage() + "). Correct it");
    }
  }

  public static Geometry point(double x, double y) {
    return GEOMETRIES.createPoint(new Coordinate(x, y));
  }
}
