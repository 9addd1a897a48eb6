package org.sightline.internal.terraform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sightline.internal.terraform.Example.FLINK;

import com.google.common.base.Splitter;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.app.cli.Main;
import org.sightline.internal.cloud.Processes;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.Job;

@NeedsTerraform
class FlinkPodsTerraformTest {
  private static final String CLUSTER = "flink.kubernetes_manifest.cluster";
  private static final String CRON_JOB = "flink.kubernetes_cron_job_v1.run[\"alps\"]";
  private static final String JOB = "spec job_template spec ";
  private static final String LAUNCHER = JOB + "template spec container ";

  private final List<String> flags =
      Splitter.on(' ')
          .splitToList(FLINK.text(CLUSTER, "manifest spec flinkConfiguration env.java.opts.all"));

  @Test
  void everyJvmOfTheClusterOpensWhatTheLauncherOpens() throws IOException {
    List<String> launchers =
        Pattern.compile("--add-opens=\\S+")
            .matcher(Files.readString(Path.of("ci/image/collect")))
            .results()
            .map(MatchResult::group)
            .toList();

    assertThat(launchers).isNotEmpty().isSubsetOf(flags);
  }

  @Test
  void javaKnowsEveryModuleAndPackageOfTheFlags() {
    ProcessBuilder java =
        Processes.of(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    java.command().addAll(flags);
    java.command().add("-version");

    assertThat(Processes.run(java).assertDone().text()).doesNotContain("WARNING");
  }

  @Test
  void cronJobsArgumentsSendTheExamplesJobToTheOperatorsService(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("job.json"), FLINK.jobOf("alps"));
    String[] arguments =
        FLINK.strings(CRON_JOB, LAUNCHER + "args").stream()
            .map(
                word -> word.replace("gs://hills-sightline-inputs/jobs/alps.json", file.toString()))
            .toArray(String[]::new);
    assertThat(arguments).contains(file.toString());

    Job job = Main.job(arguments);

    assertThat(job.getOutput().getSeries().getMaxLoss()).isEqualTo(12.5);
    assertThat(job.getExecution())
        .isEqualTo(
            ExecutionOptions.newBuilder()
                .setRunner(ExecutionOptions.Runner.FLINK)
                .setFlinkMaster(FLINK.text(CLUSTER, "manifest metadata name") + "-rest:8081")
                .setThreads(6)
                .build());
  }

  @Test
  void examplesLimitsReachThePods() {
    assertThat(FLINK.find(CRON_JOB, JOB + "active_deadline_seconds").getAsInt()).isEqualTo(5400);
    assertThat(FLINK.text(CLUSTER, "manifest spec taskManager resource ephemeralStorage"))
        .isEqualTo("30Gi");
  }

  /** A status of 137 follows SIGKILL, and 143 follows SIGTERM. */
  @ParameterizedTest
  @CsvSource({
    "1, false, FailJob",
    "2, false, FailJob",
    "3, false, FailJob",
    "137, false, Count",
    "143, false, Count",
    "137, true, Ignore",
    "143, true, Ignore",
    "1, true, Ignore",
  })
  void onlyAKilledOrEvictedLauncherIsStartedAgain(int status, boolean evicted, String expected) {
    // Kubernetes takes the first rule that matches, or else counts the failure against the limit.
    String action =
        FLINK.find(CRON_JOB, JOB + "pod_failure_policy rule").getAsJsonArray().asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(rule -> matchesStatus(rule, status) || (evicted && matchesEviction(rule)))
            .map(rule -> text(rule, "action"))
            .findFirst()
            .orElse("Count");

    assertThat(action).isEqualTo(expected);
  }

  @Test
  void countedFailureIsRetriedInANewPod() {
    assertThat(FLINK.find(CRON_JOB, JOB + "backoff_limit").getAsInt()).isPositive();
    assertThat(FLINK.text(CRON_JOB, JOB + "template spec restart_policy"))
        .as("Kubernetes refuses a failure policy with any other restart policy")
        .isEqualTo("Never");
  }

  private static boolean matchesStatus(JsonObject rule, int status) {
    JsonArray blocks = rule.getAsJsonArray("on_exit_codes");
    if (blocks.isEmpty()) {
      return false;
    }
    JsonObject codes = blocks.get(0).getAsJsonObject();
    boolean listed = codes.getAsJsonArray("values").contains(new JsonPrimitive(status));
    return text(codes, "container_name").equals(FLINK.text(CRON_JOB, LAUNCHER + "name"))
        && text(codes, "operator").equals(listed ? "In" : "NotIn");
  }

  private static boolean matchesEviction(JsonObject rule) {
    return rule.getAsJsonArray("on_pod_condition").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .anyMatch(
            condition ->
                text(condition, "type").equals("DisruptionTarget")
                    && text(condition, "status").equals("True"));
  }

  private static String text(JsonObject block, String name) {
    return block.get(name).getAsString();
  }
}
