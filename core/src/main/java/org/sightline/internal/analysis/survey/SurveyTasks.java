package org.sightline.internal.analysis.survey;

import java.util.Comparator;
import java.util.List;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.Task;

/** Runs a survey's tasks: finds the visible cells, measures them, and adds them to the layers. */
final class SurveyTasks {
  private final Scene scene;
  private final List<SurveyLayer> layers;

  SurveyTasks(Scene scene) {
    this.scene = scene;
    layers = SurveyAnalysis.layersOf(scene.plan());
  }

  void run(Task task, TaskContext context) {
    Wavefront front = scene.wavefront(task, context);
    front.forEachTile(visit -> context.emit(visit.tile().key(), tally(task, front, visit)));
  }

  private Tally tally(Task task, Wavefront front, TileVisit visit) {
    Surface surface = Surface.read(scene.terrain(), visit.terrain(), visit.window());
    Tally tally = scene.newTally(task, visit.tile(), surface.blockers());
    ViewMeter meter = null;
    for (EyeGeometry eye : nearestFirst(visit)) {
      View view = front.look(visit, eye, surface, 0);
      SweepFigures.record(view, tally);
      if (!view.visible().isEmpty()) {
        if (meter == null) {
          meter = new ViewMeter(scene, visit.window(), surface.ground(), tally, layers);
        }
        meter.add(eye, view.visible());
      }
    }
    if (meter != null) {
      meter.flush();
    }
    surface.recycle();
    return tally;
  }

  /**
   * Returns the observers sorted by distance from the tile's centre. Near observers usually have
   * the best views, so taking them first lets most later views be discarded without being measured.
   */
  private static List<EyeGeometry> nearestFirst(TileVisit visit) {
    Window tile = visit.window();
    int column = tile.column() + tile.width() / 2;
    int row = tile.row() + tile.height() / 2;
    return visit.eyes().stream()
        .sorted(
            Comparator.comparingDouble(
                eye -> Math.hypot(eye.eye().getColumn() - column, eye.eye().getRow() - row)))
        .toList();
  }
}
