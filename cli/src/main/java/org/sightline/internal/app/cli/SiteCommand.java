package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.SiteOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sightline site}. */
@Command(
    name = "site",
    customSynopsis =
        "sightline site --dem DEM (--count K | --coverage PERCENT) --out DIR [OPTIONS]",
    description = "Choose the sites that together see the most, and prove how good the choice is.",
    footer = {
      "%nAny observers are the candidates. Without them, it finds its own.",
      "%nExamples:",
      "  sightline site --dem dem.tif --count 10 --observer-height 25 --radius 20000 --out out",
      "  sightline site --dem dem.tif --coverage 90 --observers roads.gpkg --spacing 200 --out out",
      "  sightline site --dem dem.tif --count 3 --existing masts.csv --demand homes.gpkg --out out"
    })
final class SiteCommand extends JobCommand {
  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final ObserverFlags observers = new ObserverFlags();

  @Option(
      names = "--count",
      paramLabel = "K",
      order = 1,
      description = "Choose so many sites that see the most.")
  Optional<Integer> count = Optional.empty();

  @Option(
      names = "--coverage",
      paramLabel = "PERCENT",
      order = 1,
      description = "Choose the fewest sites that see this share of the demand.")
  Optional<Double> coverage = Optional.empty();

  @Option(
      names = "--existing",
      paramLabel = "FILE",
      order = 10,
      description = "Sites that are kept, and do not count in K. May be repeated.")
  List<String> existing = new ArrayList<>();

  @Option(
      names = "--demand",
      paramLabel = "FILE",
      order = 11,
      description =
          "What should be seen: a raster of weights, or polygons or points with an optional weight. Default: all of the DEM's area.")
  List<String> demand = new ArrayList<>();

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      order = 12,
      description = "Take candidates only in these polygons, or where this raster is not 0.")
  List<String> masks = new ArrayList<>();

  @Option(
      names = "--candidates",
      paramLabel = "N",
      order = 13,
      description =
          "About how many candidates to find. Default: 1000, or more for many sites or a short radius.")
  Optional<Integer> candidates = Optional.empty();

  @Override
  Job.Builder describe() {
    Job.Builder job = withObservers(Job.Kind.SITE, terrain, observers);
    SiteOptions.Builder site =
        job.getSiteBuilder().addAllExisting(existing).addAllDemand(demand).addAllMask(masks);
    count.ifPresent(site::setCount);
    coverage.ifPresent(site::setCoverage);
    candidates.ifPresent(site::setCandidates);
    return job;
  }
}
