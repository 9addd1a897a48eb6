package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.observer.TestEyes;
import org.sightline.internal.testing.Land;

class SweepChoiceTest {
  private static final int SIDE = 1200;
  private static final long LARGE_JOB = 2_000_000_000L;

  @AfterEach
  void chooseByTheJobAgain() {
    System.clearProperty(SweepChoice.PROPERTY);
  }

  @Test
  void aLargeJobOnOpenGroundChangesToTheFilterWithinAView() {
    SweepChoice choice = new SweepChoice(LARGE_JOB, new SweepChoice.Savings());
    assertThat(choice.usesFilter()).isFalse();
    assertThat(sweepPlain(choice, 0).cardinality()).isEqualTo(SIDE * SIDE);
    assertThat(choice.usesFilter()).isTrue();
  }

  @Test
  void aSmallJobKeepsTheEnvelope() {
    SweepChoice choice = new SweepChoice(10L * SIDE * SIDE, new SweepChoice.Savings());
    sweepPlain(choice, 0);
    assertThat(choice.usesFilter()).isFalse();
  }

  @Test
  void aLargeJobOnHiddenGroundKeepsTheEnvelope() {
    SweepChoice choice = new SweepChoice(LARGE_JOB, new SweepChoice.Savings());
    assertThat(sweepPlain(choice, 200).cardinality()).isLessThan(SIDE);
    assertThat(choice.usesFilter()).isFalse();
  }

  @Test
  void singleViewsOfOpenGroundChangeToTheFilterInTheEnd() {
    SweepChoice.Savings savings = new SweepChoice.Savings();
    savings.add(127_500_000, 127_500_000, 0);
    SweepChoice choice = new SweepChoice(0, savings);
    sweepPlain(choice, 200);
    assertThat(choice.usesFilter()).isFalse();
    assertThat(sweepPlain(choice, 0).cardinality()).isEqualTo(SIDE * SIDE);
    assertThat(choice.usesFilter()).isTrue();
  }

  @Test
  void thePropertyOverridesTheChoice() {
    System.setProperty(SweepChoice.PROPERTY, "true");
    assertThat(new SweepChoice(0, new SweepChoice.Savings()).usesFilter()).isTrue();
    System.setProperty(SweepChoice.PROPERTY, "false");
    SweepChoice choice = new SweepChoice(LARGE_JOB, new SweepChoice.Savings());
    sweepPlain(choice, 0);
    assertThat(choice.usesFilter()).isFalse();
  }

  /** Sweeps a plain from 100 m above its corner, which a wall of the given height encloses. */
  private static BitSet sweepPlain(Sweep sweep, double wall) {
    Grid grid = Land.grid(SIDE, SIDE, 20, 20);
    Field plain = Land.field(grid.bounds(), (x, y) -> Math.max(x, y) == 5 ? wall : 0);
    return new AwkwardView(grid, plain, plain, TestEyes.at(grid, new Cell(0, 0), 100, 0, 1e9), 0)
        .visible(sweep, 256);
  }
}
