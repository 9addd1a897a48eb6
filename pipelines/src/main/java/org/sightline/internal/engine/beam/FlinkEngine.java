package org.sightline.internal.engine.beam;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.util.ExceptionUtils;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.engine.run.Engine;
import org.sightline.internal.engine.run.Worker;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.ExecutionOptions;

/** Runs a plan on Flink: embedded in this JVM, or on the cluster that the job names. */
public final class FlinkEngine implements Engine {
  // Flink's managed memory per thread, which is off-heap memory for sorting. Each of a thread's
  // sorters must have room for the largest record, which is a partial result for one raster tile.
  private static final int PREFERRED_MANAGED_MEGABYTES = 384;
  private static final int MIN_MANAGED_MEGABYTES = 96;
  private static final int MANAGED_BYTES_PER_TILE_CELL = 384;

  private static final int MIN_NETWORK_MEGABYTES = 64;
  private static final int NETWORK_BYTES_PER_PAIR = 512 << 10;

  private final ExecutionOptions execution;

  /** Throws if the job has options that Beam does not recognize. */
  public FlinkEngine(ExecutionOptions execution) {
    this.execution = execution;
    // Flink leaves temporary files behind, so keep them out of the system's temporary folder.
    TemporaryFiles.redirectLibraries();
    options();
  }

  private FlinkPipelineOptions options() {
    List<String> defaults =
        new ArrayList<>(
            List.of(
                "--objectReuse=true",
                "--fasterCopy=true",
                "--disableMetrics=true",
                "--jobName=sightline",
                "--flinkMaster=[local]"));
    if (!execution.getFlinkMaster().isEmpty()) {
      // Batch mode stores each step's output. If a TaskManager is lost, only its share of the work
      // is repeated, and the job can continue with fewer slots than it began with.
      defaults.add("--executionModeForBatch=BATCH_FORCED");
    }
    if (execution.getFlinkMaster().isEmpty() || execution.hasThreads()) {
      defaults.add("--parallelism=" + Resources.of(execution).parallelism());
    }
    FlinkPipelineOptions options =
        BeamOptions.parse(execution, defaults).as(FlinkPipelineOptions.class);
    options.setRunner(FlinkRunner.class);
    return options;
  }

  @Override
  public Optional<WorkerSize> workerSize() {
    return execution.getFlinkMaster().isEmpty()
        ? Optional.empty()
        : new FlinkCluster(execution.getFlinkMaster(), clientConfiguration(options()))
            .smallestWorker();
  }

  @Override
  public void run(Worker worker) {
    Location scratch = TemporaryFiles.newFolder();
    try {
      if (execution.getFlinkMaster().isEmpty()) {
        runEmbedded(worker.plan(), options(), scratch);
      } else {
        runOnCluster(worker.plan(), options(), scratch);
      }
    } finally {
      scratch.delete();
    }
  }

  private static void runEmbedded(Plan plan, FlinkPipelineOptions options, Location scratch) {
    LocalHostName.ensureItResolves();
    Lz4Library.loadAndUnlink();
    int threads = Math.max(1, options.getParallelism());
    if (options.getFlinkConfDir() == null) {
      configure(
          options,
          scratch,
          List.of(
              "taskmanager.memory.managed.size: " + managedMegabytes(plan, threads) + "m",
              "taskmanager.memory.network.min: " + networkMegabytes(threads) + "m",
              "taskmanager.memory.network.max: " + networkMegabytes(threads) + "m",
              "jobmanager.bind-host: 127.0.0.1",
              "taskmanager.bind-host: 127.0.0.1",
              "rest.bind-address: 127.0.0.1",
              "rest.address: 127.0.0.1",
              // A busy machine may delay heartbeats. Embedded Flink runs in one process and needs
              // no failure detection, so the timeouts are very long.
              "heartbeat.timeout: 86400000",
              "pekko.ask.timeout: 1h"));
    }
    runToEnd(plan, options);
  }

  private static long managedMegabytes(Plan plan, int threads) {
    Window output = Window.of(plan.getOutput());
    long side = plan.getFirstTile().getWidth();
    long cells = Math.min(side, output.width()) * Math.min(side, output.height());
    long machine =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    // Each thread's share, in megabytes, of half the machine's or container's non-heap memory.
    long room = ((machine - HeapShare.heapBytes()) / 2 / threads) >> 20;
    long wanted = Math.max(MIN_MANAGED_MEGABYTES, Math.min(PREFERRED_MANAGED_MEGABYTES, room));
    return threads * Math.max(wanted, (cells * MANAGED_BYTES_PER_TILE_CELL) >> 20);
  }

  /** Sizes Flink's network memory. In a shuffle, every pair of threads needs buffers. */
  private static long networkMegabytes(int threads) {
    return Math.max(
        MIN_NETWORK_MEGABYTES, ((long) threads * threads * NETWORK_BYTES_PER_PAIR) >> 20);
  }

  private void runOnCluster(Plan plan, FlinkPipelineOptions options, Location scratch) {
    Configuration client = clientConfiguration(options);
    FlinkCluster cluster = new FlinkCluster(execution.getFlinkMaster(), client);
    int slots = cluster.slots();
    options.setFlinkMaster(cluster.address());
    if (options.getParallelism() < 1) {
      // A cluster that starts its TaskManagers on demand has no slots yet.
      options.setParallelism(slots > 0 ? slots : Resources.of(execution).parallelism());
    }
    if (options.getFilesToStage() == null) {
      // GDAL's bindings can be loaded by only one class loader, so the jars must be installed on
      // the cluster. Stage an empty jar, because if given no files to stage, Beam would send the
      // whole class path.
      Location nothing = scratch.child("empty.jar");
      nothing.write(out -> new JarOutputStream(out, new Manifest()).finish());
      options.setFilesToStage(List.of(nothing.path()));
    }
    // The job of a launcher that was killed would hold the slots, for a result that nobody
    // collects.
    plan.getOrphansList().forEach(workFolder -> cluster.cancel(jobOf(workFolder)));
    JobID job = jobOf(plan.getWorkFolder());
    client.set(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID, job.toHexString());
    configure(options, scratch, ConfigurationUtils.convertConfigToWritableLines(client, true));
    Thread onInterrupt = new Thread(() -> cluster.cancel(job));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      runToEnd(plan, options);
    } catch (RuntimeException e) {
      // If only the connection was lost, the job is still running. Cancel it, because nobody
      // will collect its result.
      cluster.cancel(job);
      if (lacksClasses(e)) {
        throw new BadInputException(
            "The cluster at %s does not have Sightline's jars. Put them in Flink's lib folder on the JobManager and on every TaskManager."
                .formatted(cluster.address()),
            e);
      }
      throw e;
    } finally {
      removeShutdownHook(onInterrupt);
    }
  }

  /** Derives a job's id from its work folder, so that a later launcher can find the job. */
  private static JobID jobOf(String workFolder) {
    UUID id = UUID.nameUUIDFromBytes(workFolder.getBytes(UTF_8));
    return new JobID(id.getLeastSignificantBits(), id.getMostSignificantBits());
  }

  private static Configuration clientConfiguration(FlinkPipelineOptions options) {
    String folder = options.getFlinkConfDir();
    try {
      return folder == null
          ? GlobalConfiguration.loadConfiguration()
          : GlobalConfiguration.loadConfiguration(folder);
    } catch (IllegalConfigurationException e) {
      throw new BadInputException(
          "Flink's settings cannot be read (" + e.getMessage() + "). Check --flinkConfDir.", e);
    }
  }

  private static boolean lacksClasses(RuntimeException failure) {
    // Search the stack trace's text, because the cluster's exceptions may arrive only as text.
    return ExceptionUtils.stringifyException(failure)
        .matches("(?s).*ClassNotFoundException: org\\.(sightline|apache\\.beam)\\..*");
  }

  private static void removeShutdownHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The JVM is already shutting down, and the hook has cancelled the job.
    }
  }

  /** Gives Flink settings to Beam in a config file, the only way that Beam accepts them. */
  private static void configure(FlinkPipelineOptions options, Location folder, List<String> lines) {
    folder.child("config.yaml").write(String.join("\n", lines) + "\n");
    options.setFlinkConfDir(folder.path());
  }

  private static void runToEnd(Plan plan, FlinkPipelineOptions options) {
    Pipeline pipeline = Pipeline.create(options);
    SightlinePipeline.addTo(pipeline, plan);
    PipelineResult.State state = pipeline.run().waitUntilFinish();
    if (state != PipelineResult.State.DONE) {
      throw new IllegalStateException("The Flink job ended as " + state + ".");
    }
  }
}
