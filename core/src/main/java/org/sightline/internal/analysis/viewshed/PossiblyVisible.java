package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;

/**
 * The layer that marks a visible cell as only "possibly visible" if the ground just beyond it drops
 * below the line of sight to the cell, so that part of the cell may be hidden. This is step 5 of
 * Wang's viewshed method.
 */
final class PossiblyVisible extends ViewLayer {
  static final String NAME = "possibly-visible";

  /** The name of the counter for the area that is only possibly visible. */
  static final String AREA = "possibly_visible";

  // The layer's cell values. Hidden cells have the value 0.
  private static final int POSSIBLY = 1;
  private static final int SURELY = 2;

  PossiblyVisible() {
    super(
        Layers.classes(
            NAME,
            "Whether the cell is seen in full, or only in part",
            "hidden",
            "possibly visible",
            "visible"),
        Written.ON_REQUEST);
  }

  @Override
  boolean looksBeyondTile() {
    return true;
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    Column classes = tally.maximum(NAME);
    sighting
        .tile()
        .forEach(
            sighting.view().visible(),
            (cell, column, row) ->
                classes.put(
                    cell,
                    isRidge(sighting.eye(), sighting.ground(), column, row) ? POSSIBLY : SURELY));
  }

  @Override
  public Raster paint(MergedTile tile) {
    Column classes = tile.tally().maximum(NAME);
    tile.aggregates().count(AREA, tile.area(classes, value -> value == POSSIBLY));
    return fill(zeros(tile), classes, value -> (double) value);
  }

  private static boolean isRidge(EyeGeometry eye, Field ground, int column, int row) {
    int columns = column - eye.eye().getColumn();
    int rows = row - eye.eye().getRow();
    int ring = Math.max(Math.abs(columns), Math.abs(rows));
    if (ring == 0) {
      return false;
    }
    // One cell farther from the eye, the line of sight passes between the diagonal neighbour and
    // the neighbour in the same row or column.
    int nextColumn = column + Integer.signum(columns);
    int nextRow = row + Integer.signum(rows);
    double diagonal = eye.rise(ground, nextColumn, nextRow);
    double straight =
        Math.abs(columns) >= Math.abs(rows)
            ? eye.rise(ground, nextColumn, row)
            : eye.rise(ground, column, nextRow);
    double share = (double) Math.min(Math.abs(columns), Math.abs(rows)) / ring;
    double beyond = share == 1 ? diagonal : straight + (diagonal - straight) * share;
    double lift = eye.eye().getTargetHeight();
    double sightline = (eye.rise(ground, column, row) + lift) * (ring + 1) / ring;
    return beyond + lift + EyeGeometry.GRAZING < sightline;
  }
}
