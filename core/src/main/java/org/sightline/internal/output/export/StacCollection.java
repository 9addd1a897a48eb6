package org.sightline.internal.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.sightline.internal.output.export.StacJson.array;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.proto.Manifest;

/**
 * The STAC collection in a series' folder. An update replaces its extent, its notices and its links
 * to items. It keeps all other fields, so that a user can give the collection a title or a licence.
 */
public record StacCollection(Location folder) {
  static final String NAME = "collection.json";
  // The field that marks a collection as Sightline's own.
  private static final String MARK = "sightline:series";

  /** The facts about one run's item that the collection needs. */
  public static final class Entry {
    private final String href;
    private final GlobeBox box;
    private final Instant started;
    private final List<String> credits;

    private Entry(String href, GlobeBox box, Instant started, List<String> credits) {
      this.href = href;
      this.box = box;
      this.started = started;
      this.credits = credits;
    }
  }

  /** Returns the entry of a run in this series, or empty if it has no readable item of its own. */
  public Optional<Entry> entryOf(Location run, Manifest manifest) {
    Location item = run.child(Exports.STAC.fileName());
    if (!manifest.getFilesList().contains(item.name())) {
      return Optional.empty();
    }
    String href = "./" + run.parent().name() + "/" + run.name() + "/" + item.name();
    try {
      Instant started = Instant.parse(manifest.getTimings().getStarted());
      return item.readIfPresent()
          .flatMap(StacJson::parse)
          .flatMap(StacCollection::boxOf)
          .map(box -> new Entry(href, box, started, List.copyOf(manifest.getCreditsList())));
    } catch (DateTimeParseException damaged) {
      return Optional.empty();
    }
  }

  private static Optional<GlobeBox> boxOf(JsonObject item) {
    if (!(item.get("bbox") instanceof JsonArray box)
        || box.size() != 4
        || !box.asList().stream().allMatch(it -> it instanceof JsonPrimitive n && n.isNumber())) {
      return Optional.empty();
    }
    double[] sides = box.asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
    return Optional.of(new GlobeBox(sides[0], sides[1], sides[2], sides[3]));
  }

  private Location file() {
    return folder.child(NAME);
  }

  /** Returns whether the folder has a collection that Sightline wrote. */
  public boolean exists() {
    return stored().isPresent();
  }

  private Optional<JsonObject> stored() {
    return file().isLink()
        ? Optional.empty()
        : file().readIfPresent().flatMap(StacCollection::parseOwn);
  }

  private static Optional<JsonObject> parseOwn(byte[] bytes) {
    return StacJson.parse(bytes).filter(collection -> collection.has(MARK));
  }

  /** Throws if anything other than Sightline's collection has the collection's name. */
  public void requireWritable() {
    if (file().exists() && !exists()) {
      throw foreignFile();
    }
  }

  private BadInputException foreignFile() {
    return new BadInputException(
        file()
            + " is damaged, or was not written by Sightline, so --export stac cannot update it. Move it away, or give another --out.");
  }

  /** Returns the collection's id. It is the folder's name at first, and survives a renaming. */
  String id() {
    return stored().flatMap(own -> StacJson.text(own, "id")).orElseGet(this::firstId);
  }

  private String firstId() {
    return folder.name().isEmpty() ? "sightline" : folder.name();
  }

  /**
   * Atomically creates or updates the collection. Throws if the file is not Sightline's.
   *
   * @param entries lists the items, oldest first. It is called again if another writer interferes.
   */
  public void update(Supplier<List<Entry>> entries) {
    requireWritable();
    file()
        .update(
            current -> {
              JsonObject collection =
                  current.length == 0 ? blank() : parseOwn(current).orElseThrow(this::foreignFile);
              list(entries.get(), collection);
              return StacJson.print(collection).getBytes(UTF_8);
            });
  }

  private JsonObject blank() {
    JsonObject collection = new JsonObject();
    collection.addProperty("type", "Collection");
    collection.addProperty("stac_version", StacJson.VERSION);
    collection.addProperty("id", firstId());
    collection.addProperty("description", "The runs of a series of Sightline analyses.");
    // The field is required, and only the user knows the terms of the inputs.
    collection.addProperty("license", "other");
    collection.addProperty(MARK, true);
    collection.add("links", array(List.of(StacJson.link("root", "./" + NAME, StacJson.JSON_TYPE))));
    return collection;
  }

  private static void list(List<Entry> entries, JsonObject collection) {
    JsonArray links = collection.get("links") instanceof JsonArray old ? old : new JsonArray();
    links.asList().removeIf(link -> StacJson.text(link, "rel").equals(Optional.of("item")));
    entries.forEach(entry -> links.add(StacJson.link("item", entry.href, StacJson.GEOJSON_TYPE)));
    collection.add("links", links);
    collection.add("extent", extentOf(entries));
    collection.add(
        StacJson.CREDITS,
        StacJson.texts(entries.stream().flatMap(it -> it.credits.stream()).distinct().toList()));
  }

  /** Returns the extent of the items. STAC requires one, so without items it is unbounded. */
  private static JsonObject extentOf(List<Entry> entries) {
    GlobeBox box = GlobeBox.WORLD;
    JsonArray interval = array(List.of(JsonNull.INSTANCE, JsonNull.INSTANCE));
    if (!entries.isEmpty()) {
      box = GlobeBox.around(entries.stream().map(entry -> entry.box).toList());
      List<String> times =
          entries.stream().map(entry -> entry.started).sorted().map(Instant::toString).toList();
      interval = StacJson.texts(List.of(times.get(0), times.get(times.size() - 1)));
    }
    JsonObject spatial = new JsonObject();
    spatial.add("bbox", array(List.of(StacJson.box(box))));
    JsonObject temporal = new JsonObject();
    temporal.add("interval", array(List.of(interval)));
    JsonObject extent = new JsonObject();
    extent.add("spatial", spatial);
    extent.add("temporal", temporal);
    return extent;
  }
}
