package org.sightline.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;
import org.sightline.internal.base.storage.Location;

/** A JSON value, with short ways to reach into it. */
public record Json(JsonElement value) {
  public static Json read(Object path) {
    return parse(new String(Location.of(path.toString()).read(), UTF_8));
  }

  public static Json parse(String text) {
    return new Json(JsonParser.parseString(text));
  }

  /** Follows field names and array indexes. */
  public Json at(Object... steps) {
    JsonElement found = value;
    for (Object step : steps) {
      found =
          step instanceof Integer index
              ? found.getAsJsonArray().get(index)
              : found.getAsJsonObject().get(step.toString());
    }
    return new Json(found);
  }

  public String text(Object... steps) {
    return at(steps).value.getAsString();
  }

  public double number(Object... steps) {
    return at(steps).value.getAsDouble();
  }

  public List<Json> list(Object... steps) {
    return at(steps).value.getAsJsonArray().asList().stream().map(Json::new).toList();
  }

  public double[] numbers(Object... steps) {
    return list(steps).stream().mapToDouble(Json::number).toArray();
  }

  public List<String> keys(Object... steps) {
    return List.copyOf(at(steps).value.getAsJsonObject().keySet());
  }
}
