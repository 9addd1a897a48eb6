package org.sightline.internal.testing;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.SweepTasks;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;

/**
 * An analysis that only the tests have, and that no class of the product knows of. It lists the
 * cells that each observer sees, decides which observer sees the most, and sweeps that one again.
 * Its result is a table and a vector file, and a raster only on request.
 */
public final class BestLookout implements Analysis {
  public static final int KIND = 1000;

  private static final String SEEN = "seen";
  private static final String LAYER = "best-view";

  @Override
  public int kind() {
    return KIND;
  }

  @Override
  public String name() {
    return "lookout";
  }

  @Override
  public void addDefaults(Job.Builder job) {
    if (!job.getSight().hasRadius()) {
      job.getSightBuilder().setRadius(1500);
    }
  }

  @Override
  public void check(Job job) {
    Checks.require(job.getSight().getMinRadius() == 0, "A lookout takes no --min-radius.");
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.ON_SURFACE;
  }

  @Override
  public void plan(PlanDraft draft) {
    SweepTasks.tile(draft, 8);
  }

  private static final class BestView extends MapLayer<View> {
    BestView() {
      super(
          Layers.classes(LAYER, "What the best lookout sees", "hidden", "seen"),
          Written.ON_REQUEST);
    }

    @Override
    public void tally(View view, Tally tally) {
      tally.reached().put(view.reached(), 1);
      tally.greatest(LAYER).put(view.visible(), 1);
    }

    @Override
    public Raster paint(MergedTile tile) {
      return fill(zeros(tile), tile.tally().greatest(LAYER), one -> 1);
    }
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.of(new BestView());
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return new SweepTasks(budget).add(eyes).tasks();
  }

  @Override
  public List<Stage> stages(Job job) {
    return List.of(
        new Stage.RunTasks(scene -> (task, context) -> listCells(scene, task, context), true),
        new Stage.Decide(BestLookout::choose),
        new Stage.RunTasks(scene -> (task, context) -> mapBest(scene, task, context), false));
  }

  private static void listCells(Scene scene, Task task, TaskContext context) {
    Wavefront front = new Wavefront(task, scene, context);
    front.forEachTile(
        visit -> {
          Surface surface = new Surface(scene.terrain().surface(visit.terrain()), visit.window());
          for (EyeGeometry eye : visit.eyes()) {
            BitSet visible = front.look(visit, eye, surface, 0).visible();
            int index = eye.eye().getIndex();
            visit
                .window()
                .forEach(
                    visible,
                    (cell, column, row) ->
                        context
                            .records()
                            .add(SEEN, index / 2, bytesOf(index, row), bytesOf(column)));
            context.aggregates().count(SEEN, visible.cardinality());
          }
        });
  }

  private static List<Task> choose(Scene scene, Records records) {
    List<Eye> eyes = scene.readEyes();
    long[] seen = new long[eyes.size()];
    records.forEach(SEEN, cell -> seen[cell.getKey().asReadOnlyByteBuffer().getInt()]++);
    Eye best = Collections.max(eyes, Comparator.comparingLong(eye -> seen[eye.getIndex()]));
    scene.decided("best").write(best::writeTo);
    TaskBudget budget = TaskBudget.whileRunning(scene, Resources.of(scene.job().getExecution()), 1);
    return new SweepTasks(budget).add(List.of(best)).tasks();
  }

  private static void mapBest(Scene scene, Task task, TaskContext context) {
    Wavefront front = new Wavefront(task, scene, context);
    front.forEachTile(
        visit -> {
          Surface surface = new Surface(scene.terrain().surface(visit.terrain()), visit.window());
          Tally tally = scene.newTally(task, visit.tile(), surface.ground());
          new BestView().tally(front.look(visit, visit.eyes().get(0), surface, 0), tally);
          context.emit(visit.tile().key(), tally);
        });
  }

  private static ByteString bytesOf(int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
    bytes.asIntBuffer().put(numbers);
    return ByteString.copyFrom(bytes);
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return List.of(
        new ResultFile("seen.csv", BestLookout::writeCells),
        new ResultFile("best.gpkg", BestLookout::writeBest));
  }

  private static void writeCells(Results results, Location file) {
    CsvOutput.write(
        file,
        List.of("observer", "row", "column"),
        rows ->
            results
                .records()
                .forEach(
                    SEEN,
                    cell -> {
                      ByteBuffer bytes =
                          cell.getKey().concat(cell.getValue()).asReadOnlyByteBuffer();
                      rows.accept(
                          Stream.generate(bytes::getInt).limit(3).map(String::valueOf).toList());
                    }));
  }

  private static void writeBest(Results results, Location file) {
    Eye best = results.scene().decided("best").read(Eye::parseFrom);
    VectorOutput.write(
        file,
        Crs.ofOptional(results.scene().grid().description().getCrs()),
        List.of(
            new VectorOutput.Table(
                "best",
                VectorOutput.Shapes.POINTS,
                List.of(
                    new Attribute("name", VectorOutput.Holds.TEXT),
                    new Attribute("elevation", VectorOutput.Holds.REAL_NUMBERS),
                    new Attribute("unset", VectorOutput.Holds.REAL_NUMBERS)),
                1)),
        layers ->
            layers
                .get(0)
                .add(
                    FeatureFile.point(best.getX(), best.getY()),
                    List.of(Identifiers.name(best), best.getElevation(), Double.NaN)));
  }

  @Override
  public List<Figure> summarize(Results results) {
    return List.of(Figures.of(SEEN, "Cells seen", (double) results.count(SEEN), ""));
  }
}
