package org.sightline.internal.benchmarks;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.engine.run.Exchange;
import org.sightline.internal.engine.run.Planner;
import org.sightline.internal.engine.run.Step;
import org.sightline.internal.engine.run.Steps;
import org.sightline.internal.engine.run.Worker;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;

/**
 * Runs a plan's steps on one thread, and measures the time of their calls and the size of their
 * messages. If the tasks are independent (a single wave), it runs only a sample and extrapolates by
 * the tasks' estimated work.
 */
final class StepMeter implements Step.Ports {
  private static final double SAMPLE_SECONDS = 5;

  private final Worker worker;
  private final Map<String, List<Message>> exchanges = new HashMap<>();

  // The ratios of total work to sampled work, and of all tiles to the tiles the sample touched.
  private double workScale = 1;
  private double tileScale = 1;

  private StepMeter(Worker worker) {
    this.worker = worker;
  }

  /** Returns the costs of planning a job and of each step of its plan. Nothing is published. */
  static List<StepCost> measure(Job job) {
    Planner planner = new Planner(job, note -> {});
    long started = System.nanoTime();
    Plan plan = planner.plan().orElseThrow();
    List<StepCost> costs =
        new ArrayList<>(List.of(new StepCost("Plan", List.of(secondsSince(started)), 0, 0)));
    try (Worker worker = Worker.open(plan.getWorkFolder())) {
      StepMeter meter = new StepMeter(worker);
      Steps.of(plan.getJob(), plan.getWaves()).forEach(step -> costs.add(meter.measure(step)));
    } finally {
      planner.discard();
    }
    return costs;
  }

  private <T extends Message> StepCost measure(Step<T> step) {
    double broadcast = 0;
    for (Exchange<?> awaited : step.awaited()) {
      broadcast += bytes(all(awaited));
    }
    if (step.input().isEmpty()) {
      return new StepCost(step.name(), List.of(call(step, List.of())), 0, broadcast);
    }
    Exchange<T> input = step.input().get();
    List<T> messages = all(input);
    if (!input.isGrouped()) {
      return new StepCost(step.name(), callsOfTasks(step, messages), bytes(messages), broadcast);
    }
    Collection<List<T>> groups =
        messages.stream().collect(Collectors.groupingBy(input::keyOf)).values();
    List<Double> calls = groups.stream().map(group -> call(step, group)).toList();
    if (!(input.prototype() instanceof PartialTile)) {
      return new StepCost(step.name(), calls, bytes(messages) * tileScale, broadcast);
    }
    return new StepCost(
        step.name(), callsOfAllTiles(calls, messages), bytes(messages) * workScale, broadcast);
  }

  private <T extends Message> List<Double> callsOfTasks(Step<T> step, List<T> tasks) {
    if (worker.plan().getWaves() > 1) {
      return tasks.stream().map(task -> call(step, List.of(task))).toList();
    }
    List<T> shuffled = new ArrayList<>(tasks);
    Collections.shuffle(shuffled, new Random(1));
    double seconds = 0;
    double work = 0;
    for (int i = 0; i < shuffled.size() && seconds < SAMPLE_SECONDS; i++) {
      seconds += call(step, List.of(shuffled.get(i)));
      work += workOf(shuffled.get(i));
    }
    workScale = (double) worker.plan().getWork() / work;
    double rate = seconds / work;
    return tasks.stream().map(task -> rate * workOf(task)).toList();
  }

  /**
   * Extrapolates the sampled calls to all tiles. Each tile costs the mean time of a sampled tile,
   * plus its share of the time to merge the partial results of the tasks that were not run.
   */
  private List<Double> callsOfAllTiles(List<Double> calls, List<? extends Message> partials) {
    if (workScale == 1) {
      return calls;
    }
    int tiles = Tiling.of(worker.plan()).tiles().size();
    tileScale = (double) tiles / calls.size();
    long started = System.nanoTime();
    partials.forEach(partial -> Tally.of(List.of((PartialTile) partial)));
    double merging = secondsSince(started) * Math.max(0, workScale - tileScale);
    double painting = calls.stream().mapToDouble(seconds -> seconds).sum() * tileScale;
    return Collections.nCopies(tiles, (painting + merging) / tiles);
  }

  private static double workOf(Message task) {
    return (double) ((Task) task).getWork();
  }

  private <T extends Message> double call(Step<T> step, List<T> messages) {
    long started = System.nanoTime();
    step.work().run(worker, messages, this);
    return secondsSince(started);
  }

  @Override
  @SuppressWarnings("unchecked") // An exchange's name decides its type.
  public <M extends Message> List<M> all(Exchange<M> exchange) {
    return (List<M>) exchanges.computeIfAbsent(exchange.name(), name -> new ArrayList<>());
  }

  @Override
  public <M extends Message> Consumer<M> to(Exchange<M> output) {
    return all(output)::add;
  }

  private static double bytes(List<? extends Message> messages) {
    return messages.stream().mapToDouble(Message::getSerializedSize).sum();
  }

  private static double secondsSince(long nanos) {
    return (double) (System.nanoTime() - nanos) / 1e9;
  }
}
