package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyeOrBuilder;
import org.sightline.internal.wire.EyePlacement;

/** An observer that has a grid cell, but whose elevation has not yet been read from the terrain. */
public record PendingEye(GivenObserver observer, Eye.Builder eye) {
  private static final int READING_BLOCK = 256;

  /**
   * Restores an eye that {@link #toMessage} serialized. {@code crs} is the CRS in which the user
   * gave its position, or empty for the DEM's CRS.
   */
  public static PendingEye of(EyePlacement message, Optional<Crs> crs) {
    Eye eye = message.getEye();
    Geometry given = FeatureFile.point(message.getGivenX(), message.getGivenY());
    return new PendingEye(
        new GivenObserver(message.getLabel(), eye.getId(), given, crs, eye, false),
        eye.toBuilder());
  }

  /** Serializes this eye for another worker. The observer must have been given as a point. */
  public EyePlacement toMessage() {
    Coordinate given = observer.geometry().getCoordinate();
    return EyePlacement.newBuilder()
        .setEye(eye)
        .setLabel(observer.place())
        .setGivenX(given.x)
        .setGivenY(given.y)
        .build();
  }

  /** Returns the block of cells that contains an eye. Eyes in one block share a terrain read. */
  public static Tile neighbourhoodOf(EyeOrBuilder eye) {
    return new Tile(
        Math.floorDiv(eye.getColumn(), READING_BLOCK), Math.floorDiv(eye.getRow(), READING_BLOCK));
  }

  /**
   * Returns a window around all the cells that the eye's viewshed may read, whichever way the eye
   * faces, and even if it is moved by up to {@code snap} metres.
   */
  public Window maxReadWindow(Grid grid, double snap) {
    Eye allRound =
        eye.clone().setRadius(eye.getRadius() + snap).setAzimuthFrom(0).setAzimuthTo(360).build();
    return Reach.box(allRound, grid).intersection(grid.bounds()).grown(2);
  }

  Window cell() {
    return Window.ofCell(eye.getColumn(), eye.getRow());
  }

  /** Calls {@code step} concurrently with the indexes of the eyes in each square block of cells. */
  static void forEachNeighbourhood(
      List<PendingEye> all, TerrainReader terrain, Consumer<List<Integer>> step) {
    Map<Tile, List<Integer>> blocks =
        new TreeMap<>(Comparator.comparingInt(Tile::row).thenComparingInt(Tile::column));
    for (int i = 0; i < all.size(); i++) {
      blocks.computeIfAbsent(neighbourhoodOf(all.get(i).eye), key -> new ArrayList<>()).add(i);
    }
    // Blocks are read in row order, so that a file is still open when its next block is read.
    terrain.readConcurrently(List.copyOf(blocks.values()), step);
  }

  /** Returns the elevation under each eye, which is NaN over a void or off the grid. */
  static float[] groundUnder(
      List<PendingEye> all, TerrainReader terrain, Function<Window, Field> ground) {
    float[] elevations = new float[all.size()];
    Arrays.fill(elevations, Float.NaN);
    forEachNeighbourhood(
        all,
        terrain,
        members -> {
          Window box =
              Window.around(members, i -> all.get(i).cell()).intersection(terrain.grid().bounds());
          if (!box.isEmpty()) {
            Field field = ground.apply(box);
            members.forEach(
                i -> elevations[i] = field.at(all.get(i).eye.getColumn(), all.get(i).eye.getRow()));
          }
        });
    return elevations;
  }
}
