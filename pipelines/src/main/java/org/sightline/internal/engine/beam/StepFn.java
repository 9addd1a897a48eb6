package org.sightline.internal.engine.beam;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.sightline.internal.engine.run.Exchange;
import org.sightline.internal.engine.run.Step;

/**
 * A DoFn that runs one step of a run, using this process's {@code Worker}.
 *
 * @param <I> the type of the input elements
 * @param <T> the type of the messages in an input element
 * @param <O> the element type of the main output
 */
final class StepFn<I, T, O> extends WorkerFn<I, O> {
  private static final long serialVersionUID = 1;

  private final Step.Work<T> work;
  private final Exchange.PortableFunction<I, Iterable<T>> messagesIn;
  private final Map<String, PCollectionView<?>> awaited;
  private final TaskKeys keys;
  private transient boolean rejoined;

  /** {@code awaited} holds the side input of each awaited {@link Exchange}, keyed by its name. */
  StepFn(
      String workFolder,
      Step.Work<T> work,
      Exchange.PortableFunction<I, Iterable<T>> messagesIn,
      Map<String, PCollectionView<?>> awaited,
      TaskKeys keys) {
    super(workFolder);
    this.work = work;
    this.messagesIn = messagesIn;
    this.awaited = awaited;
    this.keys = keys;
  }

  static <M extends Message> TupleTag<KV<ByteString, M>> tagOf(Exchange<M> exchange) {
    return new TupleTag<>(exchange.name());
  }

  @ProcessElement
  public void run(ProcessContext context) {
    if (!rejoined) {
      work.rejoin(worker());
      rejoined = true;
    }
    work.run(worker(), messagesIn.apply(context.element()), new BeamPorts(context));
  }

  private final class BeamPorts implements Step.Ports {
    private final ProcessContext context;

    BeamPorts(ProcessContext context) {
      this.context = context;
    }

    @Override
    @SuppressWarnings("unchecked") // The view stored under an exchange's name has its type.
    public <M extends Message> Iterable<M> all(Exchange<M> exchange) {
      Iterable<KV<ByteString, M>> all =
          (Iterable<KV<ByteString, M>>)
              context.sideInput(requireNonNull(awaited.get(exchange.name())));
      return () -> StreamSupport.stream(all.spliterator(), false).map(KV::getValue).iterator();
    }

    @Override
    public <M extends Message> Consumer<M> to(Exchange<M> output) {
      TupleTag<KV<ByteString, M>> tag = tagOf(output);
      if (output.isGrouped() || output.merge().isPresent()) {
        return message -> context.output(tag, KV.of(output.keyOf(message), message));
      }
      Supplier<ByteString> inTurn = keys.sequence(0);
      return message -> context.output(tag, KV.of(inTurn.get(), message));
    }
  }
}
