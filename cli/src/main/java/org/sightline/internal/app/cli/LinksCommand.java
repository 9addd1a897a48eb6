package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.ObserverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "links",
    customSynopsis =
        "sightline links --dem DEM OBSERVERS [--targets FILE | --target X,Y | --pairs CSV] --out DIR",
    description =
        "Test the line of sight between pairs of points, and find obstructions and the mast heights needed.",
    footer = {
      "%nWithout targets or --pairs, each observer is linked to every other observer within the radius.",
      "%nExamples:",
      "  sightline links --dem dem.tif --observer 495005,3095005 --target 497200,3088100 --out out",
      "  sightline links --dem dem.tif --observers masts.csv --radius 40000 --frequency 5800 --out out",
      "  sightline links --dem dem.tif --observers turbines.gpkg --targets houses.csv --radius 15000 \\",
      "      --target-height 2 --only visible --out out"
    })
final class LinksCommand extends ObserverCommand {

  @Option(
      names = "--target",
      paramLabel = "X,Y",
      order = 6,
      converter = ObserverPoint.class,
      description = "A target point, in the same format as --observer. May be repeated.")
  List<ObserverOptions.Point> targetPoints = new ArrayList<>();

  @Option(
      names = "--targets",
      paramLabel = "FILE",
      order = 7,
      description =
          "A file of targets, with optional fields for an id, and for a height or an elevation.")
  List<String> targets = new ArrayList<>();

  @Option(
      names = "--target-snap",
      paramLabel = "METRES",
      order = 7,
      description = "Move each target to the highest cell within this distance.")
  Optional<Double> targetSnap = Optional.empty();

  @Option(
      names = "--pairs",
      paramLabel = "CSV",
      order = 8,
      description = "Test only the pairs in this table, whose columns 'from' and 'to' contain ids.")
  List<String> pairs = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "visible|hidden",
      order = 9,
      description = "List only the visible links, or only the hidden links. Default: all.")
  Optional<LinksOptions.Only> only = Optional.empty();

  @Option(
      names = "--frequency",
      paramLabel = "MHZ",
      order = 10,
      description =
          "A radio frequency from 30 to 100000 MHz. Adds Fresnel clearance and signal losses, and changes the default refraction to 0.25.")
  Optional<Double> frequency = Optional.empty();

  @Option(
      names = "--fresnel",
      paramLabel = "SHARE",
      order = 11,
      description =
          "The fraction of the first Fresnel zone's radius that must be clear. Default: 0.6.")
  Optional<Double> fresnel = Optional.empty();

  @Option(
      names = "--polarization",
      paramLabel = "horizontal|vertical",
      order = 12,
      description = "The polarization of the radio signal. Default: horizontal.")
  Optional<LinksOptions.Polarization> polarization = Optional.empty();

  @Option(
      names = "--power",
      paramLabel = "DBM",
      order = 12,
      description =
          "The transmitter's power at each end that has no power field. With a sensitivity, it gives each link a margin.")
  Optional<Double> power = Optional.empty();

  @Option(
      names = "--gain",
      paramLabel = "DBI",
      order = 12,
      description =
          "The antenna's gain, less cable loss, at each end that has no gain field. Default: 0.")
  Optional<Double> gain = Optional.empty();

  @Option(
      names = "--sensitivity",
      paramLabel = "DBM",
      order = 12,
      description = "The receiver's sensitivity at each end that has no sensitivity field.")
  Optional<Double> sensitivity = Optional.empty();

  @Option(
      names = "--profiles",
      paramLabel = "N",
      order = 13,
      description = "Write profiles.csv if at most N links are listed. Default: 100.")
  Optional<Integer> profiles = Optional.empty();

  @Option(
      names = "--csv-only",
      order = 14,
      description = "Do not write links.gpkg, which is over twice as large as links.csv.")
  boolean csvOnly;

  @Override
  Job.Builder describe() {
    Job.Builder job = newJob(Job.Kind.LINKS);
    LinksOptions.Builder links = job.getLinksBuilder().setCsvOnly(csvOnly);
    links.addAllTargetPoints(targetPoints).addAllTargets(targets).addAllPairs(pairs);
    only.ifPresent(links::setOnly);
    targetSnap.ifPresent(links::setTargetSnap);
    frequency.ifPresent(links::setFrequency);
    fresnel.ifPresent(links::setFresnel);
    power.ifPresent(links::setPower);
    gain.ifPresent(links::setGain);
    sensitivity.ifPresent(links::setSensitivity);
    polarization.ifPresent(links::setPolarization);
    profiles.ifPresent(links::setProfiles);
    return job;
  }
}
