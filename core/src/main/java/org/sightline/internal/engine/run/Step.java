package org.sightline.internal.engine.run;

import com.google.protobuf.Message;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One step of a run, as any engine can run it. It begins when every step that gives to its input
 * and to what it awaits has ended.
 *
 * @param input its work is called for each message or group of this. If it is empty, the work is
 *     called once, with no message.
 * @param awaited every call may read all of these
 */
public record Step<T extends Message>(
    String name,
    Optional<Exchange<T>> input,
    List<Exchange<?>> awaited,
    List<Exchange<?>> outputs,
    Work<T> work) {

  /** What a step does. It depends only on its arguments, and is safe to repeat. */
  public interface Work<T> extends Serializable {
    /** The messages may be iterated only once. */
    void run(Worker worker, Iterable<T> messages, Ports ports);
  }

  /** How an engine lets a step's work at the exchanges that the step names. */
  public interface Ports {
    <M extends Message> Iterable<M> all(Exchange<M> awaited);

    <M extends Message> Consumer<M> to(Exchange<M> output);
  }
}
