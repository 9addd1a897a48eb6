package org.sightline.internal.terraform;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.internal.app.cli.Main;

@NeedsTerraform
class FreshnessTerraformTest {
  /** Asserts whether both examples alert on an entry about this resource of the module. */
  private static void assertAlerts(
      boolean expected, String resource, String label, Map<String, String> fields) {
    for (Example example : Example.values()) {
      Map<String, String> entry = new HashMap<>(fields);
      entry.put(label, example.text("freshness." + resource + ".check", "name"));
      assertThat(example.alerts("stale[0]", entry)).as(example.name()).isEqualTo(expected);
      assertThat(example.alerts("failure", entry)).as("the alert for failed runs").isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource
  void exampleWatchesTheFoldersThatItsJobsWrite(Example example, @TempDir Path folder)
      throws IOException {
    List<String> written = new ArrayList<>();
    for (String region : List.of("alps", "jura")) {
      Path job = Files.writeString(folder.resolve(region + ".json"), example.jobOf(region));
      written.add(Main.job("run", job.toString()).getOutput().getFolder() + "/latest.json");
    }
    JsonObject request = parse(example.requestOf("freshness.google_cloud_scheduler_job.check"));
    JsonObject watch = parse(request.get("argument").getAsString());

    assertThat(watch.getAsJsonArray("pointers").asList())
        .map(name -> "gs://" + watch.get("bucket").getAsString() + "/" + name.getAsString())
        .containsExactlyInAnyOrderElementsOf(written);
    assertThat(watch.get("maxAgeSeconds").getAsInt()).isEqualTo(200 * 3600);
  }

  private static JsonObject parse(String json) {
    return JsonParser.parseString(json).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource({"true, FAILED", "false, ACTIVE", "false, SUCCEEDED"})
  void checkAlertsOnlyIfItFails(boolean expected, String state) {
    Map<String, String> entry =
        Map.of(
            "resource.type",
            "workflows.googleapis.com/Workflow",
            "log_id",
            "workflows.googleapis.com/executions_system",
            "jsonPayload.state",
            state);

    assertAlerts(expected, "google_workflows_workflow", "resource.labels.workflow_id", entry);
  }

  @ParameterizedTest
  @CsvSource({"true, PERMISSION_DENIED", "true, NOT_FOUND", "false, UNAVAILABLE"})
  void checkThatCannotStartAlertsUnlessARetryMayHelp(boolean expected, String status) {
    Map<String, String> entry =
        Map.of("resource.type", "cloud_scheduler_job", "jsonPayload.status", status);

    assertAlerts(expected, "google_cloud_scheduler_job", "resource.labels.job_id", entry);
  }
}
