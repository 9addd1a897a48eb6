package org.sightline.internal.engine.run;

import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/** The service interface through which other modules supply an {@link Engine}. */
public interface EngineProvider {
  Runner runner();

  /** Creates an engine, or throws if it does not support the given options. */
  Engine engine(ExecutionOptions execution);
}
