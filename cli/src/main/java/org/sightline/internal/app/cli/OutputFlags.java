package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.OutputOptions;
import picocli.CommandLine.Option;

/** Where a result goes. What is not given leaves the job as it is. */
final class OutputFlags {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 4,
      description = "The folder for the result. Any path may be gs://.")
  Optional<String> folder = Optional.empty();

  @Option(
      names = "--layers",
      paramLabel = "LAYER",
      split = ",",
      order = 50,
      description = "Further layers to write.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--export",
      paramLabel = "FORMAT",
      split = ",",
      order = 50,
      description =
          "Also write gpkg or geojson, with polygons of what is seen, or kmz for Google Earth.")
  List<String> exports = new ArrayList<>();

  @Option(
      names = "--overwrite",
      order = 51,
      description = "Replace a result that is already there.")
  boolean overwrite;

  @Option(
      names = "--series",
      order = 52,
      description = "Give each run a folder of its own, and compute only what has changed.")
  boolean series;

  @Option(
      names = "--keep",
      paramLabel = "N",
      order = 53,
      description = "Make it a series that keeps its last N runs.")
  Optional<Integer> keep = Optional.empty();

  @Option(
      names = "--print-job",
      order = 54,
      description = "Print the job as JSON for 'sightline run', and stop.")
  boolean printJob;

  void addTo(Job.Builder job) {
    OutputOptions.Builder output = job.getOutputBuilder();
    folder.ifPresent(output::setFolder);
    layers.forEach(layer -> output.addLayers(layer.strip().toLowerCase(Locale.ROOT)));
    exports.forEach(format -> output.addExports(format.strip().toLowerCase(Locale.ROOT)));
    output.setOverwrite(output.getOverwrite() || overwrite);
    if (series || keep.isPresent()) {
      output.setSeries(
          output.getSeries().toBuilder().setKeep(keep.orElse(output.getSeries().getKeep())));
    }
  }
}
