package org.sightline.internal.engine.dataflow;

import static java.util.Objects.requireNonNull;

import com.google.api.services.dataflow.model.JobMessage;
import java.io.IOException;
import java.util.List;
import org.apache.beam.runners.dataflow.DataflowClient;
import org.apache.beam.runners.dataflow.DataflowPipelineJob;
import org.apache.beam.runners.dataflow.util.MonitoringUtil;
import org.apache.beam.runners.dataflow.util.TimeUtil;
import org.apache.beam.sdk.PipelineResult.State;
import org.sightline.internal.engine.run.LostJobException;

/**
 * Waits for a submitted Dataflow job. Beam's {@code waitUntilFinish} is not used, because it
 * returns neither a state nor a cause when the service is unreachable.
 */
final class RunningJob {
  // The number of consecutive failed polls after which the job counts as lost. The client has
  // already retried each poll for minutes, unless the service rejected it outright.
  private static final int MAX_FAILED_POLLS = 5;
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long MAX_PAUSE_MILLIS = 5000;

  private final DataflowPipelineJob job;
  private final DataflowClient client;
  private long loggedUntilMillis;

  RunningJob(DataflowPipelineJob job) {
    this.job = job;
    client = DataflowClient.create(job.getDataflowOptions());
  }

  /**
   * Waits for the job to end, and returns its last state. Throws {@link LostJobException} if the
   * service keeps failing to answer, or if the thread is interrupted.
   */
  State awaitEnd() {
    int failures = 0;
    long pause = FIRST_PAUSE_MILLIS;
    while (true) {
      try {
        Thread.sleep(pause);
        pause = Math.min(2 * pause, MAX_PAUSE_MILLIS);
        State state = MonitoringUtil.toState(client.getJob(job.getJobId()).getCurrentState());
        failures = 0;
        logMessages();
        if (state.isTerminal()) {
          return state;
        }
      } catch (IOException | RuntimeException e) {
        if (++failures == MAX_FAILED_POLLS) {
          throw lost(e);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw lost(e);
      }
    }
  }

  /** Logs new messages, for --verbose. Ignores failures, so that the job's end is still noticed. */
  private void logMessages() {
    try {
      List<JobMessage> messages =
          new MonitoringUtil(client).getJobMessages(job.getJobId(), loggedUntilMillis);
      new MonitoringUtil.LoggingHandler().process(messages);
      for (JobMessage message : messages) {
        loggedUntilMillis = requireNonNull(TimeUtil.fromCloudTime(message.getTime())).getMillis();
      }
    } catch (IOException | RuntimeException e) {
      // Ignored: the next poll fetches the missed messages, and the Cloud console shows them all.
    }
  }

  private LostJobException lost(Exception cause) {
    return new LostJobException(
        "The job's status can no longer be read from Dataflow (%s). If the job is running, it will still write its result. See %s"
            .formatted(Dataflow.reasonOf(cause), consoleUrl()),
        cause);
  }

  /** Returns the URL of the job's page in the Cloud console. */
  String consoleUrl() {
    return MonitoringUtil.getJobMonitoringPageURL(
        job.getProjectId(), job.getRegion(), job.getJobId());
  }
}
