package org.sightline.internal.app.cli;

import java.util.List;
import java.util.ServiceLoader;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.OptionalJars;
import org.sightline.internal.engine.beam.BeamOptions;
import org.sightline.internal.engine.beam.FlinkEngine;
import org.sightline.internal.engine.run.Engine;
import org.sightline.internal.engine.run.EngineProvider;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/** Creates the engine that a job asks for, without loading the other engines' classes. */
final class Engines {
  private Engines() {}

  static Engine of(ExecutionOptions execution) {
    // Beam discovers its options and file systems only once, so add the cloud jars before it does.
    if (execution.getRunner() == Runner.DATAFLOW
        || execution.getBeamOptionsList().stream().anyMatch(option -> option.contains("gs://"))) {
      OptionalJars.CLOUD.add();
    }
    if (execution.getRunner() == Runner.LOCAL) {
      if (execution.getBeamOptionsCount() > 0) {
        // The local engine ignores Beam options. Parse them anyway, so that a mistyped Sightline
        // option is rejected and not mistaken for a Beam option.
        OptionalJars.FLINK.add();
        BeamOptions.parse(execution, List.of());
      }
      return new LocalEngine();
    }
    if (execution.getRunner() == Runner.FLINK) {
      OptionalJars.FLINK.add();
      return new FlinkEngine(execution);
    }
    for (EngineProvider provider : ServiceLoader.load(EngineProvider.class)) {
      if (provider.runner() == execution.getRunner()) {
        return provider.engine(execution);
      }
    }
    throw new BadInputException(
        "This runner needs sightline-cloud on the class path. Start Sightline with the 'sightline' launcher script.");
  }
}
