package org.sightline.internal.analysis.ztv;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.OwnViews;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.Turbine;

/** Runs tasks that compute the viewsheds of turbines' tips and hubs, with and without obstacles. */
final class ZtvTasks {
  private final Scene scene;
  private final List<ZtvLayer> layers;
  private final List<SweepKind> sweepKinds;

  ZtvTasks(Scene scene) {
    this.scene = scene;
    layers = MapLayer.writtenBy(scene.job(), ZtvAnalysis.layersOf(scene.plan()));
    sweepKinds = SweepKind.of(scene.job());
  }

  void run(Task task, TaskContext context) {
    Wavefront front = scene.wavefront(task, context);
    Optional<AngleMeter> meter =
        new VerticalAngle(scene.job()).isWrittenBy(scene.job())
            ? Optional.of(new AngleMeter(scene.tracer(task.getEyesList())))
            : Optional.empty();
    front.forEachTile(
        visit -> context.emit(visit.tile().key(), tally(task, front, visit, meter, context)));
  }

  private Tally tally(
      Task task,
      Wavefront front,
      TileVisit visit,
      Optional<AngleMeter> meter,
      TaskContext context) {
    Surface bare = new Surface(scene.terrain().ground(visit.innerTerrain()), visit.window());
    Surface screened = bare.withObstaclesOf(scene.terrain());
    Tally tally = scene.newTally(task, visit.tile(), screened.blockers());
    List<ZtvLayer.Sighting> sightings = new ArrayList<>();
    for (EyeGeometry tip : visit.eyes()) {
      Turbine turbine = Turbines.of(tip.eye());
      boolean hasHub = !Double.isNaN(turbine.getHubHeight());
      // The next tile expects a horizon from every kind of sweep, so none can be omitted. A turbine
      // without a hub height is therefore swept from its tip in place of its hub, and that result
      // is discarded.
      EyeGeometry hub = hasHub ? tip.raised(turbine.getHubHeight() - turbine.getTipHeight()) : tip;
      Map<SweepKind, BitSet> viewers = new EnumMap<>(SweepKind.class);
      for (SweepKind kind : sweepKinds.subList(0, task.getVariants())) {
        Surface surface = kind.isBare() ? bare : screened;
        View view =
            front.look(visit, kind.isAtHub() ? hub : tip, surface, sweepKinds.indexOf(kind));
        viewers.put(kind, kind.isAtHub() && !hasHub ? new BitSet() : view.visible());
        if (kind == SweepKind.TIP) {
          if (turbine.getExisting()) {
            tally.maximum(Cumulative.OTHERS_REACH).put(view.reached(), 1);
          } else {
            SweepFigures.record(view, tally);
          }
          OwnViews.emit(scene, tip.eye(), visit, view, context);
          long area = scene.grid().areas().of(visit.window(), view.visible());
          tally.aggregates().addVisibleArea(tip.eye().getIndex(), area);
        }
      }
      ZtvLayer.Sighting sighting = new ZtvLayer.Sighting(tip, viewers, turbine.getExisting());
      layers.forEach(layer -> layer.tally(sighting, tally));
      if (meter.isPresent() && !turbine.getExisting()) {
        sightings.add(sighting);
      }
    }
    meter.ifPresent(own -> own.measure(sightings, visit.window(), screened.ground(), tally));
    screened.recycle();
    return tally;
  }
}
