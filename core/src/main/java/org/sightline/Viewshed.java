package org.sightline;

import java.util.List;
import org.sightline.internal.app.memory.Answer;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.proto.GridDescription;

/** The cells of a {@link Terrain} that are visible from one observer. Immutable. */
public final class Viewshed {
  /** The value in {@link #cells} for a cell whose target is visible. */
  public static final byte VISIBLE = 1;

  /** The value in {@link #cells} for a cell that was analysed and whose target is not visible. */
  public static final byte HIDDEN = 0;

  /** The value in {@link #cells} for a void, or a cell outside the radius or azimuth limits. */
  public static final byte NODATA = -1;

  private final SeenCells seen;
  private final List<String> warnings;

  Viewshed(Answer<SeenCells> answer) {
    seen = answer.value();
    warnings = answer.warnings();
  }

  /**
   * Returns whether the target at a point in the DEM's CRS is visible. Returns false wherever the
   * viewshed has no data.
   */
  public boolean isVisible(double x, double y) {
    return seen.isVisible(x, y);
  }

  /** Returns the area of the visible cells, in square metres. */
  public double visibleArea() {
    return seen.visibleArea();
  }

  /**
   * Returns the size and georeferencing of {@link #cells}: the part of the analysis grid that
   * bounds the area within the observer's radius and azimuth limits.
   */
  public GridDescription grid() {
    return seen.grid().description();
  }

  /**
   * Returns a new array with {@link #VISIBLE}, {@link #HIDDEN} or {@link #NODATA} for each cell of
   * the {@link #grid}, row by row from the north-west corner.
   *
   * @throws ArithmeticException if the grid has more cells than an array can hold
   */
  public byte[] cells() {
    return seen.toArray(VISIBLE, HIDDEN, NODATA);
  }

  /**
   * Returns warnings about suspect values and assumptions, for this observer and for the parts of
   * the terrain that have been read.
   */
  public List<String> warnings() {
    return warnings;
  }
}
