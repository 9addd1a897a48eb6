package org.sightline.internal.terraform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The resources that Terraform makes of each example, for the regions "alps" and "jura" in the
 * project "hills". Numbers and the namespace differ from their defaults, so that a test notices a
 * setting that is not passed on.
 */
enum Example {
  DATAFLOW("", "", "max_workers = 20"),
  FLINK(
      "mock_provider \"kubernetes\" {}",
      "kube_context = \"unused\"\ntaskmanager_disk_gib = 30",
      "slots = 6\nnamespace = \"maps\"");

  private static final String TEST =
      """
      mock_provider "google" {
        source = "../mocks"
      }
      %s
      run "apply" {
        variables {
          project           = "hills"
          image_tag         = "1"
          alert_emails      = ["ann@example.org"]
          schedules         = { alps = "0 3 * * 1", jura = "0 4 * * 1" }
          max_hours         = 1.5
          max_loss          = 12.5
          stale_after_hours = 200
          %s
        }
      }
      """;

  private static final Map<Example, Map<String, JsonObject>> APPLIED = new ConcurrentHashMap<>();

  private final String moreProviders;
  private final String moreVariables;
  private final String moduleArguments;

  Example(String moreProviders, String moreVariables, String moduleArguments) {
    this.moreProviders = moreProviders;
    this.moreVariables = moreVariables;
    this.moduleArguments = moduleArguments;
  }

  /** Returns the attributes of each resource, by its address without the leading "module.". */
  Map<String, JsonObject> resources() {
    return APPLIED.computeIfAbsent(this, Example::apply);
  }

  private Map<String, JsonObject> apply() {
    String name = name().toLowerCase(Locale.ROOT);
    JsonObject root =
        Terraform.apply(
            name,
            TEST.formatted(moreProviders, moreVariables),
            "module \"%s\" {\n%s\n}\n".formatted(name, moduleArguments));
    Map<String, JsonObject> resources = new TreeMap<>();
    for (JsonElement module : root.getAsJsonArray("child_modules")) {
      for (JsonElement element : module.getAsJsonObject().getAsJsonArray("resources")) {
        JsonObject resource = element.getAsJsonObject();
        resources.put(
            resource.get("address").getAsString().substring("module.".length()),
            resource.getAsJsonObject("values"));
      }
    }
    return resources;
  }

  /**
   * Returns an attribute of a resource. Spaces separate the names in {@code path}, and the first of
   * each repeated block is followed.
   */
  JsonElement find(String address, String path) {
    JsonElement element = requireNonNull(resources().get(address), "There is no " + address);
    for (String name : Splitter.on(' ').split(path)) {
      element = element.isJsonArray() ? element.getAsJsonArray().get(0) : element;
      element = requireNonNull(element.getAsJsonObject().get(name), address + " has no " + path);
    }
    return element;
  }

  String text(String address, String path) {
    return find(address, path).getAsString();
  }

  List<String> strings(String address, String path) {
    return find(address, path).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  /** Returns the body of the request that a Cloud Scheduler job sends. */
  String requestOf(String address) {
    return new String(Base64.getDecoder().decode(text(address, "http_target body")), UTF_8);
  }

  /** Returns the contents of a region's job file. */
  String jobOf(String region) {
    return text("foundation.google_storage_bucket_object.job[\"" + region + "\"]", "content");
  }

  /** Returns whether a log entry matches the query of the alert policy with the given name. */
  boolean alerts(String policy, Map<String, String> entry) {
    String address = "alert.google_monitoring_alert_policy." + policy;
    return LogQuery.matches(text(address, "conditions condition_matched_log filter"), entry);
  }
}
