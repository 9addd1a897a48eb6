package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.ObserverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sightline links}. */
@Command(
    name = "links",
    customSynopsis =
        "sightline links --dem DEM OBSERVERS [--targets FILE | --target X,Y | --pairs CSV] --out DIR",
    description =
        "Find whether places see each other, what is in the way, and how high a mast must be.",
    footer = {
      "%nWithout targets or pairs, every two observers within the radius make a link.",
      "%nExamples:",
      "  sightline links --dem dem.tif --observer 495005,3095005 --target 497200,3088100 --out out",
      "  sightline links --dem dem.tif --observers masts.csv --radius 40000 --frequency 5800 --out out",
      "  sightline links --dem dem.tif --observers turbines.gpkg --targets houses.csv --radius 15000 \\",
      "      --target-height 2 --only visible --out out"
    })
final class LinksCommand extends JobCommand {
  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final ObserverFlags observers = new ObserverFlags();

  @Option(
      names = "--target",
      paramLabel = "X,Y",
      order = 6,
      converter = ObserverPoint.class,
      description = "A target, given like an --observer. May be repeated.")
  List<ObserverOptions.Point> targetPoints = new ArrayList<>();

  @Option(
      names = "--targets",
      paramLabel = "FILE",
      order = 7,
      description = "A file of targets, which may have an id, and a height or an elevation.")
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
      description = "Only the links that this table names, by ids in its columns from and to.")
  List<String> pairs = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "visible|hidden",
      order = 9,
      description = "List only those links.")
  Optional<LinksOptions.Only> only = Optional.empty();

  @Option(
      names = "--frequency",
      paramLabel = "MHZ",
      order = 10,
      description =
          "Add Fresnel clearance and losses, from 30 to 100000 MHz. The refraction is then 0.25.")
  Optional<Double> frequency = Optional.empty();

  @Option(
      names = "--fresnel",
      paramLabel = "SHARE",
      order = 11,
      description = "How much of the first Fresnel radius must be clear. Default: 0.6.")
  Optional<Double> fresnel = Optional.empty();

  @Option(
      names = "--polarization",
      paramLabel = "horizontal|vertical",
      order = 12,
      description = "Default: horizontal.")
  Optional<LinksOptions.Polarization> polarization = Optional.empty();

  @Option(
      names = "--profiles",
      paramLabel = "N",
      order = 13,
      description = "Write profiles.csv if at most N links are listed. Default: 100.")
  Optional<Integer> profiles = Optional.empty();

  @Option(
      names = "--csv-only",
      order = 14,
      description = "Leave links.gpkg out, which takes long to write for millions of links.")
  boolean csvOnly;

  @Override
  Job.Builder describe() {
    Job.Builder job = withObservers(Job.Kind.LINKS, terrain, observers);
    LinksOptions.Builder links = job.getLinksBuilder().setCsvOnly(csvOnly);
    links.addAllTargetPoints(targetPoints).addAllTargets(targets).addAllPairs(pairs);
    only.ifPresent(links::setOnly);
    targetSnap.ifPresent(links::setTargetSnap);
    frequency.ifPresent(links::setFrequency);
    fresnel.ifPresent(links::setFresnel);
    polarization.ifPresent(links::setPolarization);
    profiles.ifPresent(links::setProfiles);
    return job;
  }
}
