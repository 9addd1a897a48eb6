package org.sightline.internal.benchmarks;

import com.google.gson.JsonElement;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.sightline.internal.base.launch.Threads;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.flink.Cluster;

/**
 * Measures one job on a cluster: its TaskManagers' memory and disks, and the data that it shuffles.
 */
final class ClusterMeter implements AutoCloseable {
  private final Cluster cluster;
  private final Set<String> earlierJobs;
  private final ScheduledExecutorService timer = Threads.newTimer("cluster-meter");
  private final AtomicLong peakDiskBytes = new AtomicLong();

  /** Starts to watch the temporary files under {@code folder}, and resets the peaks of memory. */
  ClusterMeter(Cluster cluster, Path folder) throws IOException {
    this.cluster = cluster;
    earlierJobs = cluster.jobStates().keySet();
    for (ProcessHandle process : cluster.processes()) {
      Files.writeString(Path.of("/proc/" + process.pid() + "/clear_refs"), "5");
    }
    long before = bytesIn(folder.toFile());
    Runnable measure =
        () -> peakDiskBytes.accumulateAndGet(bytesIn(folder.toFile()) - before, Math::max);
    var unused = timer.scheduleWithFixedDelay(measure, 0, 500, TimeUnit.MILLISECONDS);
  }

  private static long bytesIn(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(ClusterMeter::bytesIn).sum();
  }

  String describe() throws IOException {
    long memory = 0;
    for (ProcessHandle process : cluster.processes()) {
      String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
      memory =
          Math.max(
              memory, Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) << 10);
    }
    long shuffled = 0;
    for (String job : cluster.jobStates().keySet()) {
      if (!earlierJobs.contains(job)) {
        for (JsonElement step : cluster.get("/jobs/" + job).getAsJsonArray("vertices")) {
          shuffled +=
              step.getAsJsonObject().getAsJsonObject("metrics").get("write-bytes").getAsLong();
        }
      }
    }
    return "largest process "
        + Numbers.megabytes((double) memory)
        + ", shuffle "
        + Numbers.megabytes((double) shuffled)
        + ", temporary disk "
        + Numbers.megabytes((double) peakDiskBytes.get());
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
