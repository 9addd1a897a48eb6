package org.sightline.internal.testing;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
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
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.SweepComputation;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;

/**
 * An analysis that only the tests have, and that no class of the product knows of. It lists the
 * cells that each observer sees, and then decides which observer sees the most, and maps that one's
 * view. Its result is a table and a vector file, and a raster only on request.
 */
public final class BestLookout extends Analysis {
  public static final int KIND = 1000;

  private static final String SEEN = "seen";
  private static final String LAYER = "best-view";

  public BestLookout() {
    super(KIND, "lookout", new Options(), new Work(), new Files());
  }

  private static final class Options implements AnalysisInputs {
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
  }

  private static final class Work extends SweepComputation {
    @Override
    public void plan(PlanDraft draft) {
      SweepTasks.tile(draft, 8);
    }

    @Override
    public List<MapLayer<?>> layers(PlanOrBuilder plan) {
      return List.of(new BestView());
    }

    @Override
    public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
      return (task, context) -> listCells(scene, task, context);
    }

    @Override
    public boolean emitsRecords(Job job) {
      return true;
    }

    @Override
    public List<Stage> stages(Job job) {
      return List.of(new Stage.Decide("choosing the lookout", BestLookout::choose));
    }
  }

  private static final class Files implements Presentation {
    @Override
    public List<ResultFile> files(PlanOrBuilder plan) {
      return List.of(
          new ResultFile("seen.csv", BestLookout::writeCells),
          new ResultFile("best.gpkg", BestLookout::writeBest));
    }

    @Override
    public List<Figure> summarize(Results results) {
      return List.of(Figures.of(SEEN, "Cells seen", (double) results.count(SEEN), ""));
    }
  }

  private record EyeView(int eye, View view) {}

  private static final class BestView extends MapLayer<EyeView> {
    BestView() {
      super(
          Layers.classes(LAYER, "What the best lookout sees", "hidden", "seen"),
          Written.ON_REQUEST);
    }

    /** Each eye has a column of its own, with 1 for a hidden cell and 2 for a visible one. */
    @Override
    public void tally(EyeView seen, Tally tally) {
      tally.reached().put(seen.view().reached(), 1);
      tally.maximum(LAYER + seen.eye()).put(seen.view().reached(), 1);
      tally.maximum(LAYER + seen.eye()).put(seen.view().visible(), 2);
    }

    @Override
    public Raster paint(MergedTile tile) {
      Eye best = tile.scene().decisionFile("best").read(Eye::parseFrom);
      return fill(blank(tile), tile.tally().maximum(LAYER + best.getIndex()), value -> value - 1);
    }
  }

  private static void listCells(Scene scene, Task task, TaskContext context) {
    Wavefront front = scene.wavefront(task, context);
    front.forEachTile(
        visit -> {
          Surface surface = new Surface(scene.terrain().surface(visit.terrain()), visit.window());
          Tally tally = scene.newTally(task, visit.tile(), surface.ground());
          for (EyeGeometry eye : visit.eyes()) {
            View view = front.look(visit, eye, surface, 0);
            BitSet visible = view.visible();
            int index = eye.eye().getIndex();
            new BestView().tally(new EyeView(index, view), tally);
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
          context.emit(visit.tile().key(), tally);
        });
  }

  private static void choose(Scene scene, Records records) {
    List<Eye> eyes = scene.readEyes();
    long[] seen = new long[eyes.size()];
    records.forEach(SEEN, cell -> seen[cell.getKey().asReadOnlyByteBuffer().getInt()]++);
    Eye best = Collections.max(eyes, Comparator.comparingLong(eye -> seen[eye.getIndex()]));
    scene.decisionFile("best").write(best::writeTo);
  }

  private static ByteString bytesOf(int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
    bytes.asIntBuffer().put(numbers);
    return ByteString.copyFrom(bytes);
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
    Eye best = results.scene().decisionFile("best").read(Eye::parseFrom);
    VectorOutput.write(
        file,
        Crs.ofGrid(results.scene().grid()),
        List.of(
            new VectorOutput.Table(
                "best",
                VectorOutput.GeometryType.POINTS,
                List.of(
                    new Attribute("name", VectorOutput.AttributeType.TEXT),
                    new Attribute("elevation", VectorOutput.AttributeType.REAL_NUMBERS),
                    new Attribute("unset", VectorOutput.AttributeType.REAL_NUMBERS)),
                1)),
        layers ->
            layers
                .get(0)
                .add(
                    FeatureFile.point(best.getX(), best.getY()),
                    List.of(Identifiers.name(best), best.getElevation(), Double.NaN)));
  }
}
