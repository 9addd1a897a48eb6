package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sightline ztv}. */
@Command(
    name = "ztv",
    customSynopsis = "sightline ztv --dem DEM --turbines FILE --out DIR [OPTIONS]",
    description = "Map who sees a wind farm from the ground, and how much of it.",
    footer = {
      "%nFurther layers: vertical-angle.",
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
          "Points with two of hub_height, tip_height and rotor_diameter, and perhaps farm. May be repeated.")
  List<String> turbines = new ArrayList<>();

  @Option(
      names = "--viewer-height",
      paramLabel = "METRES",
      order = 20,
      description = "The viewers' eyes above the ground. Default: 2.")
  Optional<Double> viewerHeight = Optional.empty();

  @Option(
      names = "--observer-crs",
      paramLabel = "CRS",
      order = 24,
      description = "The CRS of turbines that name none, with x or longitude first.")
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
