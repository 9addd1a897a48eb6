package org.sightline.internal.app.cli;

import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.JobJson;
import org.sightline.proto.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    customSynopsis = "sightline run JOB.json [OPTIONS]",
    description = "Run a job file. Options given here override the file's.",
    footer = {
      "%nExample:",
      "  sightline viewshed --dem tiles/ --observers masts.csv --keep 8 --out weekly --print-job > job.json",
      "  sightline run job.json"
    })
final class RunCommand extends JobCommand {
  @Parameters(
      paramLabel = "JOB.json",
      description = "A job file, in the JSON format that --print-job prints.")
  String file = "";

  @Override
  Job.Builder describe() {
    return JobJson.read(Location.of(file), console()::note).toBuilder();
  }
}
