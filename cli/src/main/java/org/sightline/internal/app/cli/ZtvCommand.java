package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "ztv",
    customSynopsis = "sightline ztv --dem DEM --turbines FILE --out DIR [OPTIONS]",
    description =
        "Map a wind farm's zone of theoretical visibility: where it is seen from, and how much of it.",
    footer = {
      "%nOptional layers for --layers: vertical-angle.",
      "%nExamples:",
      "  sightline ztv --dem dtm.tif --surface dsm.tif --turbines farm.csv --radius 45000 --out out",
      "  sightline ztv --dem srtm/ --sea-level 0 --turbines offshore.gpkg --layers vertical-angle --out out"
    })
final class ZtvCommand extends JobCommand {
  @Mixin final TerrainFlags terrain = new TerrainFlags();

  @Option(
      names = "--turbines",
      paramLabel = "FILE",
      required = true,
      order = 2,
      description =
          "The turbines, as points with two of the fields hub_height, tip_height and rotor_diameter, and an optional farm field. May be repeated.")
  List<String> turbines = new ArrayList<>();

  @Option(
      names = "--viewer-height",
      paramLabel = "METRES",
      order = 20,
      description = "The height of the viewers' eyes above the ground. Default: 2.")
  Optional<Double> viewerHeight = Optional.empty();

  @Option(
      names = "--observer-crs",
      paramLabel = "CRS",
      order = 24,
      description =
          "The CRS of turbines whose file declares no CRS. Give x or longitude first. Default: the DEM's CRS.")
  String crs = "";

  @Override
  Job.Builder describe() {
    Job.Builder job = Job.newBuilder().setAnalysis(Job.Kind.ZTV);
    terrain.addTo(job);
    job.getObserversBuilder().setCrs(crs);
    job.getZtvBuilder().addAllTurbines(turbines);
    viewerHeight.ifPresent(job.getZtvBuilder()::setViewerHeight);
    return job;
  }
}
