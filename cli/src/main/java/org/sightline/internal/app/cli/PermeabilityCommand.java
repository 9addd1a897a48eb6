package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.PermeabilityOptions;
import org.sightline.proto.PermeabilityOptions.Season;
import org.sightline.proto.PermeabilityOptions.Stacking;
import org.sightline.proto.PermeabilityOptions.TargetOn;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "permeability",
    customSynopsis = "sightline permeability --dem DEM OBSERVERS VEGETATION --out DIR [OPTIONS]",
    description =
        "Find the probability that each cell is visible, given vegetation or errors in the DEM.",
    footer = {
      "%nExamples:",
      "  sightline permeability --dem dem.tif --observer 500,700 --canopy chm.tif --permeability 30 --out out",
      "  sightline permeability --dem dem.tif --observer 500,700 --plants trees.csv --species-table species.csv --season winter --out out",
      "  sightline permeability --dem dem.tif --observer 500,700 --dem-sd 2 --dem-correlation 100 --realizations 100 --out out"
    })
final class PermeabilityCommand extends ObserverCommand {
  @Mixin final AreaFlags areas = new AreaFlags();

  @Option(
      names = "--canopy",
      paramLabel = "RASTER",
      order = 5,
      description = "A raster of the vegetation's height above the ground.")
  List<String> canopies = new ArrayList<>();

  @Option(
      names = "--permeability",
      paramLabel = "RASTER|PERCENT",
      order = 6,
      description = "How transparent the canopy is, from 0 (opaque) to 100 percent.")
  List<String> permeability = new ArrayList<>();

  @Option(
      names = "--plants",
      paramLabel = "FILE",
      order = 7,
      description =
          "Individual plants, as points or polygons with the fields height, diameter, and permeability or species.")
  List<String> plants = new ArrayList<>();

  @Option(
      names = "--species-table",
      paramLabel = "CSV",
      order = 8,
      description =
          "A table of each species' permeability, with the columns species, summer and winter.")
  List<String> speciesTables = new ArrayList<>();

  @Option(
      names = "--season",
      paramLabel = "summer|winter",
      order = 9,
      description = "The season whose permeabilities are used. Default: summer.")
  Optional<Season> season = Optional.empty();

  @Option(
      names = "--target-on",
      paramLabel = "ground|canopy",
      order = 10,
      description = "Whether targets are on the ground or on top of the canopy. Default: ground.")
  Optional<TargetOn> targetOn = Optional.empty();

  @Option(
      names = "--stacking",
      paramLabel = "weakest|independent",
      order = 11,
      description =
          "How several plants on one line of sight combine. With weakest, only the densest counts. With independent, each reduces the probability. Default: weakest.")
  Optional<Stacking> stacking = Optional.empty();

  @Option(
      names = "--realizations",
      paramLabel = "N",
      order = 12,
      description =
          "Average the result over N random draws of the errors that the options below describe.")
  Optional<Integer> realizations = Optional.empty();

  @Option(
      names = "--dem-sd",
      paramLabel = "RASTER|METRES",
      order = 13,
      description = "The standard deviation of the DEM's error.")
  List<String> demSd = new ArrayList<>();

  @Option(
      names = "--dem-correlation",
      paramLabel = "METRES",
      order = 14,
      description =
          "The distance at which the spatial correlation of the DEM's error falls to 1/e. Default: 0.")
  double demCorrelation;

  @Option(
      names = "--height-sd",
      paramLabel = "METRES",
      order = 15,
      description = "The standard deviation of the error in plant heights.")
  double heightSd;

  @Option(
      names = "--diameter-sd",
      paramLabel = "METRES",
      order = 16,
      description = "The standard deviation of the error in crown diameters.")
  double diameterSd;

  @Option(
      names = "--permeability-sd",
      paramLabel = "PERCENT",
      order = 17,
      description = "The standard deviation of the error in permeabilities.")
  double permeabilitySd;

  @Override
  Job.Builder describe() {
    Job.Builder job = newJob(Kind.PERMEABILITY);
    areas.addTo(job);
    PermeabilityOptions.Builder options =
        job.getPermeabilityBuilder()
            .setDemCorrelation(demCorrelation)
            .setHeightSd(heightSd)
            .setDiameterSd(diameterSd)
            .setPermeabilitySd(permeabilitySd);
    PathLists.set(canopies, options::setCanopy, options::addMoreCanopies);
    PathLists.set(plants, options::setPlants, options::addMorePlants);
    PathLists.set(speciesTables, options::setSpeciesTable, options::addMoreSpeciesTables);
    NumberOrRasters percent = NumberOrRasters.of(permeability);
    percent.number().ifPresent(options::setPercent);
    PathLists.set(percent.rasters(), options::setRaster, options::addMoreRasters);
    NumberOrRasters deviation = NumberOrRasters.of(demSd);
    deviation.number().ifPresent(options::setDemSd);
    options.addAllDemSdRasters(deviation.rasters());
    season.ifPresent(options::setSeason);
    targetOn.ifPresent(options::setTargetOn);
    stacking.ifPresent(options::setStacking);
    realizations.ifPresent(options::setRealizations);
    return job;
  }
}
