package org.sightline.internal.analysis.total;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.proto.Job;

class AdaptiveCasterTest {
  private final ResultArrays pool = new ResultArrays();

  /** The scalar kernel, presented as a vector of any width. */
  private static final class NarrowKernel extends RayKernel {
    private final int lanes;

    NarrowKernel(int lanes) {
      this.lanes = lanes;
    }

    @Override
    int lanes() {
      return lanes;
    }

    @Override
    void cast(RayField field, Ray ray, Lanes[] patch) {
      RayKernel.of(false).cast(field, ray, patch);
    }
  }

  @Test
  void aCellsBitsDependOnNoTileMaskOrVectorWidth() {
    assertThat(VectorModule.isInUse()).isTrue();
    Random random = new Random(17);
    for (int round = 0; round < 12; round++) {
      int width = 1 + random.nextInt(60);
      int height = 1 + random.nextInt(20);
      Grid grid =
          round % 2 == 0
              ? Land.grid(width, height, 10, 7 + random.nextInt(9))
              : Globe.measured(Globe.grid(random.nextInt(8) * 2e-4, 52, width, height, 2e-4, 1e-4));
      double voids = round % 3 * 0.05;
      Field ground =
          Land.field(
              grid.bounds(),
              (c, r) -> random.nextDouble() < voids ? Double.NaN : random.nextGaussian());
      Field surface =
          round % 5 == 4
              ? Land.field(grid.bounds(), (c, r) -> ground.at(c, r) + ((c + r) % 9 == 0 ? 4 : 0))
              : ground;
      RayField field = new RayField(surface, ground);
      double radius = round % 4 < 2 ? Double.POSITIVE_INFINITY : 50 + random.nextInt(200);
      RayModel model =
          new RayModel(grid, RayRefiner.SECTORS, true, radius, 2, round % 3, BruteForce.EARTH);
      Map<Cell, List<Long>> all =
          cast(model, field, RayKernel.of(true), grid.bounds(), cellsOf(ground, grid.bounds()));
      for (int lanes : new int[] {4, 8, 16}) {
        int column = random.nextInt(width);
        int row = random.nextInt(height);
        Window tile =
            new Window(
                column, row, 1 + random.nextInt(width - column), 1 + random.nextInt(height - row));
        BitSet observers = cellsOf(ground, tile);
        for (int cell = 0; cell < tile.cells(); cell++) {
          observers.set(cell, observers.get(cell) && random.nextInt(3) == 0);
        }
        assertThat(all)
            .containsAllEntriesOf(cast(model, field, new NarrowKernel(lanes), tile, observers));
      }
    }
  }

  private static BitSet cellsOf(Field ground, Window tile) {
    BitSet cells = ground.voids(tile);
    cells.flip(0, tile.cells());
    return cells;
  }

  /** Returns each observer's sums, and checks that no other cell has any. */
  private Map<Cell, List<Long>> cast(
      RayModel model, RayField field, RayKernel kernel, Window tile, BitSet observers) {
    Tally tally = new Tally(tile.cells());
    Job.Builder job = Job.newBuilder();
    TotalLayer.all(1).forEach(layer -> job.getOutputBuilder().addLayers(layer.name()));
    new AdaptiveCaster(model, field, kernel, tile, observers, tally, job.build())
        .cast(0, tile.height(), pool, work -> {});
    Map<Cell, List<Long>> found = new HashMap<>();
    for (int cell = 0; cell < tile.cells(); cell++) {
      List<Long> sums = new ArrayList<>(List.of(tally.maximum("horizon-distance").values()[cell]));
      for (String name : List.of("area", "volume", "openness", "sky-view")) {
        sums.add(tally.sum(name).values()[cell]);
      }
      if (observers.get(cell)) {
        found.put(new Cell(tile.columnOf(cell), tile.rowOf(cell)), sums);
      } else {
        assertThat(sums).containsOnly(0L);
      }
    }
    return found;
  }
}
