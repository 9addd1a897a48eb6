package org.sightline.internal.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sightline.internal.base.text.Numbers;

/** The JSON that STAC items and collections have in common. */
final class StacJson {
  static final String VERSION = "1.1.0";
  static final String CREDITS = "sightline:credits";
  static final String JSON_TYPE = "application/json";
  static final String GEOJSON_TYPE = "application/geo+json";

  private StacJson() {}

  static String print(JsonObject object) {
    GsonBuilder format = new GsonBuilder().setPrettyPrinting().serializeNulls();
    return format.disableHtmlEscaping().create().toJson(object) + "\n";
  }

  /** Returns the JSON object in a file, or empty if the file holds anything else. */
  static Optional<JsonObject> parse(byte[] bytes) {
    try {
      return JsonParser.parseString(new String(bytes, UTF_8)) instanceof JsonObject object
          ? Optional.of(object)
          : Optional.empty();
    } catch (JsonParseException notJson) {
      return Optional.empty();
    }
  }

  /** Returns the field of an object, or empty if it is missing or is not a single value. */
  static Optional<String> text(JsonElement object, String field) {
    return object instanceof JsonObject fields && fields.get(field) instanceof JsonPrimitive value
        ? Optional.of(value.getAsString())
        : Optional.empty();
  }

  static JsonObject link(String relation, String href, String type) {
    JsonObject link = new JsonObject();
    link.addProperty("rel", relation);
    link.addProperty("href", href);
    link.addProperty("type", type);
    return link;
  }

  /** Returns a number without trailing zeros, or JSON's null if it is not finite. */
  static JsonElement number(double value) {
    return Double.isFinite(value)
        ? new JsonPrimitive(new BigDecimal(Numbers.plain(value)))
        : JsonNull.INSTANCE;
  }

  static JsonArray numbers(double... values) {
    return array(DoubleStream.of(values).mapToObj(StacJson::number).toList());
  }

  static JsonArray box(GlobeBox box) {
    return numbers(box.west(), box.south(), box.east(), box.north());
  }

  static JsonArray texts(Collection<String> values) {
    return array(values.stream().map(JsonPrimitive::new).toList());
  }

  static JsonArray array(Collection<? extends JsonElement> elements) {
    JsonArray array = new JsonArray();
    elements.forEach(array::add);
    return array;
  }
}
