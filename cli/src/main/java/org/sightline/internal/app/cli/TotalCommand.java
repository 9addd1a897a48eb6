package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TotalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "total",
    customSynopsis = "sightline total --dem DEM --out DIR [OPTIONS]",
    description = "Measure the area and the volume of air that are visible from every cell.",
    footer = {
      "%nOptional layers for --layers: horizon-distance, openness, sky-view.",
      "%nExamples:",
      "  sightline total --dem dem.tif --out out",
      "  sightline total --dem dem.tif --sectors auto --out out",
      "  sightline total --dem dem.tif --observer-height 25 --radius 20000 --mask sites.gpkg --out out"
    })
final class TotalCommand extends JobCommand {
  @Mixin final AreaFlags areas = new AreaFlags();
  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final HeightFlags heights = new HeightFlags();

  @Option(
      names = "--sectors",
      paramLabel = "N|auto",
      converter = Sectors.OfTotal.class,
      order = 10,
      description =
          "The number of directions to trace from each cell. auto traces 90, and more between two that differ, which is faster. Default: 360.")
  Optional<TotalOptions> sectors = Optional.empty();

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      order = 11,
      description =
          "Compute the view only from cells inside these polygons, or where this raster is not 0.")
  List<String> masks = new ArrayList<>();

  @Option(
      names = "--observer-crs",
      paramLabel = "CRS",
      order = 30,
      description = "The CRS of a box in --region. Default: the DEM's CRS.")
  Optional<String> crs = Optional.empty();

  @Override
  Job.Builder describe() {
    Job.Builder job = Job.newBuilder().setAnalysis(Kind.TOTAL);
    areas.addTo(job);
    terrain.addTo(job);
    heights.addTo(job);
    crs.ifPresent(given -> job.getObserversBuilder().setCrs(given));
    TotalOptions.Builder total = job.getTotalBuilder();
    PathLists.set(masks, total::setMask, total::addMoreMasks);
    sectors.ifPresent(total::mergeFrom);
    return job;
  }
}
