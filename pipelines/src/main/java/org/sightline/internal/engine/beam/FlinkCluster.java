package org.sightline.internal.engine.beam;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.runtime.rest.handler.legacy.messages.ClusterOverviewWithVersion;
import org.apache.flink.runtime.rest.messages.EmptyMessageParameters;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.taskmanager.TaskManagerInfo;
import org.apache.flink.runtime.rest.messages.taskmanager.TaskManagersHeaders;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.wire.WorkerSize;

/** A client that queries a Flink cluster's capacity and cancels jobs, through the REST API. */
final class FlinkCluster {
  private static final Pattern ADDRESS = Pattern.compile("(?:http://)?([^/\\s]+):(\\d{1,5})/?");
  private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);

  private final String address;
  private final Configuration configuration;

  /**
   * Creates a client without connecting yet.
   *
   * @param master the cluster's REST address, as HOST:PORT
   * @param client the client's Flink settings, such as those for TLS
   */
  FlinkCluster(String master, Configuration client) {
    Matcher parts = ADDRESS.matcher(master);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xffff) {
      throw new BadInputException(
          "--flink-master: "
              + SavedText.quoted(master)
              + " is not HOST:PORT. Give the JobManager's REST address, such as localhost:8081.");
    }
    address = parts.group(1) + ":" + parts.group(2);
    configuration =
        new Configuration(client)
            .set(RestOptions.ADDRESS, parts.group(1))
            .set(RestOptions.PORT, Integer.parseInt(parts.group(2)))
            .set(RestOptions.RETRY_MAX_ATTEMPTS, 0);
  }

  String address() {
    return address;
  }

  /** Counts the task slots. Throws if the cluster does not respond or runs another release. */
  int slots() {
    ClusterOverviewWithVersion overview;
    try {
      overview = send(RestClusterClient::getClusterOverview);
    } catch (ExecutionException | TimeoutException e) {
      throw new BadInputException(
          "No Flink cluster answers at "
              + address
              + ". Start the cluster, or give its correct REST address as --flink-master.",
          e);
    }
    String release = EnvironmentInformation.getVersion().replaceFirst("\\.\\d+$", "");
    if (!overview.getVersion().startsWith(release + ".")) {
      throw new BadInputException(
          "The cluster at %s runs Flink %s. Use a cluster that runs Flink %s."
              .formatted(address, overview.getVersion(), release));
    }
    return overview.getNumSlotsTotal();
  }

  /**
   * Returns the size of the TaskManager with the least heap per slot and the number of all slots,
   * or empty if the cluster has no TaskManagers yet or does not respond.
   */
  Optional<WorkerSize> smallestWorker() {
    try {
      Collection<TaskManagerInfo> managers =
          send(client ->
                  client.sendRequest(
                      TaskManagersHeaders.getInstance(),
                      EmptyMessageParameters.getInstance(),
                      EmptyRequestBody.getInstance()))
              .getTaskManagerInfos();
      int slots = managers.stream().mapToInt(TaskManagerInfo::getNumberSlots).sum();
      return managers.stream()
          .filter(manager -> manager.getNumberSlots() > 0)
          .map(
              manager ->
                  WorkerSize.newBuilder()
                      .setHeapBytes(manager.getHardwareDescription().getSizeOfJvmHeap())
                      .setThreads(manager.getNumberSlots())
                      .setClusterThreads(slots)
                      .build())
          .min(Comparator.comparingLong(size -> size.getHeapBytes() / size.getThreads()));
    } catch (ExecutionException | TimeoutException e) {
      // An unreachable cluster is reported later, after the job itself has been validated.
      return Optional.empty();
    }
  }

  /** Cancels a job. Does nothing if the job is not running. */
  void cancel(JobID job) {
    try {
      send(client -> client.cancel(job));
    } catch (ExecutionException | TimeoutException e) {
      // Ignored: the run is already ending, so there is nowhere to report the failure.
    }
  }

  private <T> T send(Function<RestClusterClient<String>, CompletableFuture<T>> request)
      throws ExecutionException, TimeoutException {
    try (RestClusterClient<String> client = new RestClusterClient<>(configuration, address)) {
      return request.apply(client).get(REQUEST_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The run was stopped.", e);
    } catch (Exception e) {
      throw new IllegalStateException("Flink's client did not start.", e);
    }
  }
}
