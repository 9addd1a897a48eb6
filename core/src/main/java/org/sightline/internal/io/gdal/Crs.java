package org.sightline.internal.io.gdal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Vector;
import java.util.function.Function;
import org.gdal.osr.SpatialReference;
import org.gdal.osr.osr;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;

/** A horizontal coordinate reference system, always with x or longitude first. */
public final class Crs {
  private static final LruCache<String, Crs> KNOWN = new LruCache<>(256);
  // The garbage collector does not see the memory of GDAL's objects, so this cache frees each
  // object that it evicts.
  private static final LruCache<String, SpatialReference> OPEN =
      new LruCache<>(32, SpatialReference::delete);

  // GDAL's objects are not safe to share between threads, so all use of them is under this lock.
  static final Object LOCK = new Object();

  /** The approximate length of a degree of latitude on the Earth, in metres. For estimates only. */
  public static final double ROUGH_METRES_PER_DEGREE = 111_000;

  private static final String ELLIPSOID = "the ellipsoid";

  private final String definition;
  private final String wkt;
  private final double metresPerHeightUnit;
  private final String verticalDatum;

  private Crs(String definition) {
    Gdal.load();
    this.definition = definition;
    synchronized (LOCK) {
      SpatialReference whole = parse(definition);
      metresPerHeightUnit = whole.IsCompound() == 1 ? whole.GetTargetLinearUnits("VERT_CS") : 0;
      verticalDatum =
          whole.IsCompound() == 1
              ? Objects.requireNonNullElse(whole.GetAttrValue("VERT_DATUM"), "")
              : whole.GetAxesCount() == 3 ? ELLIPSOID : "";
      wkt = horizontal(whole).ExportToWkt();
      OPEN.put(definition, whole);
    }
  }

  /** Returns the CRS for WKT, a code such as EPSG:32645, or a PROJ string. */
  public static Crs of(String definition) {
    return KNOWN.get(definition, () -> new Crs(definition));
  }

  /**
   * Parses a CRS given by the user, treating a bare number as an EPSG code. Throws an error that
   * names {@code option} if the definition is a URL or is not recognized.
   */
  public static Crs ofOption(String option, String definition) {
    String text = definition.strip();
    String problem = "is not a CRS that GDAL knows";
    // Reject URLs and /vsi paths, because GDAL would download them.
    if (!text.regionMatches(true, 0, "http", 0, 4) && !text.startsWith("/vsi")) {
      try {
        return of(text.matches("\\d+") ? "EPSG:" + text : text);
      } catch (RuntimeException e) {
        problem += " (" + Gdal.lastError() + ")";
      }
    }
    throw new BadInputException(
        "%s %s %s. Give a code such as EPSG:32645."
            .formatted(option, SavedText.quoted(text), problem));
  }

  /** Returns the CRS for a definition, or empty if the definition is an empty string. */
  public static Optional<Crs> ofOptional(String definition) {
    return definition.isEmpty() ? Optional.empty() : Optional.of(of(definition));
  }

  /** Returns a grid's CRS, or empty if it has none. */
  public static Optional<Crs> ofGrid(Grid grid) {
    return ofOptional(grid.description().getCrs());
  }

  public static Crs wgs84() {
    return of("EPSG:4326");
  }

  private static SpatialReference parse(String definition) {
    SpatialReference reference = new SpatialReference();
    reference.SetFromUserInput(definition);
    return reference;
  }

  private static SpatialReference horizontal(SpatialReference reference) {
    if (reference.IsCompound() == 1) {
      reference.StripVertical();
    }
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
  }

  private <T> T withReference(Function<SpatialReference, T> query) {
    synchronized (LOCK) {
      return query.apply(reference());
    }
  }

  /** Returns GDAL's object for this CRS. The caller must hold {@link #LOCK} while using it. */
  SpatialReference reference() {
    return OPEN.get(definition, () -> horizontal(parse(definition)));
  }

  private static String takeWkt(SpatialReference temporary) {
    String text = temporary.ExportToWkt();
    temporary.delete();
    return text;
  }

  public String wkt() {
    return wkt;
  }

  /** Returns the definition in WKT 2 (ISO 19162:2019), on one line. */
  @SuppressWarnings("JdkObsolete") // GDAL takes its options as a Vector.
  public String wkt2() {
    return withReference(
        own -> {
          String[] text = {""};
          own.ExportToWkt(text, new Vector<>(List.of("FORMAT=WKT2_2019", "MULTILINE=NO")));
          return text[0];
        });
  }

  /** Returns the authority and code, such as EPSG:32645, if the definition gives them. */
  public Optional<String> code() {
    return withReference(
        own ->
            Optional.ofNullable(own.GetAuthorityCode(null))
                .map(code -> own.GetAuthorityName(null) + ":" + code));
  }

  public String name() {
    return withReference(SpatialReference::GetName);
  }

  public boolean isGeographic() {
    return withReference(SpatialReference::IsGeographic) == 1;
  }

  /** Returns whether this CRS is projected, rather than geographic or a local engineering CRS. */
  public boolean isProjected() {
    return withReference(SpatialReference::IsProjected) == 1;
  }

  public double metresPerUnit() {
    return withReference(SpatialReference::GetLinearUnits);
  }

  public double degreesPerUnit() {
    return Numbers.significant(
        Math.toDegrees(withReference(SpatialReference::GetAngularUnits)), 12);
  }

  /** Returns 360 degrees in the angular unit of this geographic CRS. */
  public double fullTurn() {
    return 360 / degreesPerUnit();
  }

  /** Returns the length of the CRS's height unit in metres, or empty if it has no vertical CRS. */
  public OptionalDouble metresPerHeightUnit() {
    return metresPerHeightUnit > 0
        ? OptionalDouble.of(metresPerHeightUnit)
        : OptionalDouble.empty();
  }

  /** Returns the name of the vertical datum, or empty if the CRS's definition does not give one. */
  public Optional<String> verticalDatum() {
    return Optional.of(verticalDatum)
        .filter(name -> !name.isEmpty() && !name.equalsIgnoreCase("unknown"));
  }

  public boolean hasHeightsAboveEllipsoid() {
    return verticalDatum.equals(ELLIPSOID);
  }

  /** Returns a new GDAL object for this CRS with its vertical part. The caller must delete it. */
  SpatialReference newReferenceWithHeights() {
    SpatialReference whole = parse(definition);
    whole.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER);
    return whole;
  }

  /** Returns the ellipsoid's equatorial radius in metres. */
  public double semiMajorAxis() {
    return withReference(SpatialReference::GetSemiMajor);
  }

  /** Returns the ellipsoid's polar radius in metres. */
  public double semiMinorAxis() {
    return withReference(SpatialReference::GetSemiMinor);
  }

  /** Returns false only if the CRS's ellipsoid is not Earth-sized, as for the Moon or Mars. */
  public boolean isOnEarth() {
    return !(isGeographic() || isProjected()) || Math.abs(semiMajorAxis() - 6.37e6) < 5e4;
  }

  /** Returns whether coordinates can be converted to longitudes and latitudes on the Earth. */
  public boolean isOnTheGlobe() {
    return (isGeographic() || isProjected()) && isOnEarth();
  }

  /** Returns the compass directions of +x and +y. A polar projection counts as east and north. */
  public Axes axes() {
    if (!isProjected()) {
      return Axes.USUAL;
    }
    int x = azimuthOf(withReference(own -> own.GetAxisOrientation(null, 0)));
    int y = azimuthOf(withReference(own -> own.GetAxisOrientation(null, 1)));
    // A CRS with northing first also counts as having the usual axes, because GDAL swaps its
    // coordinates into easting, northing order.
    return x < 0 || y < 0 || (x - y) % 180 == 0 || (x == 0 && y == 90)
        ? Axes.USUAL
        : new Axes(x, y);
  }

  private static int azimuthOf(int orientation) {
    List<Integer> clockwise = List.of(osr.OAO_North, osr.OAO_East, osr.OAO_South, osr.OAO_West);
    return 90 * clockwise.indexOf(orientation);
  }

  /** The azimuths of the positive x and y axes, in degrees clockwise from north. */
  public record Axes(int x, int y) {
    public static final Axes USUAL = new Axes(90, 0);

    public boolean areUsual() {
      return x == USUAL.x && y == USUAL.y;
    }
  }

  public boolean isSameAs(Crs other) {
    return wkt.equals(other.wkt) || withReference(own -> own.IsSame(other.reference())) == 1;
  }

  /** Returns the CRS of longitudes and latitudes on the same datum. */
  public Crs geographic() {
    return of(withReference(own -> takeWkt(own.CloneGeogCS())));
  }

  /**
   * Returns a conformal projection in metres on the same datum, true to scale at the given
   * longitude and latitude in degrees. It is transverse Mercator, or stereographic near a pole.
   */
  public Crs localAt(double longitude, double latitude) {
    String place = Numbers.plain(longitude) + ", " + Numbers.plain(latitude);
    return of(
        withReference(
            own -> {
              SpatialReference local = new SpatialReference();
              boolean polar = Math.abs(latitude) > 80;
              local.SetProjCS((polar ? "Stereographic" : "Transverse Mercator") + " at " + place);
              local.CopyGeogCSFrom(own);
              if (polar) {
                local.SetStereographic(latitude, longitude, 1, 0, 0);
              } else {
                local.SetTM(latitude, longitude, 1, 0, 0);
              }
              local.SetLinearUnits("metre", 1);
              return takeWkt(local);
            }));
  }
}
