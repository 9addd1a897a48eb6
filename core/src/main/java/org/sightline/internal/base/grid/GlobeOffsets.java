package org.sightline.internal.base.grid;

import java.util.Vector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Distances and directions from one cell (the origin) to other cells of a geographic grid, measured
 * along the ellipsoid.
 *
 * <p>The path to a cell lies in a plane that is vertical at the origin, as a line of sight does. It
 * is within millimetres of the geodesic over 50 km, and within centimetres over 200 km.
 *
 * <p>Sweeps need these values for every cell, so a GDAL projection would be too slow. Each value is
 * instead computed from per-row and per-column factors, without trigonometric functions.
 */
public final class GlobeOffsets implements Offsets {
  // The maximum (chord / body radius)^2 for which the power series for arc length are accurate. On
  // Earth it corresponds to a chord of 3,200 km.
  private static final double SERIES_LIMIT = 0.25;
  private static final double SHORT_SERIES_LIMIT = 1e-4;

  private final Graticule graticule;
  private final int row;
  private final Graticule.Parallel originParallel;
  private final double radius;
  private final double perSquareRadius;

  /**
   * Precomputed factors shared by the cells of one row. {@link #east} and {@link #north} give the
   * components, in the origin's horizontal plane, of the chord (the straight line through the
   * globe) from the origin cell to a cell of this row.
   *
   * @param meridianSquare the squared chord to this row's cell in the origin's column
   * @param widening the increase in the squared chord per unit of 1 - cos(longitude difference)
   */
  public record Row(
      double radius, double meridianNorth, double bend, double meridianSquare, double widening) {
    public double east(Graticule.Longitude longitude) {
      return radius * longitude.sine();
    }

    public double north(Graticule.Longitude longitude) {
      return meridianNorth + bend * longitude.versine();
    }

    public double chordSquare(Graticule.Longitude longitude) {
      return meridianSquare + widening * longitude.versine();
    }
  }

  /** Creates the offsets for an origin in {@code row}. The origin's column does not affect them. */
  public GlobeOffsets(Graticule graticule, int row) {
    this.graticule = graticule;
    this.row = row;
    originParallel = graticule.parallel(row);
    radius = graticule.radiusOfCurvature(originParallel);
    perSquareRadius = 1 / (radius * radius);
  }

  public Graticule graticule() {
    return graticule;
  }

  /** Returns the ellipsoid's radius of curvature at the origin, in metres. */
  public double bodyRadius() {
    return radius;
  }

  /** Returns the north-south size of the origin's cell, in metres. */
  public double cellHeight() {
    return originParallel.cellHeight();
  }

  /** Returns the step in rows toward the nearer pole: -1 for north, and 1 for south. */
  public int poleward() {
    return originParallel.sine() >= 0 ? -1 : 1;
  }

  /** Returns the straight north-south distance from the origin to the nearer pole, in metres. */
  public double distanceToPole() {
    return Math.sqrt(square(0, rowsToPole(poleward())));
  }

  /**
   * Returns how many rows south of the origin a pole lies, which is negative if it lies north.
   *
   * @param step -1 for the north pole, and 1 for the south pole
   */
  public int rowsToPole(int step) {
    return (int) Math.floor(graticule.row(-step * Math.PI / 2)) - row;
  }

  /** Returns the {@link Row} that is {@code rows} south of the origin cell (north, if negative). */
  public Row row(int rows) {
    return between(originParallel, graticule.parallel(row + rows));
  }

  private static Row between(Graticule.Parallel from, Graticule.Parallel to) {
    double outward = to.radius() - from.radius();
    double upward = to.aboveEquator() - from.aboveEquator();
    return new Row(
        to.radius(),
        from.cosine() * upward - from.sine() * outward,
        from.sine() * to.radius(),
        outward * outward + upward * upward,
        2 * from.radius() * to.radius());
  }

  /**
   * Returns the initial direction of the path to a cell, as the ratio of its poleward component to
   * its east-west component. The cell must not be in the origin's column.
   */
  public double bearing(Row to, Graticule.Longitude longitude) {
    return -poleward() * to.north(longitude) / to.east(longitude);
  }

  /**
   * Returns an upper bound over all rows on {@link Row#widening}, the rate at which the squared
   * straight-line distance to a cell grows with 1 - cos(longitude difference).
   */
  public double maxWidening() {
    return 2 * originParallel.radius() * graticule.semiMajorAxis();
  }

  /** Converts a squared straight-line distance to a squared ground distance, in square metres. */
  public double arcSquare(double chordSquare) {
    double q = chordSquare * perSquareRadius;
    return q > SERIES_LIMIT
        ? longArcSquare(q)
        : chordSquare * (1 + q * (1.0 / 12 + q * (1.0 / 90 + q * (1.0 / 560 + q * (1.0 / 3150)))));
  }

  private double longArcSquare(double q) {
    double arc = 2 * radius * StrictMath.asin(Math.min(1, Math.sqrt(q) / 2));
    return arc * arc;
  }

  /**
   * Returns the ratio of the ground distance to a cell to the horizontal component of the straight
   * line (chord) from the origin cell to it. The approximation is valid up to 3,000 km.
   */
  public double stretch(double chordSquare) {
    double q = chordSquare * perSquareRadius;
    return 1 + q * (1.0 / 6 + q * (1.0 / 30 + q * (1.0 / 140 + q * (1.0 / 630))));
  }

  /** Returns {@link #arcSquare} to 14 digits, and faster within 60 km on Earth. */
  public double quickArcSquare(double chordSquare) {
    double q = chordSquare * perSquareRadius;
    return q > SHORT_SERIES_LIMIT
        ? arcSquare(chordSquare)
        : chordSquare + chordSquare * q * (1.0 / 12 + q * (1.0 / 90));
  }

  /** Returns {@link #stretch} to 14 digits, and faster within 60 km on Earth. */
  public double quickStretch(double chordSquare) {
    double q = chordSquare * perSquareRadius;
    return q > SHORT_SERIES_LIMIT ? stretch(chordSquare) : 1 + q * (1.0 / 6 + q * (1.0 / 30));
  }

  @Override
  public double square(int columns, int rows) {
    return arcSquare(row(rows).chordSquare(graticule.longitude(Math.abs(columns))));
  }

  @Override
  public double minSquare(int columns, int rows, Window within) {
    double widening = Math.min(row(within.row()).widening, row(within.endRow() - 1).widening);
    return arcSquare(
        row(rows).meridianSquare + widening * graticule.longitude(Math.abs(columns)).versine());
  }

  @Override
  public Vector leaving(int columns, int rows) {
    Row to = row(rows);
    Graticule.Longitude longitude = graticule.longitude(Math.abs(columns));
    double scale = stretch(to.chordSquare(longitude));
    return new Vector(
        Integer.signum(columns) * to.east(longitude) * scale, to.north(longitude) * scale);
  }

  @Override
  public void arriving(int firstColumns, int rows, int count, double[] east, double[] south) {
    // A path arrives at a cell opposite to the direction in which the return path leaves it.
    Row back = between(graticule.parallel(row + rows), originParallel);
    for (int i = 0; i < count; i++) {
      Graticule.Longitude longitude = graticule.longitude(Math.abs(firstColumns + i));
      double scale = stretch(back.chordSquare(longitude));
      east[i] = Integer.signum(firstColumns + i) * back.east(longitude) * scale;
      south[i] = back.north(longitude) * scale;
    }
  }

  @Override
  public Window box(double reach, Sector sector) {
    double square = reach * reach;
    int north = BinarySearch.lastMatch(0, -rowsToPole(-1), rows -> square(0, -rows) <= square);
    int south = BinarySearch.lastMatch(0, rowsToPole(1), rows -> square(0, rows) <= square);
    int halfTurn = (int) graticule.columns(Math.PI);
    if (reach >= distanceToPole()) {
      return Window.between(-halfTurn, -north, halfTurn + 1, south + 1);
    }
    int side =
        BinarySearch.lastMatch(
            0, halfTurn / 2, columns -> square(columns, nearestRow(columns)) <= square);
    Window circle = Window.between(-side, -north, side + 1, south + 1);
    return sector.isAllRound() ? circle : circle.intersection(aroundSector(reach, sector));
  }

  /** Returns the row offset of the cell nearest the origin in the column {@code columns} away. */
  private int nearestRow(int columns) {
    double cosine = 1 - graticule.longitude(columns).versine();
    int rows =
        (int)
                Math.floor(
                    graticule.row(
                        StrictMath.atan2(originParallel.sine(), originParallel.cosine() * cosine)))
            - row;
    for (int step : new int[] {-1, 1}) {
      while (square(columns, rows + step) < square(columns, rows)) {
        rows += step;
      }
    }
    return rows;
  }

  private Window aroundSector(double reach, Sector sector) {
    Envelope box = new Envelope(0, 0, 0, 0);
    double tangent = originParallel.sine() / originParallel.cosine();
    // The circle around the origin reaches farthest east and west at the azimuths where it is
    // tangent to a meridian.
    double widest = Math.toDegrees(StrictMath.acos(StrictMath.tan(reach / radius) * tangent));
    for (double azimuth : new double[] {sector.from(), sector.to(), 0, widest, 180, -widest}) {
      if (sector.contains(azimuth)) {
        Vector way = Sector.toward(azimuth);
        box.expandToInclude(place(way, reach / radius));
        // A side of the sector is a great circle, so it comes nearest to the pole at the point
        // where it runs due east or west.
        double vertex = StrictMath.atan(way.north() / tangent);
        if (vertex > 0 && vertex < reach / radius) {
          box.expandToInclude(place(way, vertex));
        }
      }
    }
    // Pad the bounding box by a fraction of the sector's radius, because its points were computed
    // on a sphere rather than the ellipsoid. The padding far exceeds the resulting error.
    double share = 0.01 * Math.pow(reach / radius, 2);
    box.expandBy(
        1 + share * reach / originParallel.cellWidth(),
        1 + share * reach / originParallel.cellHeight());
    return Window.covering(
        Math.ceil(box.getMinX()), Math.ceil(box.getMinY()), box.getMaxX(), box.getMaxY());
  }

  /**
   * Returns the offset from the origin, in fractional columns and rows, of the end of a
   * great-circle arc that starts along the unit vector {@code way} and is {@code arc} radians long.
   */
  private Coordinate place(Vector way, double arc) {
    double horizontal = radius * StrictMath.sin(arc);
    double up = radius * (StrictMath.cos(arc) - 1);
    double north = horizontal * way.north();
    double east = horizontal * way.east();
    double outward =
        originParallel.radius() + up * originParallel.cosine() - north * originParallel.sine();
    double aboveEquator =
        originParallel.aboveEquator()
            + up * originParallel.sine()
            + north * originParallel.cosine();
    return new Coordinate(
        graticule.columns(StrictMath.atan2(east, outward)),
        graticule.rowOf(Math.hypot(east, outward), aboveEquator) - (row + 0.5));
  }
}
