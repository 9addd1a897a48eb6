package org.sightline.internal.engine.beam;

import com.google.protobuf.Message;
import java.util.List;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.CoderRegistry;
import org.apache.beam.sdk.coders.DelegateCoder;
import org.apache.beam.sdk.coders.ListCoder;
import org.apache.beam.sdk.transforms.Combine;
import org.sightline.internal.base.tally.Merger;
import org.sightline.internal.engine.run.Exchange;

/** Merges the messages with the same key. Any order or grouping of merges gives identical bits. */
final class MergeFn<T extends Message> extends Combine.CombineFn<T, Merger<T>, T> {
  private static final long serialVersionUID = 1;

  private final Exchange<T> exchange;

  /** Creates the combiner for {@code exchange}, which must have a merge function. */
  MergeFn(Exchange<T> exchange) {
    this.exchange = exchange;
  }

  @Override
  public Merger<T> createAccumulator() {
    return new Merger<>(exchange.merge().orElseThrow());
  }

  @Override
  public Merger<T> addInput(Merger<T> merger, T message) {
    return merger.add(message);
  }

  @Override
  public Merger<T> mergeAccumulators(Iterable<Merger<T>> mergers) {
    Merger<T> all = createAccumulator();
    mergers.forEach(merger -> merger.merged().forEach(all::add));
    return all;
  }

  @Override
  public T extractOutput(Merger<T> merger) {
    return merger.merged().stream().findFirst().orElse(exchange.prototype());
  }

  @Override
  public Coder<Merger<T>> getAccumulatorCoder(CoderRegistry registry, Coder<T> input) {
    return DelegateCoder.of(ListCoder.of(input), Merger::merged, this::mergerOf);
  }

  private Merger<T> mergerOf(List<T> messages) {
    Merger<T> merger = createAccumulator();
    messages.forEach(merger::add);
    return merger;
  }
}
