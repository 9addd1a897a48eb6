package org.sightline.internal.model.observer;

import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.wire.Eye;

/** Places eyes as a job does, for tests that call a kernel without a job. */
public final class TestEyes {
  private TestEyes() {}

  public static Eye at(Grid grid, Cell cell, double elevation, double target, double radius) {
    Eye.Builder eye =
        Eye.newBuilder()
            .setColumn(cell.column())
            .setRow(cell.row())
            .setElevation(elevation)
            .setTargetHeight(target)
            .setRadius(radius)
            .setAzimuthTo(360)
            .setPitchFrom(-90)
            .setPitchTo(90);
    eye.setExtent(Reach.extent(eye, grid).toMessage());
    PathChoice.apply(eye, grid);
    return eye.build();
  }
}
