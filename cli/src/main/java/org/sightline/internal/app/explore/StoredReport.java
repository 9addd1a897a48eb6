package org.sightline.internal.app.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.Optional;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;

/**
 * What only a result's report has: its markers, its exhibit and a coarse hillshade. Only the data
 * is taken, so none of that page's scripts ever runs.
 */
record StoredReport(JsonObject data) {
  private static final String START = "<script id=\"data\" type=\"application/json\">";

  /** Empty if the report is gone or damaged. */
  static Optional<StoredReport> in(Location folder) {
    String page =
        folder
            .child(ResultFolder.REPORT)
            .readIfPresent()
            .map(bytes -> new String(bytes, UTF_8))
            .orElse("");
    int start = page.indexOf(START);
    int end = page.indexOf("</script>", start);
    if (start < 0 || end < 0) {
      return Optional.empty();
    }
    try {
      JsonElement data = JsonParser.parseString(page.substring(start + START.length(), end));
      return data instanceof JsonObject object
          ? Optional.of(new StoredReport(object))
          : Optional.empty();
    } catch (JsonParseException e) {
      return Optional.empty();
    }
  }

  JsonArray list(String name) {
    return data.get(name) instanceof JsonArray list ? list : new JsonArray();
  }

  Optional<JsonElement> exhibit() {
    return Optional.ofNullable(data.get("exhibit"));
  }

  /** A data URL of a PNG. */
  Optional<String> hillshade() {
    return Optional.ofNullable(data.get("hillshade"))
        .filter(JsonElement::isJsonPrimitive)
        .map(JsonElement::getAsString)
        .filter(url -> url.startsWith("data:image/png;base64,"));
  }
}
