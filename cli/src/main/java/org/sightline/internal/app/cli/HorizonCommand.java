package org.sightline.internal.app.cli;

import java.util.Optional;
import org.sightline.proto.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "horizon",
    customSynopsis = "sightline horizon --dem DEM OBSERVERS --out DIR [OPTIONS]",
    description =
        "Find the elevation angle and the location of the skyline all around each observer.",
    footer = {
      "%n--export pvgis writes each observer's horizon as a file for PVGIS.",
      "%nExamples:",
      "  sightline horizon --dem dem.tif --observer 495005,3095005 --out out",
      "  sightline horizon --dem srtm --observers roofs.csv --sectors 72 --export pvgis --out out"
    })
final class HorizonCommand extends ObserverCommand {

  @Option(
      names = "--sectors",
      paramLabel = "N",
      converter = Sectors.OfHorizon.class,
      order = 10,
      description = "The number of directions to trace from each observer. Default: 360.")
  Optional<Integer> sectors = Optional.empty();

  @Override
  Job.Builder describe() {
    Job.Builder job = newJob(Job.Kind.HORIZON);
    sectors.ifPresent(job.getHorizonBuilder()::setSectors);
    return job;
  }
}
