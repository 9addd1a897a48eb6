package org.sightline.internal.engine.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;
import org.sightline.proto.OutputOptions;

/**
 * Tells by content whether inputs have changed, so that a file fetched again counts as the same.
 */
public final class Checksums {
  private Checksums() {}

  /** Reads only the files that have no checksum yet and have been written since the earlier run. */
  public static List<Fingerprint> complete(List<Fingerprint> files, List<Fingerprint> earlier) {
    Map<String, Fingerprint> known = new HashMap<>();
    earlier.forEach(file -> known.put(file.getPath(), file));
    return files.parallelStream()
        .map(
            file -> {
              Fingerprint before = known.get(file.getPath());
              return before != null && before.toBuilder().clearChecksum().build().equals(file)
                  ? before
                  : Fingerprints.withChecksum(file);
            })
        .toList();
  }

  /** Whether a run of this job on these inputs would give the earlier result again. */
  public static boolean isUnchanged(Manifest earlier, Job job, List<Fingerprint> inputs) {
    return earlier.getBuild().equals(Build.digest())
        && essence(earlier.getJob()).equals(essence(job))
        && earlier.getInputsList().stream()
            .map(Fingerprints::content)
            .toList()
            .equals(inputs.stream().map(Fingerprints::content).toList());
  }

  /** The job without what cannot change the files of its result. */
  static Job essence(Job job) {
    return job.toBuilder()
        .clearExecution()
        .setOutput(
            OutputOptions.newBuilder()
                .addAllLayers(job.getOutput().getLayersList())
                .addAllExports(job.getOutput().getExportsList()))
        .build();
  }
}
