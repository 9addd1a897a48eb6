package org.sightline.internal.output.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.Store;

/**
 * The data that a result's map needs besides the manifest and the layers. A run stores it as JSON,
 * and both report.html and the explore command display it. The JSON keys must keep their meaning,
 * because later releases read stored results.
 *
 * @param observers the observers' markers
 * @param omissions notes on what the map leaves out
 * @param section the data of the analysis's report section, if it has one
 * @param areas the data on the region and the zones, if the job has either
 * @param hillshade a coarse hillshade as the data URL of a PNG, or an empty string
 */
public record ReportData(
    JsonArray observers,
    JsonArray omissions,
    Optional<JsonObject> section,
    Optional<JsonObject> areas,
    String hillshade) {
  /** Parses stored data, ignoring unknown keys. Returns empty if it is not a JSON object. */
  public static Optional<ReportData> parse(String text) {
    try {
      return JsonParser.parseString(text) instanceof JsonObject json
          ? Optional.of(of(json))
          : Optional.empty();
    } catch (JsonParseException e) {
      return Optional.empty();
    }
  }

  private static ReportData of(JsonObject json) {
    String url = json.get("hillshade") instanceof JsonPrimitive text ? text.getAsString() : "";
    return new ReportData(
        json.get("observers") instanceof JsonArray list ? list : new JsonArray(),
        json.get("omissions") instanceof JsonArray list ? list : new JsonArray(),
        Optional.ofNullable(json.get("exhibit") instanceof JsonObject data ? data : null),
        Optional.ofNullable(json.get("areas") instanceof JsonObject data ? data : null),
        url.startsWith("data:image/png;base64,") ? url : "");
  }

  /** Returns a new JSON object with everything but the hillshade. */
  public JsonObject withoutHillshade() {
    JsonObject json = new JsonObject();
    json.add("observers", observers);
    json.add("omissions", omissions);
    section.ifPresent(data -> json.add("exhibit", data));
    areas.ifPresent(data -> json.add("areas", data));
    return json;
  }

  /**
   * Returns this data as the content of a JSON file. The key "hillshade" must come first, because
   * {@code OwnFiles} uses it to recognize the file as one that Sightline wrote.
   */
  public Store.Content json() {
    return MapPage.concatenated(pieces("{"));
  }

  /** Returns {@code start}, the fields as JSON and a closing brace, as pieces to write in order. */
  List<String> pieces(String start) {
    String fields = MapPage.fieldsOf(withoutHillshade());
    return List.of(start, "\"hillshade\":\"", hillshade, "\",", fields, "}");
  }
}
