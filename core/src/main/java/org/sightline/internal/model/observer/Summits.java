package org.sightline.internal.model.observer;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.model.terrain.TerrainReader;

/** Keeps the height of the summits that observers stand on, which resampling would round off. */
final class Summits {
  private Summits() {}

  /**
   * Returns for each eye the metres by which resampling lowered the summit that it stands on. That
   * is 0 unless its cell of the DEM is at least as high as its neighbours, and above its cell of
   * the grid.
   *
   * @param snapped whether the eyes were moved to cells of the grid, and so are only near a summit
   */
  static float[] lowerings(List<PendingEye> all, TerrainReader bare, boolean snapped) {
    float[] lowerings = new float[all.size()];
    if (!bare.isResampled()) {
      return lowerings;
    }
    PendingEye.forEachNeighbourhood(
        all, bare, neighbours -> measure(all, neighbours, bare, snapped, lowerings));
    return lowerings;
  }

  /**
   * Fills in the lowerings of the eyes whose positions in {@code all} are listed in {@code
   * neighbours}.
   */
  private static void measure(
      List<PendingEye> all,
      List<Integer> neighbours,
      TerrainReader bare,
      boolean snapped,
      float[] lowerings) {
    List<Integer> members =
        neighbours.stream()
            .filter(i -> !all.get(i).eye().getAbsolute())
            .filter(i -> all.get(i).cell().intersects(bare.grid().bounds()))
            .toList();
    List<PendingEye> standing = members.stream().map(all::get).toList();
    List<Coordinate> places =
        standing.stream()
            .map(each -> new Coordinate(each.eye().getX(), each.eye().getY()))
            .toList();
    float[] summits = bare.resampledSummits(places, snapped);
    if (IntStream.range(0, summits.length).anyMatch(i -> !Float.isNaN(summits[i]))) {
      float[] ground = PendingEye.groundUnder(standing, bare, bare::ground);
      for (int i = 0; i < summits.length; i++) {
        // Where coarse cells put the ground above the summit, the eye must not be buried.
        lowerings[members.get(i)] = summits[i] > ground[i] ? summits[i] - ground[i] : 0;
      }
    }
  }
}
