package org.sightline.internal.engine.run;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.Plan;

/** Runs a plan's steps in sequence in this JVM, each step on several threads. */
public final class LocalEngine implements Engine {
  private static final long MAX_SHUFFLE_BYTES = 256 << 20;

  @Override
  public void run(Worker worker) {
    Plan plan = worker.plan();
    Resources resources = Resources.of(plan.getJob().getExecution());
    List<Step<?>> steps = Steps.of(plan.getJob(), plan.getWaves());
    try (Shuffles shuffles = new Shuffles(bufferBytes())) {
      for (int i = 0; i < steps.size(); i++) {
        run(steps.get(i), worker, shuffles, resources.parallelism());
        shuffles.keepOnlyFor(steps.subList(i + 1, steps.size()));
      }
    }
  }

  /** Returns the size of an exchange's messages beyond which they are kept on the disk. */
  static long bufferBytes() {
    return Math.min(MAX_SHUFFLE_BYTES, HeapShare.SHUFFLE.bytes());
  }

  private static <T extends Message> void run(
      Step<T> step, Worker worker, Shuffles shuffles, int threads) {
    List<Iterable<T>> calls =
        step.input().map(input -> shuffles.of(input).groups()).orElse(List.of(List.of()));
    Concurrently.forEach(calls, threads, messages -> step.work().run(worker, messages, shuffles));
  }

  /** The messages that wait between steps, in one buffer for each {@link Exchange}. */
  private static final class Shuffles implements Step.Ports, AutoCloseable {
    private final Map<String, Shuffle<?>> byName = new ConcurrentHashMap<>();
    private final long bytesEach;

    Shuffles(long bytesEach) {
      this.bytesEach = bytesEach;
    }

    @SuppressWarnings("unchecked") // Exchanges with the same name have the same message type.
    <M extends Message> Shuffle<M> of(Exchange<M> exchange) {
      return (Shuffle<M>)
          byName.computeIfAbsent(exchange.name(), name -> new Shuffle<>(exchange, bytesEach));
    }

    @Override
    public <M extends Message> Iterable<M> all(Exchange<M> awaited) {
      return of(awaited).all();
    }

    @Override
    public <M extends Message> Consumer<M> to(Exchange<M> output) {
      return of(output)::add;
    }

    /** Frees the buffered messages that none of the given steps will read. */
    void keepOnlyFor(List<Step<?>> steps) {
      Set<String> unread = new HashSet<>(byName.keySet());
      for (Step<?> step : steps) {
        step.input().ifPresent(input -> unread.remove(input.name()));
        step.awaited().forEach(awaited -> unread.remove(awaited.name()));
      }
      unread.forEach(name -> requireNonNull(byName.remove(name)).close());
    }

    @Override
    public void close() {
      keepOnlyFor(List.of());
    }
  }
}
