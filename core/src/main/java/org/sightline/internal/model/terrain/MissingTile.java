package org.sightline.internal.model.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Side;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.wire.RasterGroup;

/**
 * A place among a DEM's files that none of them covers.
 *
 * @param box the gap in the DEM's CRS
 * @param cells the gap in cells of the analysis grid, which may lie beyond a grid in degrees
 */
public record MissingTile(Envelope box, Window cells) {
  // How far a gap must reach from the file beside it, in sizes of that file, tried in turn. Thinner
  // gaps are seams.
  private static final double[] DEPTHS = {1, 0.25};

  /** Returns the gaps that border on a file, within the box around all files. */
  public static List<MissingTile> allOf(Dem dem, Grid grid) {
    List<Envelope> footprints = dem.footprints();
    if (footprints.size() < 2) {
      return List.of();
    }
    STRtree files = new STRtree();
    Envelope all = new Envelope();
    for (Envelope footprint : footprints) {
      files.insert(footprint, footprint);
      all.expandToInclude(footprint);
    }
    List<MissingTile> gaps = new ArrayList<>();
    for (Envelope file : footprints) {
      for (Side side : Side.values()) {
        Arrays.stream(DEPTHS)
            .mapToObj(depth -> beside(file, side, depth))
            .filter(box -> all.contains(box.centre()) && files.query(middleOf(box)).isEmpty())
            .findFirst()
            .ifPresent(
                box ->
                    gaps.add(
                        new MissingTile(
                            box.intersection(all), onGrid(box.intersection(all), dem, grid))));
      }
    }
    return gaps;
  }

  private static Envelope beside(Envelope file, Side side, double depth) {
    Envelope box = new Envelope(file);
    double width = file.getWidth();
    double height = file.getHeight();
    box.expandBy(
        Math.abs(side.columns) * width * (depth - 1) / 2,
        Math.abs(side.rows) * height * (depth - 1) / 2);
    box.translate(side.columns * width * (1 + depth) / 2, side.rows * height * (1 + depth) / 2);
    return box;
  }

  private static Envelope middleOf(Envelope box) {
    Envelope middle = new Envelope(box);
    middle.expandBy(-box.getWidth() / 4, -box.getHeight() / 4);
    return middle;
  }

  private static Window onGrid(Envelope box, Dem dem, Grid grid) {
    GeoTransform unit =
        new GeoTransform(box.getMinX(), box.getWidth(), 0, box.getMaxY(), 0, -box.getHeight());
    RasterGroup group =
        RasterGroup.newBuilder()
            .setCrs(dem.leading().getCrs())
            .addAllGeoTransform(unit.coefficients())
            .build();
    Envelope on =
        RasterGroups.bounds(
            group, Window.ofCell(0, 0), Crs.ofOptional(grid.description().getCrs()));
    // Take off a margin, since tiles may overlap by a cell, and lie a little askew on the grid.
    on.expandBy(-on.getWidth() / 100, -on.getHeight() / 100);
    if (!grid.isInDegrees()) {
      return GridChooser.cellsIn(grid, on).intersection(grid.bounds());
    }
    // Such a grid ends with the files that are within reach, and the gap may lie beside it.
    on.translate(grid.wrapped(on.centre().x) - on.centre().x, 0);
    return GridChooser.cellsIn(grid, on);
  }

  /**
   * Returns the warning that tells the user of this gap.
   *
   * @param sea whether the job turns voids into sea
   */
  public String warning(boolean sea) {
    return "No file of the DEM covers "
        + Numbers.place(box.getMinX(), box.getMinY())
        + " to "
        + Numbers.place(box.getMaxX(), box.getMaxY())
        + ", which is within reach, so "
        + (sea ? "no ground there is above the sea" : "the ground there hides nothing")
        + ". If a tile is missing, add it to --dem.";
  }
}
