package org.sightline.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Tiling;
import org.sightline.internal.terrain.TerrainReader;
import org.sightline.internal.testing.Land;
import org.sightline.internal.wire.Plan;

class TracerTest {
  @Test
  void aFilledProfileHasTheCrossingsOfAWalkInTheirOrder() {
    Random random = new Random(1);
    Grid grid =
        new Grid(
            Land.grid(600, 530, 10, 7).description().toBuilder().setBodyRadius(6378137).build());
    Field heights =
        Land.field(
            grid.bounds(),
            (column, row) -> random.nextInt(50) == 0 ? Double.NaN : random.nextInt(100));
    Scene scene =
        new Scene(
            Plan.getDefaultInstance(),
            TerrainReader.of(grid, heights),
            Tiling.of(grid.bounds(), 64));
    Tracer tracer = new Tracer(scene);
    // Ends on the seams of blocks and off the grid, and lines along rows, columns and diagonals.
    int[] seams = {-300, -1, 0, 1, 255, 256, 257, 511, 512, 513};
    IntSupplier place =
        () -> random.nextBoolean() ? seams[random.nextInt(seams.length)] : random.nextInt(600);
    Profile profile = new Profile();
    for (int round = 0; round < 1500; round++) {
      Cell from = new Cell(place.getAsInt(), place.getAsInt());
      Cell to = new Cell(place.getAsInt(), place.getAsInt());
      List<double[]> walked = new ArrayList<>();
      List<double[]> filled = new ArrayList<>();
      tracer.between(from, to, into(walked));
      tracer.fill(from, to, profile);
      profile.giveTo(into(filled));

      assertThat(filled.size()).as("%s to %s", from, to).isEqualTo(walked.size());
      for (int i = 0; i < 4 * walked.size(); i++) {
        double one = walked.get(i / 4)[i % 4];
        double other = filled.get(i / 4)[i % 4];
        if (Double.isNaN(one) != Double.isNaN(other) || Math.abs(one - other) > 1e-9) {
          throw new AssertionError(
              from + " to " + to + ", crossing " + i / 4 + ": " + one + " and " + other);
        }
      }
    }
  }

  /** Lists each crossing, and one over a centre only once. */
  private static Crossings into(List<double[]> list) {
    return (along, column, row, ground, surface) -> {
      if (list.isEmpty() || Math.abs(along - list.get(list.size() - 1)[0]) > 1e-12) {
        list.add(new double[] {along, column, row, surface});
      }
    };
  }
}
