package org.sightline.internal.engine.beam;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.sightline.BadInputException;
import org.sightline.proto.ExecutionOptions;

/** Parses the Beam options that a job passes through to its runner. */
public final class BeamOptions {
  private BeamOptions() {}

  /**
   * Parses the job's Beam options, adding each of {@code defaults} that the job does not set.
   *
   * @param defaults options in the form {@code --name=value}
   */
  public static PipelineOptions parse(ExecutionOptions execution, List<String> defaults) {
    List<String> arguments = new ArrayList<>(execution.getBeamOptionsList());
    for (String fallback : defaults) {
      String name = fallback.substring(0, fallback.indexOf('=') + 1);
      if (execution.getBeamOptionsList().stream().noneMatch(given -> given.startsWith(name))) {
        arguments.add(fallback);
      }
    }
    try {
      return PipelineOptionsFactory.fromArgs(arguments.toArray(String[]::new)).create();
    } catch (IllegalArgumentException e) {
      Matcher unknown =
          Pattern.compile("missing a property named '(.*?)'")
              .matcher(String.valueOf(e.getMessage()));
      String given = String.join(" ", execution.getBeamOptionsList());
      throw new BadInputException(
          unknown.find()
              ? "--" + unknown.group(1) + " is an option of neither Sightline nor Beam. See --help."
              : "Beam cannot use the options " + given + ": " + e.getMessage(),
          e);
    }
  }
}
