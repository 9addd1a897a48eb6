package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.proto.Job;
import org.sightline.proto.OutputOptions;
import picocli.CommandLine.Option;

/** The options for where and how a result is written. Those not given keep the job's settings. */
final class OutputFlags {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 4,
      description =
          "The folder for the result. This and any other path may begin with gs:// or s3://, and an input with http:// or https://.")
  Optional<String> folder = Optional.empty();

  @Option(
      names = "--layers",
      paramLabel = "LAYER",
      split = ",",
      order = 50,
      description = "Optional layers to write as well, separated by commas.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--export",
      paramLabel = "FORMAT",
      split = ",",
      order = 50,
      description =
          "Also export the result: gpkg or geojson for polygons of the visible area, kmz for Google Earth, or stac for a STAC item.")
  List<String> exports = new ArrayList<>();

  @Option(
      names = "--keep-columns",
      order = 50,
      description =
          "Copy the other columns of the input tables to the end of the tables of observers, targets, viewpoints and zones.")
  boolean keepColumns;

  @Option(
      names = "--overwrite",
      order = 51,
      description = "Replace an earlier result in the output folder.")
  boolean overwrite;

  @Option(
      names = "--series",
      order = 52,
      description =
          "Write each run to a new subfolder, and recompute only what has changed since the previous run.")
  boolean series;

  @Option(
      names = "--keep",
      paramLabel = "N",
      order = 53,
      description = "Like --series, but keep only the last N runs.")
  Optional<Integer> keep = Optional.empty();

  @Option(
      names = "--max-loss",
      paramLabel = "PERCENT",
      order = 53,
      description =
          "In a series: if a run loses more than this share of the previous run's visible area or links, it is kept but does not become the latest, and the exit status is 3.")
  Optional<Double> maxLoss = Optional.empty();

  @Option(
      names = "--dry-run",
      order = 54,
      description =
          "Check the job, and estimate its time, memory and disk space, without writing anything.")
  boolean dryRun;

  @Option(
      names = "--json",
      order = 54,
      description =
          "Print the manifest in place of the summary or, with --dry-run, the estimates as JSON.")
  boolean json;

  @Option(
      names = "--print-job",
      order = 54,
      description = "Print the job as JSON for 'sightline run', without running it.")
  boolean printJob;

  void addTo(Job.Builder job) {
    OutputOptions.Builder output = job.getOutputBuilder();
    folder.ifPresent(output::setFolder);
    layers.forEach(layer -> output.addLayers(layer.strip().toLowerCase(Locale.ROOT)));
    exports.forEach(format -> output.addExports(format.strip().toLowerCase(Locale.ROOT)));
    output.setOverwrite(output.getOverwrite() || overwrite);
    output.setKeepColumns(output.getKeepColumns() || keepColumns);
    if (series || keep.isPresent()) {
      output.setSeries(
          output.getSeries().toBuilder().setKeep(keep.orElse(output.getSeries().getKeep())));
    }
    if (maxLoss.isPresent()) {
      Checks.require(
          output.hasSeries(),
          "--max-loss compares a run with the previous one of a series. Add --series or --keep.");
      output.getSeriesBuilder().setMaxLoss(maxLoss.get());
    }
  }
}
