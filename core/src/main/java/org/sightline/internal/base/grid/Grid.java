package org.sightline.internal.base.grid;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.sightline.proto.GridDescription;
import org.sightline.proto.SightOptions;

/** A north-up grid of cells with its georeferencing, in a projected or a geographic CRS. */
public final class Grid {
  private final GridDescription description;
  private final @Nullable Graticule graticule;

  public Grid(GridDescription description) {
    this.description = description;
    graticule = description.getDegreesPerUnit() > 0 ? new Graticule(description) : null;
  }

  public GridDescription description() {
    return description;
  }

  public Window bounds() {
    return new Window(0, 0, description.getWidth(), description.getHeight());
  }

  public boolean isInDegrees() {
    return graticule != null;
  }

  /** Returns where the cells lie on the ellipsoid, or empty for a projected grid. */
  public Optional<Graticule> graticule() {
    return Optional.ofNullable(graticule);
  }

  /** Returns 360 degrees of longitude in the CRS's unit, or 0 for a projected grid. */
  public double fullTurn() {
    return graticule == null ? 0 : 360 / description.getDegreesPerUnit();
  }

  /** Returns the east-west size of a row's cells, in metres. */
  public double cellWidth(int row) {
    return graticule == null
        ? description.getCellWidth() * description.getMetresPerUnit()
        : graticule.parallel(row).cellWidth();
  }

  /** Returns the north-south size of a row's cells, in metres. */
  public double cellHeight(int row) {
    return graticule == null
        ? description.getCellHeight() * description.getMetresPerUnit()
        : graticule.parallel(row).cellHeight();
  }

  /** Returns the middle row's cell width in metres, for images and messages but never results. */
  public double typicalCellWidth() {
    return cellWidth(description.getHeight() / 2);
  }

  /** Like {@link #typicalCellWidth}, but for the height. Only for images and messages. */
  public double typicalCellHeight() {
    return cellHeight(description.getHeight() / 2);
  }

  /** Returns a cell's area in square metres, taken at the equator on a geographic grid. */
  public double largestCellArea() {
    return graticule == null ? cellWidth(0) * cellHeight(0) : graticule.equatorialCellArea();
  }

  public CellAreas areas() {
    return new CellAreas(this);
  }

  /** Returns the horizontal distance between two cell centres, in metres. */
  public double distance(Cell from, Cell to) {
    return Math.sqrt(
        offsetsFrom(from.row()).square(to.column() - from.column(), to.row() - from.row()));
  }

  /** Returns the distances and directions to other cells from any cell of a row. */
  public Offsets offsetsFrom(int row) {
    return graticule == null
        ? new PlaneOffsets(cellWidth(row), cellHeight(row))
        : new GlobeOffsets(graticule, row);
  }

  /**
   * Returns the offset to add to a cell's column and row to get indexes that are independent of the
   * grid's extent, for example to seed per-cell random values. On a geographic grid the indexes
   * then count from the prime meridian and the equator. On a projected grid the offset is (0, 0).
   */
  public Cell anchor() {
    return graticule == null ? new Cell(0, 0) : graticule.firstCell();
  }

  /** Converts an x coordinate in the grid's CRS to a fractional column. */
  public double column(double x) {
    return (x - description.getWest()) / description.getCellWidth();
  }

  /** Converts a y coordinate in the grid's CRS to a fractional row. */
  public double row(double y) {
    return (description.getNorth() - y) / description.getCellHeight();
  }

  public double x(double column) {
    return description.getWest() + column * description.getCellWidth();
  }

  public double y(double row) {
    return description.getNorth() - row * description.getCellHeight();
  }

  /**
   * Shifts a longitude outside a geographic grid by a multiple of 360 degrees, as near as possible
   * to the grid's centre. Returns {@code x} unchanged if it is inside, or the grid is projected.
   */
  public double wrapped(double x) {
    double turn = fullTurn();
    double column = column(x);
    return turn == 0 || (column >= 0 && column <= description.getWidth())
        ? x
        : x + Longitudes.turnsToward(x(description.getWidth() / 2.0), x, turn);
  }

  public boolean contains(double x, double y) {
    double column = column(wrapped(x));
    double row = row(y);
    return column >= 0
        && column <= description.getWidth()
        && row >= 0
        && row <= description.getHeight();
  }

  /**
   * Returns the cells, on or off the grid, that a box in the grid's CRS touches.
   *
   * @param shift how far east to move the box first, in the CRS's unit
   */
  public Window cellsUnder(Envelope box, double shift) {
    return box.isNull()
        ? Window.EMPTY
        : Window.covering(
            column(box.getMinX() + shift),
            row(box.getMaxY()),
            column(box.getMaxX() + shift),
            row(box.getMinY()));
  }

  /** Returns the subgrid covered by {@code window}, whose north-west corner becomes cell (0, 0). */
  public Grid clipped(Window window) {
    return new Grid(
        description.toBuilder()
            .setWidth(window.width())
            .setHeight(window.height())
            .setWest(x(window.column()))
            .setNorth(y(window.row()))
            .build());
  }

  /**
   * Returns the curvature coefficient, including refraction. Multiplied by a squared distance in
   * square metres, it gives the surface's apparent drop in metres. It is 0 if curvature is off.
   */
  public double curvature(SightOptions sight) {
    if (!sight.hasRefraction()) {
      throw new IllegalArgumentException("The default refraction has not been filled in.");
    }
    return sight.getNoCurvature()
        ? 0
        : (1 - sight.getRefraction()) / (2 * description.getBodyRadius());
  }
}
