package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.TestEyes;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;

/**
 * The filter and the crests must give the verdict of all lines in every cell, with no freedom at
 * grazing. The envelope and the whole jobs are compared with brute force elsewhere. {@code
 * -Dviews=N} runs more.
 */
class FilteredSweepTest {
  private static final int VIEWS = Integer.getInteger("views", 60);

  private final FilteredSweep scalar = filter(new ScalarStripKernel());
  private final FilteredSweep vector = filter(VectorStripKernel.create());
  private final Sweep crests = new EnvelopeSweep(true);
  private final Sweep allLines = new EnvelopeSweep(false);

  private static FilteredSweep filter(StripKernel kernel) {
    return new FilteredSweep(() -> kernel);
  }

  /** Returns a sweep that changes its method from tile to tile, as a job's tasks may. */
  private Sweep alternating(Random random) {
    return new Sweep() {
      @Override
      Borders sweep(Frame frame, Borders inward, View view) {
        return (random.nextBoolean() ? crests : scalar).sweep(frame, inward, view);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void everySweepEqualsThatOfAllLinesOnAwkwardTerrainInAnyTiles(
      boolean inDegrees, boolean grazing) {
    Random random = new Random((inDegrees ? 2 : 0) + (grazing ? 1 : 0));
    for (int round = 0; round < VIEWS; round++) {
      AwkwardView view = AwkwardView.next(random, inDegrees);
      if (!Window.of(view.eye().getExtent()).isEmpty()) {
        assertSameVerdicts(grazing ? view.withGrazingTargets(random, 0.1) : view, random, round);
      }
    }
    // The envelope must not have done all the work.
    assertThat(List.of(scalar.patchesSwept(), vector.patchesSwept()))
        .allMatch(patches -> patches > 15L * VIEWS);
  }

  @Test
  void aStripThatLeavesATileNearTheRadiusStillHandsOnItsHorizon() {
    Random random = new Random(5);
    Grid grid = projected(300, 300);
    Landscape noise = new Landscape(5, 100);
    Field ground = Land.field(grid.bounds(), (x, y) -> 2 * noise.smooth(x / 4.0, y / 4.0));
    for (int round = 0; round < 12; round++) {
      Cell cell = new Cell(120 + random.nextInt(60), 120 + random.nextInt(60));
      double radius = 20 * (70 + random.nextInt(50));
      AwkwardView view =
          new AwkwardView(
              grid, ground, ground, TestEyes.at(grid, cell, 30, 0, radius), BruteForce.EARTH);
      assertThat(view.visible(scalar, 64)).isEqualTo(view.visible(allLines, 512));
    }
  }

  @Test
  void theFilterGivesUpWhereEveryCellIsInDoubt() {
    Grid grid = projected(700, 60);
    // At this elevation the margin for rounding exceeds the millimetre that grazing allows.
    Field plane = Land.field(grid.bounds(), (column, row) -> 16_000);
    long[] swept = new long[2];
    for (int target = 0; target < 2; target++) {
      AwkwardView view =
          new AwkwardView(
              grid, plane, plane, TestEyes.at(grid, new Cell(0, 0), 16_000, target, 1e9), 0);
      FilteredSweep sweep = filter(new ScalarStripKernel());
      assertThat(view.visible(sweep, 1024).cardinality()).isEqualTo(700 * 60);
      swept[target] = sweep.patchesSwept();
    }
    assertThat(swept[0]).isPositive().isLessThan(swept[1] / 2);
  }

  private static Grid projected(int width, int height) {
    return Land.grid(width, height, 20, 20);
  }

  private void assertSameVerdicts(AwkwardView view, Random random, int round) {
    BitSet expected = view.visible(allLines, 2048);
    for (Sweep sweep : List.of(scalar, vector, crests, alternating(random))) {
      int tileSize = 64 << random.nextInt(5);
      BitSet differing = view.visible(sweep, tileSize);
      differing.xor(expected);
      assertThat(differing.stream().limit(5))
          .as("Cells that differ in round %d, in tiles of %d", round, tileSize)
          .isEmpty();
    }
  }
}
