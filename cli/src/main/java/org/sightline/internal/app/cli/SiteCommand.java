package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.SiteOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "site",
    customSynopsis =
        "sightline site --dem DEM (--count K | --coverage PERCENT) --out DIR [OPTIONS]",
    description =
        "Choose the observer sites that together see the most, and report how far from optimal they can be.",
    footer = {
      "%nThe observers that you give are the candidate sites. If you give none, candidates are found automatically.",
      "%nExamples:",
      "  sightline site --dem dem.tif --count 10 --observer-height 25 --radius 20000 --out out",
      "  sightline site --dem dem.tif --coverage 90 --observers roads.gpkg --spacing 200 --out out",
      "  sightline site --dem dem.tif --count 3 --existing masts.csv --demand homes.gpkg --out out"
    })
final class SiteCommand extends ObserverCommand {
  @Mixin final AreaFlags areas = new AreaFlags();

  @Option(
      names = "--count",
      paramLabel = "K",
      order = 1,
      description = "Choose the K sites that together see the most.")
  Optional<Integer> count = Optional.empty();

  @Option(
      names = "--coverage",
      paramLabel = "PERCENT",
      order = 1,
      description =
          "Choose the fewest sites that together see this percentage of the demand (see --demand).")
  Optional<Double> coverage = Optional.empty();

  @Option(
      names = "--existing",
      paramLabel = "FILE",
      order = 10,
      description =
          "A file of existing sites, which are always kept and do not count towards K. May be repeated.")
  List<String> existing = new ArrayList<>();

  @Option(
      names = "--demand",
      paramLabel = "FILE",
      order = 11,
      description =
          "The places that the sites should see: a raster of weights, or polygons or points with an optional weight field. Default: the whole area of the DEM.")
  List<String> demand = new ArrayList<>();

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      order = 12,
      description =
          "Allow candidate sites only inside these polygons, or where this raster is not 0.")
  List<String> masks = new ArrayList<>();

  @Option(
      names = "--candidates",
      paramLabel = "N",
      order = 13,
      description =
          "The approximate number of candidate sites to find automatically. Default: 1000, or more for many sites or a short radius.")
  Optional<Integer> candidates = Optional.empty();

  @Override
  Job.Builder describe() {
    Job.Builder job = newJob(Job.Kind.SITE);
    areas.addTo(job);
    SiteOptions.Builder site =
        job.getSiteBuilder().addAllExisting(existing).addAllDemand(demand).addAllMask(masks);
    count.ifPresent(site::setCount);
    coverage.ifPresent(site::setCoverage);
    candidates.ifPresent(site::setCandidates);
    return job;
  }
}
