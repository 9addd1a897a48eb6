package org.sightline.internal.engine.beam;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.transforms.Values;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.sightline.internal.engine.run.Exchange;
import org.sightline.internal.engine.run.Step;
import org.sightline.internal.engine.run.Steps;
import org.sightline.proto.Manifest;

/** Adds a run's {@link Steps} to a pipeline: a ParDo for each, and shuffles between them. */
final class RunSteps {
  private final String workFolder;
  private final Function<String, PCollection<?>> start;

  // By each Exchange's name: the collections written to it, its messages after merging by key, and
  // its side-input view.
  private final Map<String, List<PCollection<?>>> messagesByExchange = new HashMap<>();
  private final Map<String, PCollection<?>> mergedByExchange = new HashMap<>();
  private final Map<String, PCollectionView<?>> views = new HashMap<>();

  /**
   * Prepares to add the steps of the run with this work folder.
   *
   * @param start given the name of a step that has no input, returns the collection that triggers
   *     the step. That collection's single element appears once the run's plan is stored.
   */
  RunSteps(String workFolder, Function<String, PCollection<?>> start) {
    this.workFolder = workFolder;
    this.start = start;
  }

  /** Adds messages to an {@link Exchange}. Call this before adding any step that reads it. */
  <T extends Message> RunSteps addMessages(
      Exchange<T> exchange, PCollection<KV<ByteString, T>> messages) {
    messagesByExchange
        .computeIfAbsent(exchange.name(), name -> new ArrayList<>())
        .add(messages.setCoder(Coders.keyed(exchange)));
    return this;
  }

  /** Adds all steps, and returns the manifest that the last step outputs. */
  PCollection<Manifest> addAll(List<Step<?>> steps) {
    steps.forEach(this::add);
    return flattened(Steps.MANIFEST).apply("Manifest", Values.create());
  }

  private <T extends Message> void add(Step<T> step) {
    if (step.input().isEmpty()) {
      apply(step, start.apply(step.name()), element -> List.of());
      return;
    }
    Exchange<T> input = step.input().get();
    if (input.merge().isPresent()) {
      apply(step, merged(input), merged -> List.of(merged.getValue()));
    } else if (input.isGrouped()) {
      apply(
          step, flattened(input).apply("Group " + input.name(), GroupByKey.create()), KV::getValue);
    } else {
      apply(
          step,
          flattened(input).apply("Share out " + input.name(), Reshuffle.of()),
          one -> List.of(one.getValue()));
    }
  }

  private <I, T extends Message> void apply(
      Step<T> step, PCollection<I> elements, Exchange.PortableFunction<I, Iterable<T>> messagesIn) {
    Map<String, PCollectionView<?>> awaited = new TreeMap<>();
    step.awaited().forEach(exchange -> awaited.put(exchange.name(), view(exchange)));
    List<TupleTag<?>> tags = new ArrayList<>();
    step.outputs().forEach(output -> tags.add(StepFn.tagOf(output)));
    TaskKeys keys = TaskKeys.of(elements.getPipeline().getOptions());
    PCollectionTuple outputs =
        elements.apply(
            step.name(),
            ParDo.of(new StepFn<I, T, Object>(workFolder, step.work(), messagesIn, awaited, keys))
                .withSideInputs(awaited.values())
                .withOutputTags(
                    new TupleTag<>(tags.get(0).getId()),
                    TupleTagList.of(tags.subList(1, tags.size()))));
    step.outputs().forEach(output -> addMessagesFrom(outputs, output));
  }

  private <T extends Message> void addMessagesFrom(PCollectionTuple outputs, Exchange<T> exchange) {
    addMessages(exchange, outputs.get(StepFn.tagOf(exchange)));
  }

  private <T extends Message> PCollectionView<?> view(Exchange<T> exchange) {
    return views.computeIfAbsent(
        exchange.name(),
        name ->
            (exchange.merge().isPresent() ? merged(exchange) : flattened(exchange))
                .apply("All " + name, View.asIterable()));
  }

  @SuppressWarnings("unchecked") // Collections stored under an exchange's name have its type.
  private <T extends Message> PCollection<KV<ByteString, T>> merged(Exchange<T> exchange) {
    return (PCollection<KV<ByteString, T>>)
        mergedByExchange.computeIfAbsent(
            exchange.name(),
            name ->
                flattened(exchange)
                    .apply(
                        "Merge " + name, Combine.<ByteString, T, T>perKey(new MergeFn<>(exchange)))
                    .setCoder(Coders.keyed(exchange)));
  }

  @SuppressWarnings("unchecked") // Collections stored under an exchange's name have its type.
  private <T extends Message> PCollection<KV<ByteString, T>> flattened(Exchange<T> exchange) {
    List<PCollection<KV<ByteString, T>>> all = new ArrayList<>();
    requireNonNull(messagesByExchange.get(exchange.name()))
        .forEach(each -> all.add((PCollection<KV<ByteString, T>>) each));
    return all.size() == 1
        ? all.get(0)
        : PCollectionList.of(all).apply("Join " + exchange.name(), Flatten.pCollections());
  }
}
