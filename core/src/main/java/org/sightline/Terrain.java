package org.sightline;

import java.util.List;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.internal.app.memory.SingleLine;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions;

/**
 * An elevation model that is opened once and then asked for viewsheds and sightlines, with no job
 * and no output folder. The answers are those of the {@code viewshed} command.
 *
 * <p>Any number of threads may use it at once. Each question is answered on the thread that asks
 * it. Cells are read when they are first needed, and up to a quarter of the heap is used to keep
 * them.
 */
public final class Terrain implements AutoCloseable {
  private final OpenTerrain open;

  private Terrain(OpenTerrain open) {
    this.open = open;
  }

  /**
   * Opens rasters, folders, globs or archives as one DEM, as {@code --dem} does. A DEM in degrees
   * is analysed on its own cells.
   *
   * @throws BadInputException if they cannot be used
   */
  public static Terrain open(String... paths) {
    return open(TerrainOptions.newBuilder().addAllDem(List.of(paths)).build());
  }

  /**
   * Like {@link #open(String...)}, with all of a job's options for terrain, such as buildings and a
   * sea level. A DEM in degrees is resampled only if the options ask for a grid, a CRS or a cell
   * size.
   */
  public static Terrain open(TerrainOptions options) {
    return new Terrain(OpenTerrain.ofFiles(options));
  }

  /**
   * Makes a terrain of square cells from a copy of an array. It has no CRS, lies on the Earth, and
   * needs no GDAL.
   *
   * @param elevations in metres, row by row from the north-west corner, with NaN for a void
   * @param width the number of cells in a row
   * @param west the x of the western edge, in metres
   * @param north the y of the northern edge, in metres
   * @param cellSize in metres
   * @throws BadInputException if the array is not whole rows, or a number is out of range
   */
  public static Terrain of(
      float[] elevations, int width, double west, double north, double cellSize) {
    return new Terrain(OpenTerrain.ofArray(elevations, width, west, north, cellSize));
  }

  /**
   * Finds all that an observer sees, with the exact method and the usual curvature and refraction.
   *
   * @throws BadInputException if the observer stands off the DEM or over a void, or a file is
   *     damaged or has changed since it was opened
   */
  public Viewshed viewshed(Observer observer) {
    return viewshed(observer, SightOptions.getDefaultInstance());
  }

  /**
   * Like {@link #viewshed(Observer)}, with a job's options for sight. The observer's own come
   * first.
   */
  public Viewshed viewshed(Observer observer, SightOptions sight) {
    return new Viewshed(open.answer(observer, sight, SeenCells::of));
  }

  /**
   * Finds whether an observer sees the target at one place in the DEM's CRS. It agrees with the
   * exact {@link #viewshed(Observer)} in that cell, and reads only the terrain near the line.
   *
   * @throws BadInputException as {@link #viewshed(Observer)} does, and if the target is off the DEM
   *     or over a void
   */
  public LineOfSight sightline(Observer observer, double x, double y) {
    return sightline(observer, x, y, SightOptions.getDefaultInstance());
  }

  /**
   * Like {@link #sightline(Observer, double, double)}, with a job's options for sight. The line is
   * exact whichever method they name.
   */
  public LineOfSight sightline(Observer observer, double x, double y, SightOptions sight) {
    return new LineOfSight(
        open.answerForLine(observer, sight, question -> SingleLine.of(question, x, y)));
  }

  /** Closes the files. Answers that were already given can still be used. */
  @Override
  public void close() {
    open.close();
  }
}
