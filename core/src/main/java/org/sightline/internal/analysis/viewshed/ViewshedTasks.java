package org.sightline.internal.analysis.viewshed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.OwnViews;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.ViewshedPlan;
import org.sightline.internal.wire.ViewshedTask;

/** Runs a viewshed's tasks: computes each observer's view, and adds it to the requested layers. */
final class ViewshedTasks {
  private final Scene scene;
  private final List<ViewLayer> layers = new ArrayList<>();
  private final List<ViewTable> tables = new ArrayList<>();
  private final boolean depths;
  private final boolean beyondTile;

  ViewshedTasks(Scene scene, List<MapLayer<?>> offered) {
    this.scene = scene;
    for (MapLayer<?> layer : MapLayer.writtenBy(scene.job(), offered)) {
      if (layer instanceof ViewLayer ofViews) {
        layers.add(ofViews);
      }
    }
    ViewshedPlan details = Details.of(scene.plan(), ViewshedPlan.parser());
    if (details.hasValues()) {
      tables.add(new VisibleValues(scene, details.getValues()));
    }
    if (details.hasClasses()) {
      tables.add(new VisibleClasses(scene, details.getClasses()));
    }
    depths = layers.stream().anyMatch(ViewLayer::needsDepths);
    beyondTile = layers.stream().anyMatch(ViewLayer::looksBeyondTile);
  }

  void run(Task task, TaskContext context) {
    if (Details.of(task, ViewshedTask.parser()).getAirColumn()) {
      new AirColumn().measure(task, scene, context);
      return;
    }
    Wavefront front = scene.wavefront(task, context);
    front.forEachTile(
        visit -> context.emit(visit.tile().key(), tally(task, front, visit, context)));
  }

  private Tally tally(Task task, Wavefront front, TileVisit visit, TaskContext context) {
    Surface surface =
        Surface.read(
            scene.terrain(), beyondTile ? visit.terrain() : visit.innerTerrain(), visit.window());
    Field ground = surface.ground();
    Tally tally = scene.newTally(task, visit.tile(), surface.blockers());
    List<Consumer<ViewLayer.Sighting>> summaries =
        visit.yieldsResults() && scene.region().touches(visit.window())
            ? tables.stream().map(table -> table.open(visit.window(), context)).toList()
            : List.of();
    for (EyeGeometry eye : visit.eyes()) {
      View view = depths ? front.measure(visit, eye, surface) : front.look(visit, eye, surface, 0);
      SweepFigures.record(view, tally);
      OwnViews.emit(scene, eye.eye(), visit, view, context);
      long area = scene.grid().areas().of(visit.window(), view.visible());
      tally.aggregates().addVisibleArea(eye.eye().getIndex(), area);
      ViewLayer.Sighting sighting = new ViewLayer.Sighting(eye, visit.window(), ground, view);
      for (ViewLayer layer : layers) {
        layer.tally(sighting, tally);
      }
      if (area > 0) {
        summaries.forEach(summary -> summary.accept(sighting));
      }
    }
    surface.recycle();
    return tally;
  }
}
