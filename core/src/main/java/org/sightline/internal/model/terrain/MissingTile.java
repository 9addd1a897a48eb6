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
 * A gap between a DEM's files.
 *
 * @param box the gap in the DEM's CRS
 * @param cells the gap in cells of the analysis grid. It may lie outside a grid in degrees.
 */
public record MissingTile(Envelope box, Window cells) {
  // The widths of gap to look for beside each DEM file, as fractions of that file's size. A thinner
  // gap is taken to be a seam between files, and not a missing tile.
  private static final double[] DEPTHS = {1, 0.25};

  /** Returns the gaps that are adjacent to a file and inside the DEM's bounding box. */
  public static List<MissingTile> allOf(Dem dem, Grid grid) {
    List<Envelope> footprints = dem.footprints();
    // A DEM by name has all tiles that the job needs, so its gaps are out of reach.
    if (footprints.size() < 2 || dem.isNamed()) {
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
            .map(box -> box.intersection(all))
            .ifPresent(gap -> gaps.add(new MissingTile(gap, onGrid(gap, dem, grid))));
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
    Envelope on = RasterGroups.bounds(group, Window.ofCell(0, 0), Crs.ofGrid(grid));
    // Shrink the gap by 1%, since tiles may overlap by a cell or be slightly rotated on the grid.
    on.expandBy(-on.getWidth() / 100, -on.getHeight() / 100);
    if (!grid.isInDegrees()) {
      return GridChooser.cellsIn(grid, on).intersection(grid.bounds());
    }
    // A grid in degrees covers only the files near observers, so the gap is not clipped to it.
    on.translate(grid.wrapped(on.centre().x) - on.centre().x, 0);
    return GridChooser.cellsIn(grid, on);
  }

  /** Returns the warning about this gap. {@code sea} is whether voids are treated as sea. */
  public String warning(boolean sea) {
    return "No file of the DEM covers "
        + Numbers.place(box.getMinX(), box.getMinY())
        + " to "
        + Numbers.place(box.getMaxX(), box.getMaxY())
        + ", which is within viewing range, so "
        + (sea ? "that area is treated as sea" : "the ground there hides nothing")
        + ". If a tile is missing, add it to --dem.";
  }
}
