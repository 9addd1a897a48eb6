package org.sightline.internal.kernel.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;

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
    Tracer tracer = tracerOver(grid, heights);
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
      profile.reportTo(into(filled));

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

  @ParameterizedTest
  @CsvSource({
    "0, 0.0003, 0.0003",
    "46, 0.0008, 0.0008",
    "-71, 0.0004, 0.0002",
    "89.3, 0.01, 0.001",
    "30, 0.05, 0.05"
  })
  void aGeodesicLeapsOnlyOverWhatIsIgnored(double latitude, double cellWidth, double cellHeight) {
    Random random = new Random(2);
    Grid grid =
        Globe.measured(
            Globe.grid(7, latitude + 300.5 * cellHeight, 900, 601, cellWidth, cellHeight));
    Field heights =
        Land.field(
            grid.bounds(),
            (column, row) ->
                random.nextInt(9000) > 0 ? 0 : random.nextBoolean() ? 1000 : Double.NaN);
    Tracer tracer = tracerOver(grid, heights);
    Profile profile = new Profile();
    int crossings = 0;
    int given = 0;
    for (int round = 0; round < 400; round++) {
      // Some lines run along a row, which turns, and some along a column.
      Cell from = new Cell(random.nextInt(900), round % 8 == 0 ? 300 : random.nextInt(601));
      Cell to =
          new Cell(
              round % 7 == 0 ? from.column() : random.nextInt(900),
              round % 4 == 0 ? from.row() : random.nextInt(601));
      Set<List<Double>> all = new HashSet<>();
      tracer.fill(from, to, profile);
      profile.reportTo(
          (along, column, row, ground, surface) -> all.add(List.of(along, column, row, surface)));
      Set<List<Double>> some = new HashSet<>();
      Crossings overLevelGround =
          new Crossings() {
            @Override
            public void add(
                double along, double column, double row, double ground, double surface) {
              some.add(List.of(along, column, row, surface));
            }

            @Override
            public boolean ignores(double start, double end, double highest) {
              return highest < 1;
            }
          };

      tracer.between(from, to, overLevelGround);
      given += some.size();
      crossings += all.size();
      assertThat(all.stream().filter(crossing -> !(crossing.get(3) < 1))).allMatch(some::contains);
      tracer.sample(from, to, random.nextDouble(), 3, overLevelGround);
      assertThat(all.containsAll(some)).as("%s to %s", from, to).isTrue();
    }
    assertThat(given).isLessThan(crossings / 4);
  }

  /** Lists each crossing, and one over a centre only once. */
  private static Crossings into(List<double[]> list) {
    return (along, column, row, ground, surface) -> {
      if (list.isEmpty() || Math.abs(along - list.get(list.size() - 1)[0]) > 1e-12) {
        list.add(new double[] {along, column, row, surface});
      }
    };
  }

  private static Tracer tracerOver(Grid grid, Field heights) {
    double curvature = 0.5 / grid.description().getBodyRadius();
    return new Tracer(TerrainReader.of(grid, heights), curvature, Tracer.DEFAULT_CACHE_BYTES);
  }
}
