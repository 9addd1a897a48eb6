package org.sightline.internal.base.grid;

import java.util.Vector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Offsets on a grid in degrees, along the ellipsoid.
 *
 * <p>The path to a cell lies in the vertical plane at the origin, as a sightline does. That is
 * within millimetres of the geodesic over 50 km, and centimetres over 200.
 *
 * <p>No projection is asked of GDAL, because sweeps need these values for every cell: each is put
 * together from a factor of the row and one of the column, with no trigonometric function.
 */
public final class GlobeOffsets implements Offsets {
  // The series below hold while (chord / radius)^2 is at most this, which is 3,200 km on Earth.
  private static final double SERIES_LIMIT = 0.25;

  private final Graticule graticule;
  private final int row;
  private final Graticule.Parallel own;
  private final double radius;
  private final double perSquareRadius;

  /**
   * The factors that the cells of one row share. The straight line from the origin to a cell goes
   * {@link #east} and {@link #north} in the origin's horizontal plane.
   *
   * @param meridianSquare the squared chord to the cell in the origin's column
   * @param widening what the squared chord gains for each unit of versine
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

  /** Creates the offsets from a cell of the given row. They are the same for all its columns. */
  public GlobeOffsets(Graticule graticule, int row) {
    this.graticule = graticule;
    this.row = row;
    own = graticule.parallel(row);
    radius = graticule.radiusOfCurvature(own);
    perSquareRadius = 1 / (radius * radius);
  }

  public Graticule graticule() {
    return graticule;
  }

  /** Returns the body's radius of curvature at the origin, in metres. */
  public double bodyRadius() {
    return radius;
  }

  /** Returns the north-south size of the origin's cell, in metres. */
  public double cellHeight() {
    return own.cellHeight();
  }

  /** Returns the step in rows toward the nearer pole: -1 for north, and 1 for south. */
  public int poleward() {
    return own.sine() >= 0 ? -1 : 1;
  }

  /** Returns the metres along the origin's meridian to the nearer pole. */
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

  /**
   * Returns the factors of the row that lies {@code rows} south of the origin, or north if
   * negative.
   */
  public Row row(int rows) {
    return between(own, graticule.parallel(row + rows));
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
   * Returns the direction in which the path to a cell in another column sets out, as metres toward
   * the nearer pole for each metre east or west.
   */
  public double bearing(Row to, Graticule.Longitude longitude) {
    return -poleward() * to.north(longitude) / to.east(longitude);
  }

  /** Returns an upper bound on the {@link Row#widening} of all rows. */
  public double greatestWidening() {
    return 2 * own.radius() * graticule.semiMajorAxis();
  }

  /**
   * Converts the squared chord to a cell into the squared distance over the ground, both in square
   * metres.
   */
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
   * Returns the distance over the ground to a cell, divided by the length of its chord's horizontal
   * part. It holds for up to 3,000 km.
   */
  public double stretch(double chordSquare) {
    double q = chordSquare * perSquareRadius;
    return 1 + q * (1.0 / 6 + q * (1.0 / 30 + q * (1.0 / 140 + q * (1.0 / 630))));
  }

  @Override
  public double square(int columns, int rows) {
    return arcSquare(row(rows).chordSquare(graticule.longitude(Math.abs(columns))));
  }

  @Override
  public double leastSquare(int columns, int rows, Window within) {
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
    // A path arrives in the opposite direction to that in which the path back leaves.
    Row back = between(graticule.parallel(row + rows), own);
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

  /** Returns the row, counted from the origin, in which a column comes nearest to the origin. */
  private int nearestRow(int columns) {
    double cosine = 1 - graticule.longitude(columns).versine();
    int rows =
        (int) Math.floor(graticule.row(StrictMath.atan2(own.sine(), own.cosine() * cosine))) - row;
    for (int step : new int[] {-1, 1}) {
      while (square(columns, rows + step) < square(columns, rows)) {
        rows += step;
      }
    }
    return rows;
  }

  private Window aroundSector(double reach, Sector sector) {
    Envelope box = new Envelope(0, 0, 0, 0);
    double tangent = own.sine() / own.cosine();
    // The arc goes farthest east and west where it touches a meridian.
    double widest = Math.toDegrees(StrictMath.acos(StrictMath.tan(reach / radius) * tangent));
    for (double azimuth : new double[] {sector.from(), sector.to(), 0, widest, 180, -widest}) {
      if (sector.contains(azimuth)) {
        Vector way = Sector.toward(azimuth);
        box.expandToInclude(place(way, reach / radius));
        // An edge comes nearest to the pole where it runs due east or west.
        double vertex = StrictMath.atan(way.north() / tangent);
        if (vertex > 0 && vertex < reach / radius) {
          box.expandToInclude(place(way, vertex));
        }
      }
    }
    // Places are worked out on a sphere, which is off by far less than this.
    double share = 0.01 * Math.pow(reach / radius, 2);
    box.expandBy(1 + share * reach / own.cellWidth(), 1 + share * reach / own.cellHeight());
    return Window.covering(
        Math.ceil(box.getMinX()), Math.ceil(box.getMinY()), box.getMaxX(), box.getMaxY());
  }

  /**
   * Returns the fractional columns and rows from the origin to the end of an arc, which sets out
   * along a unit vector and is {@code arc} radians long.
   */
  private Coordinate place(Vector way, double arc) {
    double horizontal = radius * StrictMath.sin(arc);
    double up = radius * (StrictMath.cos(arc) - 1);
    double north = horizontal * way.north();
    double east = horizontal * way.east();
    double outward = own.radius() + up * own.cosine() - north * own.sine();
    double aboveEquator = own.aboveEquator() + up * own.sine() + north * own.cosine();
    return new Coordinate(
        graticule.columns(StrictMath.atan2(east, outward)),
        graticule.rowOf(Math.hypot(east, outward), aboveEquator) - (row + 0.5));
  }
}
