package org.sightline.internal.terraform;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Dataflow's roles are from Google's "Run Flex Templates" and "Security and permissions". */
@NeedsTerraform
class RolesTerraformTest {
  /** Returns each role that any module gives to a service account, and what it is given on. */
  private static List<String> grants(Example example, String account) {
    String member = "serviceAccount:" + account + "@hills.iam.gserviceaccount.com";
    List<String> grants = new ArrayList<>();
    for (JsonObject resource : example.resources().values()) {
      if (resource.has("role")
          && resource.has("member")
          && resource.get("member").getAsString().equals(member)) {
        grants.add(resource.get("role").getAsString() + " on " + scopeOf(resource));
      }
    }
    return grants;
  }

  private static String scopeOf(JsonObject grant) {
    for (String scope : List.of("bucket", "repository", "service_account_id")) {
      if (grant.has(scope)) {
        return grant.get(scope).getAsString();
      }
    }
    return "the project";
  }

  @Test
  void schedulerHasTheDocumentedRolesAndNoMore() {
    assertThat(grants(Example.DATAFLOW, "sightline-scheduler"))
        .containsExactlyInAnyOrder(
            "roles/dataflow.admin on the project",
            "roles/iam.serviceAccountUser on projects/hills/serviceAccounts/sightline-worker@hills.iam.gserviceaccount.com");
  }

  @Test
  void dataflowsWorkerHasTheDocumentedRolesAndNoMore() {
    assertThat(grants(Example.DATAFLOW, "sightline-worker"))
        .containsExactlyInAnyOrder(
            "roles/storage.objectViewer on hills-sightline-inputs",
            "roles/storage.objectUser on hills-sightline-results",
            "roles/dataflow.worker on the project",
            "roles/storage.objectAdmin on the project",
            "roles/viewer on the project",
            "roles/storage.objectAdmin on hills-sightline-dataflow",
            "roles/artifactregistry.writer on sightline");
  }

  @Test
  void flinksWorkerCanOnlyReadTheInputsAndWriteTheResults() {
    assertThat(grants(Example.FLINK, "sightline-worker"))
        .containsExactlyInAnyOrder(
            "roles/storage.objectViewer on hills-sightline-inputs",
            "roles/storage.objectUser on hills-sightline-results");
  }

  @ParameterizedTest
  @EnumSource
  void watcherCannotReadOrChangeAMap(Example example) {
    assertThat(grants(example, "sightline-watcher"))
        .containsExactlyInAnyOrder(
            "roles/workflows.invoker on the project",
            "roles/storage.legacyBucketReader on hills-sightline-results");
  }
}
