package org.sightline;

import java.util.List;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.internal.app.memory.SingleLine;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions;

/**
 * An elevation model that is opened once and then queried for viewsheds and lines of sight, with no
 * job and no output folder. Results are identical to those of the {@code viewshed} command.
 *
 * <p>It is thread-safe, and each query runs on the calling thread. Cells are read when first
 * needed, and cached in up to a quarter of the heap.
 */
public final class Terrain implements AutoCloseable {
  private final OpenTerrain open;

  private Terrain(OpenTerrain open) {
    this.open = open;
  }

  /**
   * Opens rasters, folders, globs or archives as one DEM, as {@code --dem} does. A DEM in a
   * geographic CRS is analysed without being reprojected.
   *
   * @throws BadInputException if the paths cannot be read as a DEM
   */
  public static Terrain open(String... paths) {
    return open(TerrainOptions.newBuilder().addAllDem(List.of(paths)).build());
  }

  /**
   * Opens a DEM as {@link #open(String...)} does, but accepts all terrain options, such as
   * buildings and a sea level. A DEM in a geographic CRS is resampled only if the options specify a
   * grid, a CRS or a cell size.
   */
  public static Terrain open(TerrainOptions options) {
    return new Terrain(OpenTerrain.ofFiles(options));
  }

  /**
   * Creates a terrain of square cells from an array, which is copied. The terrain has no CRS, uses
   * the Earth's curvature, and does not need GDAL.
   *
   * @param elevations in metres, row by row from the north-west corner, with NaN for a void
   * @param width the number of cells in a row
   * @param west the x coordinate of the western edge, in metres
   * @param north the y coordinate of the northern edge, in metres
   * @param cellSize the side of a cell, in metres
   * @throws BadInputException if the array's length is not a multiple of {@code width}, or a number
   *     is out of range
   */
  public static Terrain of(
      float[] elevations, int width, double west, double north, double cellSize) {
    return new Terrain(OpenTerrain.ofArray(elevations, width, west, north, cellSize));
  }

  /**
   * Computes an observer's viewshed with the exact method, and default curvature and refraction.
   *
   * @throws BadInputException if the observer is outside the DEM or on a void, or if a file is
   *     damaged or has changed since it was opened
   */
  public Viewshed viewshed(Observer observer) {
    return viewshed(observer, SightOptions.getDefaultInstance());
  }

  /**
   * Computes a viewshed as {@link #viewshed(Observer)} does, but with the options in {@code sight}.
   * The observer's own settings override those options.
   */
  public Viewshed viewshed(Observer observer, SightOptions sight) {
    return new Viewshed(open.answer(observer, sight, SeenCells::of));
  }

  /**
   * Tests whether an observer sees a target at a point in the DEM's CRS. The result matches the
   * target's cell in the exact {@link #viewshed(Observer)}, but only terrain near the line is read.
   *
   * @throws BadInputException in the same cases as {@link #viewshed(Observer)}, and if the target
   *     is outside the DEM or on a void
   */
  public LineOfSight sightline(Observer observer, double x, double y) {
    return sightline(observer, x, y, SightOptions.getDefaultInstance());
  }

  /**
   * Tests a line of sight as {@link #sightline(Observer, double, double)} does, but with the
   * options in {@code sight}. The exact method is always used, whichever method the options name.
   */
  public LineOfSight sightline(Observer observer, double x, double y, SightOptions sight) {
    return new LineOfSight(
        open.answerForLine(observer, sight, viewpoint -> SingleLine.of(viewpoint, x, y)));
  }

  /** Closes the DEM's files. Results that were already returned remain usable. */
  @Override
  public void close() {
    open.close();
  }
}
