package org.sightline.internal.engine.dataflow;

import org.sightline.internal.engine.run.Engine;
import org.sightline.internal.engine.run.EngineProvider;
import org.sightline.proto.ExecutionOptions;

/** Provides the engine for {@code --runner dataflow}. */
public final class DataflowProvider implements EngineProvider {
  @Override
  public ExecutionOptions.Runner runner() {
    return ExecutionOptions.Runner.DATAFLOW;
  }

  @Override
  public Engine engine(ExecutionOptions execution) {
    return new DataflowEngine(execution);
  }
}
