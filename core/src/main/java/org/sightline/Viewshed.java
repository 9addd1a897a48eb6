package org.sightline;

import java.util.List;
import org.sightline.internal.app.memory.Answer;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.proto.GridDescription;

/** What one observer sees of a {@link Terrain}. It is immutable. */
public final class Viewshed {
  /** In {@link #cells}: the target in the cell is seen. */
  public static final byte VISIBLE = 1;

  /** In {@link #cells}: the cell is within reach, and its target is not seen. */
  public static final byte HIDDEN = 0;

  /** In {@link #cells}: the cell is void, or beyond the observer's radii or azimuths. */
  public static final byte NODATA = -1;

  private final SeenCells seen;
  private final List<String> warnings;

  Viewshed(Answer<SeenCells> answer) {
    seen = answer.value();
    warnings = answer.warnings();
  }

  /**
   * Whether the target at a place in the DEM's CRS is seen. It is false wherever there is no data.
   */
  public boolean isVisible(double x, double y) {
    return seen.isVisible(x, y);
  }

  /** The area of the visible cells, in square metres. */
  public double visibleArea() {
    return seen.visibleArea();
  }

  /** Where the {@link #cells} lie: a box around the observer's reach, on the analysis grid. */
  public GridDescription grid() {
    return seen.grid().description();
  }

  /**
   * A new array with {@link #VISIBLE}, {@link #HIDDEN} or {@link #NODATA} for each cell of the
   * {@link #grid}, row by row from the north-west corner.
   *
   * @throws ArithmeticException if the grid has more cells than an array can hold
   */
  public byte[] cells() {
    return seen.toArray(VISIBLE, HIDDEN, NODATA);
  }

  /** What looks wrong or was assumed, about this observer and about the terrain read so far. */
  public List<String> warnings() {
    return warnings;
  }
}
