package org.sightline.internal.app.cli;

import java.util.Optional;
import org.sightline.proto.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sightline horizon}. */
@Command(
    name = "horizon",
    customSynopsis = "sightline horizon --dem DEM OBSERVERS --out DIR [OPTIONS]",
    description = "Find the skyline around each observer: its angle, and the place that makes it.",
    footer = {
      "%n--export pvgis writes each observer's horizon as a file for PVGIS.",
      "%nExamples:",
      "  sightline horizon --dem dem.tif --observer 495005,3095005 --out out",
      "  sightline horizon --dem srtm --observers roofs.csv --sectors 72 --export pvgis --out out"
    })
final class HorizonCommand extends JobCommand {
  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final ObserverFlags observers = new ObserverFlags();

  @Option(
      names = "--sectors",
      paramLabel = "N",
      order = 10,
      description = "How many rays leave each observer. Default: 360.")
  Optional<Integer> sectors = Optional.empty();

  @Override
  Job.Builder describe() {
    Job.Builder job = withObservers(Job.Kind.HORIZON, terrain, observers);
    sectors.ifPresent(job.getHorizonBuilder()::setSectors);
    return job;
  }
}
