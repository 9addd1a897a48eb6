package org.sightline.internal.engine.run;

import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/** An engine in a module of its own, found as a service. */
public interface EngineProvider {
  Runner runner();

  /** Refuses options that it cannot run with. */
  Engine engine(ExecutionOptions execution);
}
