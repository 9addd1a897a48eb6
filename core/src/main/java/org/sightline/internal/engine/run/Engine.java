package org.sightline.internal.engine.run;

import java.util.Optional;
import org.sightline.internal.wire.WorkerSize;

/** Runs all steps of a plan, up to and with its publishing. */
@FunctionalInterface
public interface Engine {
  /**
   * Returns when the last step has ended.
   *
   * @throws LostJobException if steps may still be running. After any other failure, none is.
   */
  void run(Worker worker);

  /** The size of the workers, if they are other processes and can be asked. */
  default Optional<WorkerSize> workerSize() {
    return Optional.empty();
  }
}
