package org.sightline.internal.kernel.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;

/** Describes the sweep of a single eye as tasks for a {@link Wavefront}. */
public final class EyeTasks {
  private EyeTasks() {}

  /** Returns one task that sweeps the whole extent of an eye. */
  public static Task whole(Eye eye, Tiling tiling) {
    return Task.newBuilder()
        .addEyes(eye)
        .setQuadrants(Quadrant.ALL)
        .setTiles(tiling.tilesOver(Window.of(eye.getExtent())).toMessage())
        .build();
  }

  /** Returns four independent tasks, each of which sweeps one quadrant of an eye's extent. */
  public static List<Task> quadrants(Eye eye, Tiling tiling) {
    return Stream.of(Quadrant.values())
        .map(
            quadrant ->
                whole(eye, tiling).toBuilder()
                    .setQuadrants(1 << quadrant.number())
                    .setTiles(tilesOf(eye, quadrant, tiling).toMessage())
                    .build())
        .toList();
  }

  /** Returns the columns and rows of the tiles that one quadrant of an eye's extent touches. */
  public static Window tilesOf(Eye eye, Quadrant quadrant, Tiling tiling) {
    return tiling.tilesOver(Window.of(eye.getExtent()).intersection(quadrant.around(eye)));
  }

  /** Returns the number of times that a task sweeps each of its cells. */
  public static int passes(Task task) {
    return Math.max(1, task.getVariants());
  }
}
