package org.sightline.internal.app.cli;

import java.util.Optional;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SurveyOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "survey",
    customSynopsis = "sightline survey --dem DEM OBSERVERS --out DIR [OPTIONS]",
    description = "Find how well each cell is seen, and which observer sees it best.",
    footer = {
      "%nExamples:",
      "  sightline survey --dem dem.tif --observers roads.gpkg --spacing 50 --radius 3000 --out out",
      "  sightline survey --dem dem.tif --observers flight.gpx --observer-elevation 2500 --downward --out out"
    })
final class SurveyCommand extends ObserverCommand {
  @Mixin final AreaFlags areas = new AreaFlags();

  @Option(
      names = "--object-radius",
      paramLabel = "METRES",
      order = 10,
      description = "The radius of the object that the survey looks for. Default: half a cell.")
  Optional<Double> objectRadius = Optional.empty();

  @Option(
      names = "--min-view-angle",
      paramLabel = "DEGREES",
      order = 11,
      description =
          "Count a cell as surveyed only if its view angle exceeds this value. 90 is a grazing view, and 180 is face on. Default: 90.")
  Optional<Double> minViewAngle = Optional.empty();

  @Option(
      names = "--min-solid-angle",
      paramLabel = "SQ_MIN",
      order = 12,
      description =
          "Count a cell as surveyed only if the object there subtends at least this many square arc minutes. Default: 0.")
  double minSolidAngle;

  @Option(names = "--downward", order = 13, description = "Count only cells at or below eye level.")
  boolean downward;

  @Override
  Job.Builder describe() {
    Job.Builder job = newJob(Kind.SURVEY);
    areas.addTo(job);
    SurveyOptions.Builder survey =
        job.getSurveyBuilder().setMinSolidAngle(minSolidAngle).setDownward(downward);
    objectRadius.ifPresent(survey::setObjectRadius);
    minViewAngle.ifPresent(survey::setMinViewAngle);
    return job;
  }
}
