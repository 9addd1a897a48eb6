package org.sightline.internal.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.estimate.InputVolume;
import org.sightline.internal.engine.estimate.ProcessUsage;
import org.sightline.internal.engine.resume.SameWork;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Estimate;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;

/**
 * What a job would read and cost, as {@code --dry-run} reports it.
 *
 * @param inputs the files that would be read, each with the size of the part that is read
 * @param coreSeconds the processor time of the whole run, on cores like this machine's
 * @param seconds the time on the clock, without any waiting for a network
 * @param memoryBytes the peak memory of one process that computes
 * @param temporaryBytes the room that is needed in TMPDIR, or on all of a cluster's disks together
 * @param workBytes the room that is needed in the output folder during the run, besides the result
 */
public record DryRun(
    Plan plan,
    List<Fingerprint> inputs,
    double coreSeconds,
    double seconds,
    double memoryBytes,
    double temporaryBytes,
    double workBytes) {
  // The processor time of the JVM's start, and of compiling the code that follows the tasks.
  private static final double JVM_SECONDS = 1;
  // What a Beam engine adds: its start, its time for each shuffled byte, and its own memory.
  private static final double ENGINE_SECONDS = 7;
  private static final double ENGINE_SECONDS_PER_BYTE = 4e-9;
  private static final double ENGINE_BYTES = 400e6;
  private static final double PUBLISHING_BYTES = 100e6;

  /**
   * Checks and plans a job, and times samples of its tasks. It writes only temporary files.
   *
   * @return the estimates, or empty if the job's series is up to date and a run would do nothing
   */
  public static Optional<DryRun> of(
      Job job, Function<ExecutionOptions, Engine> engine, Listener listener) {
    long startedNanos = System.nanoTime();
    double processorBefore = ProcessUsage.processorSeconds();
    Planner planner = new Planner(job, listener::note, true);
    Optional<Plan> planned;
    try (RunWatch unused = new RunWatch(listener)) {
      planned = planner.planFor(engine);
    }
    if (planned.isEmpty()) {
      return Optional.empty();
    }
    try {
      double planning =
          ProcessUsage.processorSeconds() - processorBefore - planner.samplingSeconds();
      double onTheClock = (double) (System.nanoTime() - startedNanos) / 1e9;
      DryRun result = of(planned.get(), Math.max(0, planning), onTheClock);
      ExecutionOptions execution = planned.get().getJob().getExecution();
      if (execution.getBeamOptionsCount() > 0 || execution.getRunner() == Runner.DATAFLOW) {
        // Creating the engine checks its options.
        var unused = engine.apply(execution);
      }
      return Optional.of(result.withWarningsOfRoom(listener));
    } finally {
      planner.discard();
    }
  }

  private static DryRun of(Plan plan, double planningSeconds, double dryRunSeconds) {
    Estimate estimate = plan.getEstimate();
    ExecutionOptions execution = plan.getJob().getExecution();
    boolean local = execution.getRunner() == Runner.LOCAL;
    double shuffled = estimate.getShuffleBytes();
    double buffered = Math.min(shuffled, (double) LocalEngine.bufferBytes());
    double starting = JVM_SECONDS + (local ? 0 : ENGINE_SECONDS);
    double serial = estimate.getStageSeconds() + estimate.getPublishSeconds();
    double parallel =
        estimate.getTaskSeconds() * (1 - SameWork.finishedShare(plan))
            + estimate.getPaintSeconds()
            + (local ? 0 : ENGINE_SECONDS_PER_BYTE * shuffled);
    int machineCores = Runtime.getRuntime().availableProcessors();
    double seconds =
        Math.min(dryRunSeconds, planningSeconds / 2)
            + starting / 2
            + serial
            + parallel
                / Math.min(
                    RunnerChoice.coresOf(plan), Math.max(machineCores, plan.getMostTasksAtOnce()));
    List<Eye> eyes = new ArrayList<>();
    Scene.eyesFile(Location.of(plan.getWorkFolder())).readEach(Eye.parser(), eyes::add);
    return new DryRun(
        plan,
        InputVolume.of(plan, eyes),
        planningSeconds + starting + serial + parallel,
        seconds,
        (double) ProcessUsage.peakMemoryBytes()
            + PUBLISHING_BYTES
            + 2 * buffered
            + (local ? 0 : ENGINE_BYTES),
        (local ? shuffled - buffered : shuffled) + estimate.getScratchBytes(),
        estimate.getOutputBytes() + (plan.hasResume() ? shuffled + estimate.getOutputBytes() : 0));
  }

  /** Warns of each disk of this machine that is expected to be too small for the run. */
  private DryRun withWarningsOfRoom(Listener listener) {
    Plan.Builder warned = plan.toBuilder();
    Location out = Location.of(plan.getJob().getOutput().getFolder());
    boolean remote = Resources.areRemote(plan.getJob().getExecution());
    Stream.of(
            lackOfRoom(
                TemporaryFiles.parent(),
                remote ? 0 : temporaryBytes,
                "Set TMPDIR to a folder with more room."),
            lackOfRoom(
                out,
                workBytes + plan.getEstimate().getOutputBytes(),
                "Make room, or give another --out."))
        .flatMap(Optional::stream)
        .forEach(
            warning -> {
              warned.addNotes(warning);
              listener.note(warning);
            });
    return new DryRun(
        warned.build(), inputs, coreSeconds, seconds, memoryBytes, temporaryBytes, workBytes);
  }

  static Optional<String> lackOfRoom(Location folder, double bytes, String remedy) {
    double free = folder.freeBytes();
    return bytes <= free
        ? Optional.empty()
        : Optional.of(
            "The run needs about %s in %s, which has room for %s. %s"
                .formatted(
                    Numbers.megabytes(Numbers.significant(bytes, 2)),
                    folder,
                    Numbers.megabytes(free),
                    remedy));
  }

  public long inputBytes() {
    return inputs.stream().mapToLong(Fingerprint::getSize).sum();
  }

  /** Returns the number of cores that {@link #seconds} assumes. */
  public int cores() {
    return RunnerChoice.coresOf(plan);
  }
}
