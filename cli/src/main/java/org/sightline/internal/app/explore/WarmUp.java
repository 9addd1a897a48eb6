package org.sightline.internal.app.explore;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.app.memory.Answer;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.proto.SightOptions;

/** Sweeps while the user opens the browser, so that the first click meets compiled code. */
final class WarmUp implements Runnable {
  private static final int SWEEPS = 40;
  private static final int RADIUS_IN_CELLS = 600;

  private final OpenTerrain terrain;
  private final Consumer<Answer<SeenCells>> display;
  private volatile boolean stopped;

  /** The display does all to a view that a request would. */
  WarmUp(OpenTerrain terrain, Consumer<Answer<SeenCells>> display) {
    this.display = display;
    this.terrain = terrain;
  }

  @Override
  public void run() {
    Window all = terrain.grid().bounds();
    int width = Math.min(all.width(), RADIUS_IN_CELLS);
    int height = Math.min(all.height(), RADIUS_IN_CELLS);
    SightOptions sight =
        SightOptions.newBuilder()
            .setObserverHeight(100)
            .setRadius(RADIUS_IN_CELLS * terrain.grid().typicalCellWidth())
            .build();
    Random random = new Random(0);
    for (int i = 0; i < SWEEPS && !stopped; i++) {
      Coordinate place =
          terrain.centreOf(
              new Cell(
                  (all.width() - width) / 2 + random.nextInt(width),
                  (all.height() - height) / 2 + random.nextInt(height)));
      try {
        display.accept(
            terrain.answer(
                Observer.at(place.x, place.y),
                sight,
                viewpoint -> SeenCells.inParallel(viewpoint, () -> stopped, bytes -> {})));
      } catch (BadInputException | CancellationException e) {
        // The user hears of a void or a damaged file on clicking there.
      }
    }
  }

  /** Makes way for real work. */
  void stop() {
    stopped = true;
  }
}
