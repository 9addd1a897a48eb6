package org.sightline.internal.engine.run;

import com.google.protobuf.Message;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.storage.Location;

/**
 * One step of a run, in a form that any engine can execute. It starts after all steps that write to
 * its {@code input} or {@code awaited} exchanges have finished.
 *
 * @param input the stream of messages to process. {@code work} is called for each message or group
 *     in it, or once with no messages if there is no input.
 * @param awaited the side inputs, which every call of {@code work} may read in full
 */
public record Step<T extends Message>(
    String name,
    Optional<Exchange<T>> input,
    List<Exchange<?>> awaited,
    List<Exchange<?>> outputs,
    Work<T> work) {

  /** A step's function. It depends only on its arguments, and is safe to retry. */
  public interface Work<T> extends Serializable {
    /** Processes one message or group. {@code messages} can be iterated only once. */
    void run(Worker worker, Iterable<T> messages, Ports ports);

    /**
     * Prepares for calls in a part of the step that may have run before, on a worker since lost.
     */
    default void rejoin(Worker worker) {}
  }

  /** The side inputs and the outputs that an engine connects to a running step. */
  public interface Ports {
    <M extends Message> Iterable<M> all(Exchange<M> awaited);

    <M extends Message> Consumer<M> to(Exchange<M> output);

    /** Declares a file that the call has written for later steps, so that it can be restored. */
    default void wrote(Location file) {}
  }
}
