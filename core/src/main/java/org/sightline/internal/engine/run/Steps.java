package org.sightline.internal.engine.run;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.engine.run.Step.Ports;
import org.sightline.internal.engine.series.Comparison;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.wire.Border;
import org.sightline.internal.wire.Decided;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.internal.wire.Fragment;
import org.sightline.internal.wire.PaintedTile;
import org.sightline.internal.wire.Part;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.ProgressReport.Phase;
import org.sightline.internal.wire.RecordBatch;
import org.sightline.internal.wire.RecordFile;
import org.sightline.internal.wire.Rectangle;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/**
 * Builds the list of a run's steps, from computing its tasks to writing its manifest. The list
 * depends only on the job and the number of waves (rounds of tasks), not on tiles or observers.
 */
public final class Steps {
  /** The message stream that receives the manifest when the result is complete. */
  public static final Exchange<Manifest> MANIFEST =
      Exchange.of("manifest", Manifest.getDefaultInstance());

  /** The message stream that carries the run's first round of tasks. */
  public static final Exchange<Task> FIRST_TASKS = tasksOf(0);

  private static final Exchange<EncodedAggregates> AGGREGATES =
      Exchange.of("aggregates", EncodedAggregates.getDefaultInstance())
          .mergedBy(all -> Aggregates.of(all).encode());
  private static final Exchange<Reuse> REUSED =
      Exchange.of("tiles to take over", Reuse.getDefaultInstance());
  private static final Exchange<Fragment> FRAGMENTS =
      Exchange.of("fragments", Fragment.getDefaultInstance()).groupedBy(Fragment::getStrip);
  private static final Exchange<Part> PARTS = Exchange.of("parts", Part.getDefaultInstance());

  private final List<Step<?>> steps = new ArrayList<>();

  // The outputs of the stages added so far: their tiles, their sorted records, and the signal that
  // the latest Stage.Decide has finished.
  private Exchange<PartialTile> tiles = tilesOf(0);
  private final List<Exchange<RecordFile>> records = new ArrayList<>();
  private List<Exchange<?>> decided = List.of();

  // The signal that the files of --per-observer are written, if the job asks for them.
  private List<Exchange<?>> ownViews = List.of();

  private Steps() {}

  /** Returns the job's steps, ordered so that each follows all steps that it depends on. */
  public static List<Step<?>> of(Job job, int waves) {
    Computation computation = Analyses.of(job).computation();
    Steps order = new Steps();
    order.runTasks(
        waves, computation.emitsRecords(job), new Activity(Phase.TASKS, computation.activity()));
    if (job.getOutput().getPerObserver()) {
      order.writeOwnViews();
    }
    // The tasks count as stage 0. Tiles that are reused from a previous run, or that are empty,
    // need no merging, so they are added after the last stage that merges.
    List<Stage> stages = computation.stages(job);
    int lastMerge =
        IntStream.rangeClosed(1, stages.size())
            .filter(number -> stages.get(number - 1) instanceof Stage.MergeAgain)
            .max()
            .orElse(0);
    for (int number = 0; number <= stages.size(); number++) {
      if (number > 0) {
        order.add(stages.get(number - 1), number);
      }
      if (number == lastMerge && job.getOutput().hasSeries()) {
        order.reuseTiles(
            job.hasZones() ? Optional.of(batchesOf(stages.size() + 1)) : Optional.empty());
      }
      if (number == lastMerge && AreaMeter.isNeededBy(job)) {
        order.listTilesOfAreas();
      }
    }
    order.writeLayers(job.hasZones(), stages.size() + 1);
    order.publish();
    return order.steps;
  }

  private void add(Stage stage, int number) {
    if (stage instanceof Stage.MergeAgain) {
      mergeAgain(number);
    } else if (stage instanceof Stage.ScanTiles) {
      scanTiles(number);
    } else {
      decide(number, ((Stage.Decide) stage).activity());
    }
  }

  private void runTasks(int waves, boolean withRecords, Activity activity) {
    for (int wave = 0; wave < waves; wave++) {
      runWave(wave, wave + 1 < waves, withRecords, activity);
    }
    if (withRecords) {
      sortRecords(0);
    }
  }

  private void runWave(int wave, boolean hasNextWave, boolean withRecords, Activity activity) {
    Exchange<Task> tasks = tasksOf(wave);
    once(
        "List wave " + wave,
        List.of(),
        tasks,
        (worker, none, ports) -> worker.work().readTasks(wave, ports.to(tasks)));
    List<Exchange<?>> outputs = new ArrayList<>(List.of(tiles));
    if (withRecords) {
      outputs.addAll(List.of(batchesOf(0), AGGREGATES));
    }
    if (hasNextWave) {
      outputs.add(bordersOf(wave));
    }
    each(
        "Compute wave " + wave,
        activity,
        tasks,
        wave == 0 ? List.of() : List.of(bordersOf(wave - 1)),
        outputs,
        (worker, task, ports) ->
            worker
                .stages()
                .runTask(
                    task.iterator().next(),
                    new StageRunner.TaskPorts(
                        wave == 0 ? List.of() : ports.all(bordersOf(wave - 1)),
                        hasNextWave ? ports.to(bordersOf(wave)) : border -> {},
                        ports.to(tilesOf(0)),
                        withRecords ? ports.to(batchesOf(0)) : batch -> {},
                        withRecords ? ports.to(AGGREGATES) : figures -> {})));
  }

  private void mergeAgain(int stage) {
    Exchange<PartialTile> shares = tilesOf(stage);
    each(
        "Merge again in stage " + stage,
        new Activity(Phase.STAGES, "merging the tiles"),
        tiles,
        decided,
        List.of(shares),
        (worker, group, ports) -> ports.to(shares).accept(worker.stages().shareOf(stage, group)));
    tiles = shares;
  }

  private void scanTiles(int stage) {
    Exchange<RecordBatch> batches = batchesOf(stage);
    each(
        "Scan tiles in stage " + stage,
        new Activity(Phase.STAGES, "scanning the tiles"),
        tiles,
        decided,
        List.of(batches),
        (worker, tile, ports) -> worker.stages().scan(stage, tile, ports.to(batches)));
    sortRecords(stage);
  }

  private void sortRecords(int stage) {
    Exchange<RecordFile> files =
        Exchange.of("sorted records " + stage, RecordFile.getDefaultInstance());
    each(
        "Sort records of stage " + stage,
        new Activity(Phase.STAGES, "sorting the rows"),
        batchesOf(stage),
        List.of(),
        List.of(files),
        (worker, group, ports) -> {
          RecordFile sorted = worker.stages().sort(stage, group);
          ports.wrote(worker.work().records().child(sorted.getName()));
          ports.to(files).accept(sorted);
        });
    records.add(files);
  }

  private void decide(int stage, String words) {
    Exchange<Decided> done = Exchange.of("decision " + stage, Decided.getDefaultInstance());
    List<Exchange<RecordFile>> soFar = List.copyOf(records);
    String name = "Decide in stage " + stage;
    Step.Work<Message> decision =
        (worker, none, ports) -> {
          worker.stages().decide(stage, recordsIn(worker, soFar, ports), ports::wrote);
          ports.to(done).accept(Decided.getDefaultInstance());
        };
    Activity activity = new Activity(Phase.STAGES, words);
    once(
        name,
        decisionAndRecords(),
        done,
        new ResumableWork<>(name, steps.size(), activity, null, List.of(done), decision));
    decided = List.of(done);
  }

  /** Takes over unchanged tiles. Those that are already painted skip all steps up to the strips. */
  private void reuseTiles(Optional<Exchange<RecordBatch>> zoneSums) {
    Exchange<PartialTile> merged = tiles;
    once(
        "List tiles to take over",
        List.of(),
        REUSED,
        (worker, none, ports) -> worker.work().readReused(ports.to(REUSED)));
    List<Exchange<?>> outputs = new ArrayList<>(List.of(merged, FRAGMENTS, AGGREGATES));
    zoneSums.ifPresent(outputs::add);
    List<Exchange<RecordBatch>> sums = zoneSums.stream().toList();
    Step.Work<Reuse> takingOver =
        (worker, reused, ports) -> {
          Reuse reuse = reused.iterator().next();
          if (reuse.getPainted()) {
            PaintedTile painted = worker.keptTiles().reusePainted(reuse);
            painted.getFragmentsList().forEach(ports.to(FRAGMENTS));
            sums.forEach(exchange -> painted.getZoneSumsList().forEach(ports.to(exchange)));
            ports.to(AGGREGATES).accept(Comparison.aggregatesOf(painted));
          } else {
            ports.to(merged).accept(worker.keptTiles().reuse(reuse));
          }
        };
    // Restoring these calls would cost as much as making them again, so they are not saved.
    steps.add(new Step<>("Take over tiles", Optional.of(REUSED), List.of(), outputs, takingOver));
  }

  private void writeOwnViews() {
    Exchange<Decided> done = Exchange.of("own views", Decided.getDefaultInstance());
    each(
        "Write own views",
        new Activity(Phase.STAGES, "writing each observer's own view"),
        records.get(0),
        List.of(),
        List.of(done),
        (worker, group, ports) -> {
          worker.ownViews().write(group.iterator().next(), ports::wrote);
          ports.to(done).accept(Decided.getDefaultInstance());
        });
    ownViews = List.of(done);
  }

  private void listTilesOfAreas() {
    Exchange<PartialTile> painted = tiles;
    once(
        "List tiles of region and zones",
        List.of(),
        painted,
        (worker, none, ports) ->
            worker
                .layers()
                .areas()
                .listTiles(
                    tile -> {
                      if (!worker.keptTiles().isAlreadyPainted(tile.getKey())) {
                        ports.to(painted).accept(tile);
                      }
                    }));
  }

  /** Measures the zones' cells outside the layers, and sorts the sums of all cells. */
  private void finishZones(int stage) {
    Exchange<Rectangle> beyond = Exchange.of("windows of zones", Rectangle.getDefaultInstance());
    once(
        "List zones beyond the layers",
        List.of(),
        beyond,
        (worker, none, ports) -> worker.layers().areas().listWindowsBeyond(ports.to(beyond)));
    each(
        "Measure zones beyond the layers",
        Activity.UNREPORTED,
        beyond,
        List.of(),
        List.of(batchesOf(stage), AGGREGATES),
        (worker, window, ports) ->
            ports
                .to(AGGREGATES)
                .accept(
                    worker
                        .layers()
                        .areas()
                        .measureBeyond(
                            Window.of(window.iterator().next()), ports.to(batchesOf(stage)))));
    sortRecords(stage);
  }

  /** Paints and stores the layers. The records of any zones count as the stage {@code stage}. */
  private void writeLayers(boolean hasZones, int stage) {
    each(
        "Paint tiles",
        new Activity(
            Phase.PAINTING,
            hasZones ? "painting the layers and measuring the zones" : "painting the layers"),
        tiles,
        decided,
        hasZones
            ? List.of(FRAGMENTS, AGGREGATES, batchesOf(stage))
            : List.of(FRAGMENTS, AGGREGATES),
        (worker, tile, ports) -> {
          // Tiles are grouped from the output of all tasks, so every task has ended by now.
          worker.stages().endTasks();
          Consumer<RecordBatch> sums = hasZones ? ports.to(batchesOf(stage)) : batch -> {};
          ports
              .to(AGGREGATES)
              .accept(worker.layers().paint(tile, ports.to(FRAGMENTS), sums, ports::wrote));
        });
    if (hasZones) {
      finishZones(stage);
    }
    steps.add(
        new Step<>(
            "List strips",
            Optional.empty(),
            List.of(),
            List.of(FRAGMENTS, AGGREGATES),
            (worker, none, ports) ->
                ports.to(AGGREGATES).accept(worker.layers().listStrips(ports.to(FRAGMENTS)))));
    each(
        "Store strips",
        new Activity(Phase.PAINTING, "storing the layers"),
        FRAGMENTS,
        List.of(),
        List.of(PARTS),
        (worker, strip, ports) ->
            ports.to(PARTS).accept(worker.layers().store(strip, ports::wrote)));
  }

  private void publish() {
    List<Exchange<?>> awaited = decisionAndRecords();
    awaited.addAll(List.of(PARTS, AGGREGATES));
    awaited.addAll(ownViews);
    List<Exchange<RecordFile>> all = List.copyOf(records);
    int position = steps.size();
    once(
        "Publish",
        awaited,
        MANIFEST,
        (worker, none, ports) -> {
          worker.progress().begin(position, new Activity(Phase.PUBLISHING, "publishing"));
          Publisher publisher = new Publisher(worker);
          Iterable<Part> parts = ports.all(PARTS);
          Aggregates aggregates = Aggregates.of(ports.all(AGGREGATES));
          Records sorted = recordsIn(worker, all, ports);
          ports
              .to(MANIFEST)
              .accept(
                  worker
                      .progress()
                      .reportingDuring(() -> publisher.publish(parts, aggregates, sorted)));
        });
  }

  private List<Exchange<?>> decisionAndRecords() {
    List<Exchange<?>> both = new ArrayList<>(decided);
    both.addAll(records);
    return both;
  }

  private static Records recordsIn(Worker worker, List<Exchange<RecordFile>> sorted, Ports ports) {
    List<RecordFile> files = new ArrayList<>();
    sorted.forEach(stage -> ports.all(stage).forEach(files::add));
    return new Records(worker.work().records(), files);
  }

  private void once(
      String name, List<Exchange<?>> awaited, Exchange<?> output, Step.Work<Message> work) {
    steps.add(new Step<>(name, Optional.empty(), awaited, List.of(output), work));
  }

  /** Adds a step that is called for each message or group, and whose calls can be resumed. */
  private <T extends Message> void each(
      String name,
      Activity activity,
      Exchange<T> input,
      List<Exchange<?>> awaited,
      List<Exchange<?>> outputs,
      Step.Work<T> work) {
    Step.Work<T> resumable =
        new ResumableWork<>(name, steps.size(), activity, input, outputs, work);
    steps.add(new Step<>(name, Optional.of(input), awaited, outputs, resumable));
  }

  private static Exchange<Task> tasksOf(int wave) {
    return Exchange.of("tasks " + wave, Task.getDefaultInstance());
  }

  private static Exchange<Border> bordersOf(int wave) {
    return Exchange.of("borders " + wave, Border.getDefaultInstance());
  }

  private static Exchange<PartialTile> tilesOf(int stage) {
    return Exchange.of("tiles " + stage, PartialTile.getDefaultInstance())
        .groupedBy(PartialTile::getKey)
        .mergedBy(Tally::merge);
  }

  private static Exchange<RecordBatch> batchesOf(int stage) {
    return Exchange.of("records " + stage, RecordBatch.getDefaultInstance())
        .groupedBy(RecordBatch::getGroup);
  }
}
