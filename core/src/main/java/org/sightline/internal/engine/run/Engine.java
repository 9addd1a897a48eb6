package org.sightline.internal.engine.run;

import java.util.Optional;
import org.sightline.internal.wire.WorkerSize;

/** Runs all steps of a plan, including the final one that publishes the result. */
@FunctionalInterface
public interface Engine {
  /**
   * Runs the worker's plan, and blocks until its last step has finished.
   *
   * @throws LostJobException if steps may still be running. Other exceptions mean all have stopped.
   */
  void run(Worker worker);

  /** Returns a worker's heap and threads, or empty if it runs in this JVM or cannot be queried. */
  default Optional<WorkerSize> workerSize() {
    return Optional.empty();
  }
}
