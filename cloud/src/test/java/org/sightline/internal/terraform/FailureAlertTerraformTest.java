package org.sightline.internal.terraform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@NeedsTerraform
class FailureAlertTerraformTest {
  @ParameterizedTest
  @CsvSource({
    "true, sightline-alps, PERMISSION_DENIED",
    "true, sightline-alps, INVALID_ARGUMENT",
    "false, sightline-alps, UNAVAILABLE",
    "false, sightline-alps, DEADLINE_EXCEEDED",
    "false, sightline-alps, RESOURCE_EXHAUSTED",
    "false, sightline-alps, ALREADY_EXISTS",
    "false, payroll, PERMISSION_DENIED",
  })
  void launchRequestAlertsOnlyIfARetryCannotHelp(boolean expected, String job, String status) {
    Map<String, String> entry =
        Map.of(
            "resource.type",
            "cloud_scheduler_job",
            "resource.labels.job_id",
            job,
            "jsonPayload.status",
            status);

    assertThat(Example.DATAFLOW.alerts("failure", entry)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "true, sightline-alps, Workflow failed. Causes: S12:Merge failed.",
    "true, sightline-alps, Cancel request is committed for workflow job: 1.",
    "true, sightline-alps, Error occurred in the launcher container: Template launch failed.",
    "true, sightline-alps, 'Failed to start the VM, launcher-1, used for launching'",
    "true, sightline-alps, Failed to read the job file : gs://b/job_object",
    "true, sightline-alps, Failed to read the result file : gs://b/operation_result",
    "true, sightline-alps, Timeout in polling result file: gs://b/operation_result",
    "false, sightline-alps, java.io.IOException: Connection reset",
    "false, payroll, Workflow failed.",
  })
  void dataflowAlertsOnlyWhenTheJobEnds(boolean expected, String job, String message) {
    Map<String, String> entry =
        Map.of(
            "resource.type",
            "dataflow_step",
            "resource.labels.job_name",
            job,
            "log_id",
            "dataflow.googleapis.com/job-message",
            "textPayload",
            message);

    assertThat(Example.DATAFLOW.alerts("failure", entry)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "true, maps, sightline: The run failed",
    "false, maps, Warning: An observer is outside the DEM",
    "false, other, sightline: The run failed",
  })
  void flinksLauncherAlertsWithItsLastMessage(boolean expected, String namespace, String line) {
    Map<String, String> entry =
        Map.of(
            "resource.type",
            "k8s_container",
            "resource.labels.namespace_name",
            namespace,
            "resource.labels.container_name",
            Example.FLINK.text(
                "flink.kubernetes_cron_job_v1.run[\"alps\"]",
                "spec job_template spec template spec container name"),
            "textPayload",
            line);

    assertThat(Example.FLINK.alerts("failure", entry)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "true, maps, DeadlineExceeded",
    "true, maps, BackoffLimitExceeded",
    "true, maps, PodFailurePolicy",
    "false, maps, SuccessfulCreate",
    "false, maps, Completed",
    "false, other, DeadlineExceeded",
  })
  void kubernetesAlertsWhenItGivesUpAJob(boolean expected, String namespace, String reason) {
    Map<String, String> entry =
        Map.of(
            "resource.type",
            "k8s_cluster",
            "jsonPayload.involvedObject.kind",
            "Job",
            "jsonPayload.involvedObject.namespace",
            namespace,
            "jsonPayload.involvedObject.name",
            "sightline-alps-29000000",
            "jsonPayload.reason",
            reason);

    assertThat(Example.FLINK.alerts("failure", entry)).isEqualTo(expected);
  }
}
