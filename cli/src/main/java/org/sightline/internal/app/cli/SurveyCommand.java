package org.sightline.internal.app.cli;

import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SurveyOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sightline survey}. */
@Command(
    name = "survey",
    customSynopsis = "sightline survey --dem DEM OBSERVERS --out DIR [OPTIONS]",
    description = "Find how well each cell is seen, and from which observer best.",
    footer = {
      "%nExamples:",
      "  sightline survey --dem dem.tif --observers roads.gpkg --spacing 50 --radius 3000 --out out",
      "  sightline survey --dem dem.tif --observers flight.gpx --observer-elevation 2500 --downward --out out"
    })
final class SurveyCommand extends JobCommand {
  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final ObserverFlags observers = new ObserverFlags();

  @Option(
      names = "--object-radius",
      paramLabel = "METRES",
      order = 10,
      description = "The radius of what is looked for. Default: half a cell.")
  Optional<Double> objectRadius = Optional.empty();

  @Option(
      names = "--min-view-angle",
      paramLabel = "DEGREES",
      order = 11,
      description = "Keep cells seen at more than this: 90 grazes, 180 is face on. Default: 90.")
  Optional<Double> minViewAngle = Optional.empty();

  @Option(
      names = "--min-solid-angle",
      paramLabel = "SQ_MIN",
      order = 12,
      description = "Keep cells where the object fills so many square arc minutes. Default: 0.")
  double minSolidAngle;

  @Option(names = "--downward", order = 13, description = "Keep only cells at or below the eye.")
  boolean downward;

  @Override
  Job.Builder describe() {
    Job.Builder job = withObservers(Kind.SURVEY, terrain, observers);
    SurveyOptions.Builder survey =
        job.getSurveyBuilder().setMinSolidAngle(minSolidAngle).setDownward(downward);
    objectRadius.ifPresent(survey::setObjectRadius);
    minViewAngle.ifPresent(survey::setMinViewAngle);
    return job;
  }
}
