package org.sightline.internal.engine.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.OutputOptions;

/** Detects changed inputs by content, so that an identical file downloaded again is unchanged. */
public final class Checksums {
  private Checksums() {}

  /**
   * Returns {@code files} with their checksums filled in. A file is read only if it has no checksum
   * yet, and is new or modified since the {@code earlier} fingerprints were taken.
   */
  public static List<Fingerprint> complete(List<Fingerprint> files, List<Fingerprint> earlier) {
    Map<String, Fingerprint> known = new HashMap<>();
    earlier.forEach(file -> known.put(file.getPath(), file));
    return files.parallelStream()
        .map(
            file -> {
              Fingerprint before = known.get(file.getPath());
              return before != null && before.toBuilder().clearChecksum().build().equals(file)
                  ? before
                  : withChecksum(file);
            })
        .toList();
  }

  /** A remote file without a checksum is known by its stamp, since it may be vast. */
  private static Fingerprint withChecksum(Fingerprint file) {
    return file.getChecksum().isEmpty() && !Location.of(file.getPath()).isOnDisk()
        ? file.toBuilder().setChecksum(file.getStamp()).build()
        : Fingerprints.withChecksum(file);
  }

  /** Returns the job without the settings that cannot affect the result's files. */
  public static Job resultSettings(Job job) {
    OutputOptions.Builder output = OutputOptions.newBuilder();
    output.addAllLayers(job.getOutput().getLayersList());
    output.addAllExports(job.getOutput().getExportsList());
    output
        .setPerObserver(job.getOutput().getPerObserver())
        .setKeepColumns(job.getOutput().getKeepColumns());
    return job.toBuilder().clearExecution().setOutput(output).build();
  }
}
