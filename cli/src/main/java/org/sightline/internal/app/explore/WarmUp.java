package org.sightline.internal.app.explore;

import java.io.UncheckedIOException;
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

/** Computes throwaway viewsheds at startup, so that the JIT is warm for the user's first click. */
final class WarmUp implements Runnable {
  private static final int SWEEPS = 40;
  private static final int RADIUS_IN_CELLS = 600;

  private final OpenTerrain terrain;
  private final Window area;
  private final Consumer<Answer<SeenCells>> display;
  private volatile boolean stopped;

  /**
   * Creates a warm-up in the middle of {@code area}. {@code display} should render a viewshed just
   * as a real request does.
   */
  WarmUp(OpenTerrain terrain, Window area, Consumer<Answer<SeenCells>> display) {
    this.display = display;
    this.terrain = terrain;
    this.area = area;
  }

  @Override
  public void run() {
    int width = Math.min(area.width(), RADIUS_IN_CELLS);
    int height = Math.min(area.height(), RADIUS_IN_CELLS);
    // The sweeps stay within the area, since reading beyond it may download terrain.
    int radius =
        area.equals(terrain.grid().bounds())
            ? RADIUS_IN_CELLS
            : Math.max(1, Math.min(RADIUS_IN_CELLS, Math.min(area.width(), area.height()) / 8));
    SightOptions sight =
        SightOptions.newBuilder()
            .setObserverHeight(100)
            .setRadius(radius * terrain.grid().typicalCellWidth())
            .build();
    Random random = new Random(0);
    for (int i = 0; i < SWEEPS && !stopped; i++) {
      int column = area.column() + (area.width() - width) / 2 + random.nextInt(width);
      int row = area.row() + (area.height() - height) / 2 + random.nextInt(height);
      Coordinate place = terrain.centreOf(new Cell(column, row));
      try {
        display.accept(
            terrain.answer(
                Observer.at(place.x, place.y),
                sight,
                viewpoint -> SeenCells.inParallel(viewpoint, () -> stopped, bytes -> {})));
      } catch (BadInputException | CancellationException | UncheckedIOException e) {
        // Ignore the failure. If a nodata cell or a damaged file caused it, the user gets the error
        // on clicking that place.
      }
    }
  }

  /** Stops the warm-up, to free the cores for a real request. */
  void stop() {
    stopped = true;
  }
}
