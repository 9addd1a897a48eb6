package org.sightline.internal.engine.run;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.resume.CheckpointReader;
import org.sightline.internal.engine.resume.CheckpointWriter.Recording;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.ProgressReport.Phase;
import org.sightline.internal.wire.Task;

/**
 * A step's function that restores each call from a checkpoint if it can, and otherwise makes the
 * call and saves its output. It also reports the step's progress.
 *
 * @param position the step's place among the run's steps
 * @param input the step's input, or null if the step is called once
 */
record ResumableWork<T extends Message>(
    String step,
    int position,
    Activity activity,
    @Nullable Exchange<T> input,
    List<Exchange<?>> outputs,
    Step.Work<T> work)
    implements Step.Work<T> {

  @Override
  public void rejoin(Worker worker) {
    if (worker.plan().hasResume() && Resources.areRemote(worker.plan().getJob().getExecution())) {
      worker.savedCalls().addOwnCalls(step);
    }
  }

  @Override
  public void run(Worker worker, Iterable<T> messages, Step.Ports ports) {
    worker.progress().begin(position, activity);
    boolean saving = worker.checkpoints().isSaving();
    if (saving || worker.savedCalls().hasCallsOf(step)) {
      restoreOrRun(worker, messages.iterator(), ports, saving);
    } else {
      work.run(worker, messages, ports);
    }
    if (activity.phase() == Phase.PAINTING
        && input != null
        && input.prototype() instanceof PartialTile) {
      worker.progress().countPaintedTile();
    }
  }

  private void restoreOrRun(Worker worker, Iterator<T> messages, Step.Ports ports, boolean saving) {
    Optional<T> first = messages.hasNext() ? Optional.of(messages.next()) : Optional.empty();
    ByteString key = first.map(this::keyOf).orElse(ByteString.EMPTY);
    Map<String, CheckpointReader.MessageSink> sinks = new HashMap<>();
    outputs.forEach(output -> sinks.put(output.name(), sinkFor(output, ports)));
    if (worker
        .savedCalls()
        .restore(step, key, (name, bytes) -> requireNonNull(sinks.get(name)).accept(name, bytes))) {
      return;
    }
    Iterable<T> all = () -> withFirst(first, messages);
    if (!saving) {
      work.run(worker, all, ports);
      return;
    }
    long taskWork = first.orElse(null) instanceof Task task ? task.getWork() : 0;
    Recording recording = worker.checkpoints().begin(step, key, taskWork);
    work.run(worker, all, new RecordingPorts(ports, recording));
    recording.finish();
  }

  /** Identifies a call by the key of its group, or else by a digest of its only message. */
  private ByteString keyOf(T first) {
    return requireNonNull(input).isGrouped()
        ? input.keyOf(first)
        : ByteString.copyFrom(Fingerprints.newDigest().digest(first.toByteArray()));
  }

  private static <M extends Message> CheckpointReader.MessageSink sinkFor(
      Exchange<M> output, Step.Ports ports) {
    Consumer<M> messages = ports.to(output);
    return (name, bytes) -> messages.accept(output.parse(bytes));
  }

  private static <T> Iterator<T> withFirst(Optional<T> first, Iterator<T> rest) {
    Iterator<T> head = first.stream().iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return head.hasNext() || rest.hasNext();
      }

      @Override
      public T next() {
        return head.hasNext() ? head.next() : rest.next();
      }
    };
  }

  private record RecordingPorts(Step.Ports ports, Recording recording) implements Step.Ports {
    @Override
    public <M extends Message> Iterable<M> all(Exchange<M> awaited) {
      return ports.all(awaited);
    }

    @Override
    public <M extends Message> Consumer<M> to(Exchange<M> output) {
      return ports.to(output).andThen(message -> recording.add(output.name(), message));
    }

    @Override
    public void wrote(Location file) {
      recording.addFile(file);
    }
  }
}
