package org.sightline.internal.benchmarks;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.engine.run.Exchange;
import org.sightline.internal.engine.run.Planner;
import org.sightline.internal.engine.run.Step;
import org.sightline.internal.engine.run.Steps;
import org.sightline.internal.engine.run.Worker;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Rectangle;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.Job;

/**
 * Runs a plan's steps on one thread, and measures the time of their calls and the size of their
 * messages. If the tasks are independent (a single wave), it may run a sample and extrapolate by
 * the tasks' estimated work.
 */
final class StepMeter implements Step.Ports {
  /**
   * Which tasks are run.
   *
   * @param seconds the time after which no further task is begun
   * @param tiles for tasks of one tile each, the number of tiles to draw, or 0 to draw tasks
   */
  record Sample(double seconds, int tiles) {
    static final Sample ALL = new Sample(Double.POSITIVE_INFINITY, 0);
  }

  // The tasks run in this process, so they are planned for its heap.
  private static final WorkerSize WORKERS =
      WorkerSize.newBuilder().setHeapBytes(HeapShare.heapBytes()).setThreads(2).build();

  private final Worker worker;
  private final Sample sample;
  private final Map<String, List<Message>> exchanges = new HashMap<>();
  private double setUpSeconds;

  // The ratios of total work to sampled work, and of all tiles to the tiles the sample touched.
  private double workScale = 1;
  private double tileScale = 1;

  private StepMeter(Worker worker, Sample sample) {
    this.worker = worker;
    this.sample = sample;
  }

  /** Returns the costs of planning a job and of each step of its plan. Nothing is published. */
  static List<StepCost> measure(Job job, Sample sample) {
    Planner planner = new Planner(job, note -> {});
    long started = System.nanoTime();
    Plan plan = planner.plan(WORKERS).orElseThrow();
    List<StepCost> costs =
        new ArrayList<>(List.of(new StepCost("Plan", List.of(secondsSince(started)), 0, 0)));
    try (Worker worker = Worker.open(plan.getWorkFolder())) {
      StepMeter meter = new StepMeter(worker, sample);
      Steps.of(plan.getJob(), plan.getWaves()).forEach(step -> costs.add(meter.measure(step)));
      // Each worker sets up once, as by loading a terrain that its tasks share, and all do so at
      // once.
      costs.add(1, new StepCost("Set up", List.of(meter.setUpSeconds), 0, 0));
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
    if (input.prototype() instanceof Task) {
      return new StepCost(step.name(), callsOfTasks(step, messages), bytes(messages), broadcast);
    }
    Collection<List<T>> groups =
        input.isGrouped()
            ? messages.stream().collect(Collectors.groupingBy(input::keyOf)).values()
            : messages.stream().map(List::of).toList();
    if (input.prototype() instanceof PartialTile && workScale > 1) {
      return new StepCost(
          step.name(), callsOfAllTiles(step, groups), bytes(messages) * workScale, broadcast);
    }
    List<Double> calls = groups.stream().map(group -> call(step, group)).toList();
    return new StepCost(step.name(), calls, bytes(messages) * tileScale, broadcast);
  }

  private <T extends Message> List<Double> callsOfTasks(Step<T> step, List<T> tasks) {
    if (worker.plan().getWaves() > 1) {
      return tasks.stream().map(task -> call(step, List.of(task))).toList();
    }
    List<T> drawn = draw(tasks);
    // A second call of the same task finds the worker set up.
    double first = call(step, drawn.subList(0, 1));
    step.outputs().forEach(output -> exchanges.remove(output.name()));
    List<Double> calls = new ArrayList<>();
    List<Double> rates = new ArrayList<>();
    double seconds = 0;
    double work = 0;
    for (int i = 0; i < drawn.size() && seconds < sample.seconds(); i++) {
      calls.add(call(step, List.of(drawn.get(i))));
      rates.add(calls.get(i) / workOf(drawn.get(i)));
      seconds += calls.get(i);
      work += workOf(drawn.get(i));
    }
    setUpSeconds = Math.max(0, first - calls.get(0));
    if (calls.size() == tasks.size()) {
      return calls;
    }
    workScale = (double) worker.plan().getWork() / work;
    // Tasks of one tile take the measured rates in turn, so that the slowest terrain counts too.
    double meanRate = seconds / work;
    return IntStream.range(0, tasks.size())
        .mapToObj(
            i ->
                workOf(tasks.get(i))
                    * (sample.tiles() > 0 ? rates.get(i % rates.size()) : meanRate))
        .toList();
  }

  /** Returns the tasks in a seeded order or, for a sample of tiles, all tasks of seeded tiles. */
  private <T extends Message> List<T> draw(List<T> tasks) {
    List<T> shuffled = new ArrayList<>(tasks);
    Collections.shuffle(shuffled, new Random(1));
    if (sample.tiles() == 0) {
      return shuffled;
    }
    List<Rectangle> tiles =
        tasks.stream()
            .map(task -> ((Task) task).getTiles())
            .distinct()
            .sorted(
                Comparator.comparingInt(Rectangle::getRow).thenComparingInt(Rectangle::getColumn))
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(tiles, new Random(1));
    List<Rectangle> chosen = tiles.subList(0, sample.tiles());
    return shuffled.stream().filter(task -> chosen.contains(((Task) task).getTiles())).toList();
  }

  /**
   * Extrapolates the tiles that the sample touched to all tiles. Each costs the mean time of a
   * sampled tile, plus its share of the time to merge the results of the tasks that were not run.
   */
  private <T extends Message> List<Double> callsOfAllTiles(
      Step<T> step, Collection<List<T>> groups) {
    List<List<T>> touched =
        groups.stream()
            .filter(
                group ->
                    group.stream().anyMatch(part -> ((PartialTile) part).getColumnsCount() > 0))
            .toList();
    int tiles = Tiling.of(worker.plan()).tilesOver(Window.of(worker.plan().getOutput())).cells();
    tileScale = (double) tiles / touched.size();
    double painting = touched.stream().mapToDouble(group -> call(step, group)).sum() * tileScale;
    long started = System.nanoTime();
    touched.forEach(group -> group.forEach(partial -> Tally.of(List.of((PartialTile) partial))));
    double merging = secondsSince(started) * Math.max(0, workScale - tileScale);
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
