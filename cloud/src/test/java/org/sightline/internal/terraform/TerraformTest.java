package org.sightline.internal.terraform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sightline.internal.terraform.Modules.find;
import static org.sightline.internal.terraform.Modules.strings;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.app.cli.Main;
import org.sightline.proto.ExecutionOptions;

class TerraformTest {
  private static final String MISTAKES =
      """
      resource "google_storage_buckit" "typo" {}
      resource "google_storage_bucket" "b" {
        name = var.absent
        versioning = true
        lifecycle_rule {
          condition { days = 3 }
          action { type = google_storage_bucket.b.colour }
        }
      }
      module "m" {
        source = "./inner"
        extra = module.m.nothing
      }
      locals {
        text = templatefile("${path.module}/text.tftpl", { given = 1 })
      }
      """;

  @ParameterizedTest
  @MethodSource("org.sightline.internal.terraform.Modules#folders")
  void moduleUsesOnlyNamesThatItsProvidersAndNeighboursHave(String module) {
    assertThat(strings(Modules.RESULTS.getAsJsonObject(module).get("problems"))).isEmpty();
  }

  @Test
  void checkerFindsEachKindOfMistake(@TempDir Path wrong) throws IOException {
    Files.writeString(wrong.resolve("main.tf"), MISTAKES);
    Files.writeString(wrong.resolve("text.tftpl"), "${given} ${forgotten}");
    Path inner = Files.createDirectory(wrong.resolve("inner"));
    Files.writeString(inner.resolve("main.tf"), "variable \"needed\" {}");

    JsonObject results = Modules.check(List.of(wrong.toString()));

    assertThat(strings(results.getAsJsonObject(wrong.toString()).get("problems")))
        .containsExactlyInAnyOrder(
            "no provider has google_storage_buckit",
            "google_storage_bucket.b lacks location",
            "google_storage_bucket.b.versioning must be a block",
            "google_storage_bucket.b.lifecycle_rule.condition has no argument days",
            "google_storage_bucket.b.colour does not exist",
            "var.absent does not exist",
            "module.m has no variable extra",
            "module.m lacks needed",
            "module.m.nothing does not exist",
            "text.tftpl is not given forgotten");
  }

  @ParameterizedTest
  @ValueSource(strings = {"foundation/inputs", "foundation/results", "dataflow/dataflow"})
  void bucketIsPrivateAndHasALifecycleRule(String place) {
    Path path = Path.of("modules", place);
    JsonObject bucket =
        find(path.getParent().toString(), "resource google_storage_bucket " + path.getFileName())
            .getAsJsonArray()
            .get(0)
            .getAsJsonObject();
    assertThat(bucket.get("public_access_prevention").getAsString()).isEqualTo("enforced");
    assertThat(bucket.get("uniform_bucket_level_access").getAsBoolean()).isTrue();
    assertThat(bucket.keySet()).contains("lifecycle_rule");
  }

  @Test
  void cronJobsArgumentsSendTheJobToTheOperatorsService(@TempDir Path folder) throws IOException {
    Path job = folder.resolve("job.json");
    Files.writeString(
        job,
        "{\"analysis\":\"TOTAL\",\"terrain\":{\"dem\":[\"d\"]},\"output\":{\"folder\":\"o\"}}");
    String container = "kubernetes_cron_job_v1 run spec job_template spec template spec container";
    String[] arguments =
        strings(find("modules/flink", "resource " + container + " args")).stream()
            .map(word -> word.replace("${var.job_files[each.key]}", job.toString()))
            .map(word -> word.replace("${var.slots}", "6"))
            .toArray(String[]::new);
    String cluster =
        find("modules/flink", "resource kubernetes_manifest cluster manifest metadata name")
            .getAsString();

    assertThat(Main.job(arguments).getExecution())
        .isEqualTo(
            ExecutionOptions.newBuilder()
                .setRunner(ExecutionOptions.Runner.FLINK)
                .setFlinkMaster(cluster + "-rest:8081")
                .setThreads(6)
                .build());
  }

  @Test
  void terraformFindsNothingToReformat() {
    Terraform.run("fmt", "-check", "-diff", "-recursive", "terraform").assertDone();
  }

  @ParameterizedTest
  @ValueSource(strings = {"terraform/examples/dataflow", "terraform/examples/flink"})
  void terraformValidatesTheExample(String example) {
    assumeTrue(
        Files.isDirectory(Path.of(example, ".terraform", "providers")),
        "No providers are installed. Run 'terraform init' in " + example + ".");
    Terraform.run("-chdir=" + example, "validate", "-no-color").assertDone();
  }
}
