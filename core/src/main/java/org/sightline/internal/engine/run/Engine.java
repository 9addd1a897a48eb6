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

  /**
   * Returns the heap size and thread count of a worker, or empty if the workers run in this process
   * or cannot be queried.
   */
  default Optional<WorkerSize> workerSize() {
    return Optional.empty();
  }
}
