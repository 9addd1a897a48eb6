package org.sightline.internal.engine.beam;

import com.google.protobuf.ByteString;
import java.util.function.Supplier;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.BooleanCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;
import org.sightline.Observer;
import org.sightline.internal.engine.run.PipelinePlanner;
import org.sightline.internal.engine.run.Steps;
import org.sightline.internal.model.observer.PendingEye;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyePlacement;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Manifest;

/** Adds a {@link PipelinePlanner}'s steps, and then the run's steps, to a user's pipeline. */
public final class PlanObservers {
  private static final TupleTag<KV<ByteString, Eye>> EYES = new TupleTag<>("eyes");
  private static final TupleTag<Boolean> PLANNED = new TupleTag<>("planned");

  private PlanObservers() {}

  /**
   * Adds the steps that plan and run the job. Returns a collection whose single manifest appears
   * once the result is published and the work folder is deleted.
   */
  public static PCollection<Manifest> andRun(
      PCollection<Observer> observers, PipelinePlanner planner) {
    Pipeline pipeline = observers.getPipeline();
    PCollectionView<Iterable<Observer>> given = observers.apply("All observers", View.asIterable());
    PCollectionView<Iterable<EyePlacement>> placed =
        pipeline
            .apply("Start: Plan the terrain", Impulse.create())
            .apply(
                "Plan the terrain",
                ParDo.of(new PlanTerrainFn(planner, given)).withSideInputs(given))
            .setCoder(Coders.keyed(EyePlacement.getDefaultInstance()))
            .apply("Group by neighbourhood", GroupByKey.create())
            .apply("Place eyes", ParDo.of(new PlaceFn(planner)))
            .setCoder(Coders.of(EyePlacement.getDefaultInstance()))
            .apply("All eyes", View.asIterable());
    PCollectionTuple finished =
        pipeline
            .apply("Start: Finish the plan", Impulse.create())
            .apply(
                "Finish the plan",
                ParDo.of(new FinishPlanFn(planner, placed))
                    .withSideInputs(placed)
                    .withOutputTags(EYES, TupleTagList.of(PLANNED)));
    TaskKeys keys = TaskKeys.of(pipeline.getOptions());
    PCollection<KV<ByteString, Task>> tasks =
        finished
            .get(EYES)
            .setCoder(Coders.keyed(Eye.getDefaultInstance()))
            .apply("Group by tile", GroupByKey.create())
            .apply("Make tasks", ParDo.of(new MakeTasksFn(planner, keys)));
    // Without this shuffle, a runner might fuse the planning step with the step that publishes the
    // result, and repeat both if either failed.
    PCollection<Boolean> planned =
        finished
            .get(PLANNED)
            .setCoder(BooleanCoder.of())
            .apply("Commit the plan", Reshuffle.viaRandomKey());
    return new RunSteps(planner.workFolder(), step -> planned)
        .addMessages(Steps.FIRST_TASKS, tasks)
        .addAll(Steps.of(planner.job(), 1))
        .apply(new RemoveWorkFolder(planner.workFolder()));
  }

  private static final class PlanTerrainFn extends DoFn<byte[], KV<ByteString, EyePlacement>> {
    private static final long serialVersionUID = 1;

    private final PipelinePlanner planner;
    private final PCollectionView<Iterable<Observer>> observers;

    PlanTerrainFn(PipelinePlanner planner, PCollectionView<Iterable<Observer>> observers) {
      this.planner = planner;
      this.observers = observers;
    }

    @ProcessElement
    public void plan(ProcessContext context) {
      planner.planTerrain(
          context.sideInput(observers),
          eye ->
              context.output(
                  KV.of(PendingEye.neighbourhoodOf(eye.getEye()).key().toByteString(), eye)));
    }
  }

  static final class PlaceFn extends DoFn<KV<ByteString, Iterable<EyePlacement>>, EyePlacement> {
    private static final long serialVersionUID = 1;

    private final PipelinePlanner planner;
    private transient PipelinePlanner.@Nullable ObserverPlacer placing;

    PlaceFn(PipelinePlanner planner) {
      this.planner = planner;
    }

    @ProcessElement
    public void place(ProcessContext context) {
      if (placing == null) {
        placing = planner.openForPlacing();
      }
      placing.place(context.element().getValue(), context::output);
    }

    @Teardown
    public void release() {
      if (placing != null) {
        placing.close();
        placing = null;
      }
    }
  }

  private static final class FinishPlanFn extends DoFn<byte[], KV<ByteString, Eye>> {
    private static final long serialVersionUID = 1;

    private final PipelinePlanner planner;
    private final PCollectionView<Iterable<EyePlacement>> placed;

    FinishPlanFn(PipelinePlanner planner, PCollectionView<Iterable<EyePlacement>> placed) {
      this.planner = planner;
      this.placed = placed;
    }

    @ProcessElement
    public void finish(ProcessContext context) {
      planner.finishPlan(
          context.sideInput(placed),
          (home, eye) -> context.output(KV.of(home.key().toByteString(), eye)));
      context.output(PLANNED, true);
    }
  }

  private static final class MakeTasksFn
      extends WorkerFn<KV<ByteString, Iterable<Eye>>, KV<ByteString, Task>> {
    private static final long serialVersionUID = 1;

    private final PipelinePlanner planner;
    private final TaskKeys keys;
    private transient @Nullable Supplier<ByteString> roundRobinKeys;

    MakeTasksFn(PipelinePlanner planner, TaskKeys keys) {
      super(planner.workFolder());
      this.planner = planner;
      this.keys = keys;
    }

    @ProcessElement
    public void divide(ProcessContext context) {
      if (roundRobinKeys == null) {
        // Seed the keys differently on each worker, or all workers would send their first task to
        // the same slot.
        roundRobinKeys = keys.sequence(context.element().getKey().hashCode());
      }
      for (Task task : planner.tasksOf(worker(), context.element().getValue())) {
        context.output(KV.of(roundRobinKeys.get(), task));
      }
    }
  }
}
