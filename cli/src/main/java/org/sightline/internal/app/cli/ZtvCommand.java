package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.North;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "ztv",
    customSynopsis =
        "sightline ztv --dem DEM (--turbines FILE | --development FILE --height M) --out DIR [OPTIONS]",
    description =
        "Map a wind or solar farm's zone of theoretical visibility: where it is seen from, and how much of it.",
    footer = {
      "%nOptional layers for --layers: vertical-angle.",
      "%nExamples:",
      "  sightline ztv --dem dtm.tif --surface dsm.tif --turbines farm.csv --radius 45000 --out out",
      "  sightline ztv --dem srtm/ --sea-level 0 --turbines offshore.gpkg --layers vertical-angle --out out",
      "  sightline ztv --dem dtm.tif --turbines all.csv --proposed Hilltop --zones villages.gpkg --viewpoints views.csv --out out",
      "  sightline ztv --dem dtm.tif --development solar.gpkg --height 3 --spacing 25 --radius 5000 --out out"
    })
final class ZtvCommand extends JobCommand {
  @Mixin final AreaFlags areas = new AreaFlags();
  @Mixin final TerrainFlags terrain = new TerrainFlags();

  @Option(
      names = "--turbines",
      paramLabel = "FILE",
      order = 2,
      description =
          "The turbines, as points with two of the fields hub_height, tip_height and rotor_diameter, and an optional farm field. May be repeated.")
  List<String> turbines = new ArrayList<>();

  @Option(
      names = "--development",
      paramLabel = "FILE",
      order = 3,
      description =
          "Polygons or lines, such as a solar farm, instead of turbines. The result is the share of them that is seen.")
  List<String> development = new ArrayList<>();

  @Option(
      names = "--height",
      paramLabel = "METRES",
      order = 3,
      description =
          "The development's height above the ground, where a feature has no height field.")
  Optional<Double> height = Optional.empty();

  @Option(
      names = "--spacing",
      paramLabel = "METRES",
      order = 3,
      description = "The distance between the samples of the development. Default: 100.")
  Optional<Double> spacing = Optional.empty();

  @Option(
      names = "--proposed",
      paramLabel = "FARM",
      order = 10,
      description =
          "The name of a proposed farm. Adds the layer cumulative, and counts only the proposed farms in the other layers. May be repeated.")
  List<String> proposed = new ArrayList<>();

  @Option(
      names = "--viewpoints",
      paramLabel = "FILE",
      order = 11,
      description = "Write to viewpoints.csv what each of these points sees of each farm.")
  List<String> viewpoints = new ArrayList<>();

  @Option(
      names = "--north",
      paramLabel = "grid|true",
      order = 25,
      description =
          "Measure the azimuths of viewpoints from grid north or true north. Default: true.")
  Optional<North> north = Optional.empty();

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
          "The CRS of turbines and viewpoints whose file declares no CRS. Give x or longitude first. Default: the DEM's CRS.")
  String crs = "";

  @Option(
      names = "--per-observer",
      order = 33,
      description = "Also write each turbine's own viewshed, in the folder observers.")
  boolean perObserver;

  @Override
  Job.Builder describe() {
    Job.Builder job = Job.newBuilder().setAnalysis(Job.Kind.ZTV);
    areas.addTo(job);
    job.getOutputBuilder().setPerObserver(perObserver);
    terrain.addTo(job);
    job.getObserversBuilder().setCrs(crs);
    job.getZtvBuilder()
        .addAllTurbines(turbines)
        .addAllDevelopment(development)
        .addAllProposed(proposed)
        .addAllViewpoints(viewpoints);
    height.ifPresent(job.getZtvBuilder()::setHeight);
    spacing.ifPresent(job.getObserversBuilder()::setSpacing);
    north.ifPresent(job.getSightBuilder()::setNorth);
    viewerHeight.ifPresent(job.getZtvBuilder()::setViewerHeight);
    return job;
  }
}
