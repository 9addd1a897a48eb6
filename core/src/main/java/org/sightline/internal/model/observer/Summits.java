package org.sightline.internal.model.observer;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.model.terrain.TerrainReader;

/** Restores the elevation of summits under observers, which resampling would otherwise lower. */
final class Summits {
  private Summits() {}

  /**
   * Returns, for each eye, the metres by which resampling lowered the summit under it. The value is
   * 0 unless the eye's cell in the source DEM is a local maximum, and higher than its grid cell.
   *
   * @param snapped whether the eyes were moved to the highest grid cell nearby, whose centre may be
   *     beside the source DEM's summit
   */
  static float[] lowerings(List<PendingEye> all, TerrainReader bare, boolean snapped) {
    float[] lowerings = new float[all.size()];
    if (bare.isResampled()) {
      PendingEye.forEachNeighbourhood(
          all, bare, neighbours -> measure(all, neighbours, bare, snapped, lowerings));
    }
    return lowerings;
  }

  /** Fills {@code lowerings} for the eyes whose indexes are in {@code neighbours}. */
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
        // If the resampled ground is above the summit, use 0 so that the eye is not underground.
        lowerings[members.get(i)] = summits[i] > ground[i] ? summits[i] - ground[i] : 0;
      }
    }
  }
}
