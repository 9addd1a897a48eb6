package org.sightline.internal.app.cli;

import org.sightline.proto.Job;
import picocli.CommandLine.Mixin;

/** The command of an analysis that has a terrain and observers. */
abstract class ObserverCommand extends JobCommand {
  @Mixin final TerrainFlags terrain = new TerrainFlags();
  @Mixin final ObserverFlags observers = new ObserverFlags();

  Job.Builder newJob(Job.Kind kind) {
    Job.Builder job = Job.newBuilder().setAnalysis(kind);
    terrain.addTo(job);
    observers.addTo(job);
    return job;
  }
}
