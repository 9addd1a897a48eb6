package org.sightline.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sightline.internal.analysis.Analyses;
import org.sightline.internal.analysis.Exhibit;
import org.sightline.internal.analysis.Figures;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.gdal.Crs;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Window;
import org.sightline.internal.observer.Identifiers;
import org.sightline.internal.storage.Store;
import org.sightline.internal.text.Numbers;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.Scale;
import org.sightline.proto.Manifest;

/** One page that shows a result on a map, and needs nothing but itself. */
public final class Report {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot";
  private static final int MOST_OBSERVERS = 20_000;
  private static final int MOST_NOTES = 50;
  private static final long RELIEF_BYTES_PER_PIXEL = 11;
  private static final long LAYER_BYTES_PER_PIXEL = 3;

  private final Scene scene;
  private final Grid grid;
  private final CompletableFuture<String> hillshade;

  /** Begins to shade the relief on another thread, so that the layers can be written meanwhile. */
  public Report(Scene scene, Relief relief) {
    this.scene = scene;
    this.grid = scene.outputGrid();
    hillshade =
        CompletableFuture.supplyAsync(() -> Hillshade.of(relief, scene.outputGrid()).toDataUrl());
  }

  /** About what making the report of a plan takes on the heap. */
  public static long bytesFor(Plan plan) {
    Window output = Window.of(plan.getOutput());
    long pixels = output.sampled(1 << Scene.pictureOverview(output)).area();
    return pixels * (RELIEF_BYTES_PER_PIXEL + LAYER_BYTES_PER_PIXEL * plan.getLayersCount());
  }

  /** The page. It is written in pieces, since copies of the whole might not fit a small heap. */
  public Store.Content html(
      Manifest manifest, List<Preview> layers, List<Eye> eyes, Optional<Exhibit> exhibit) {
    JsonObject data = new JsonObject();
    data.addProperty("title", "Sightline " + Analyses.of(manifest.getJob()).name());
    data.addProperty("subtitle", subtitle(manifest));
    data.addProperty("answer", manifest.getAnswer());
    data.add("grid", gridFacts());
    data.add("figures", array(manifest.getSummaryList(), this::figure));
    int every = (eyes.size() + MOST_OBSERVERS - 1) / MOST_OBSERVERS;
    List<Eye> shown = eyes.stream().filter(eye -> eye.getIndex() % every == 0).toList();
    data.add("observers", array(shown, this::observer));
    JsonArray notes = new JsonArray();
    manifest.getNotesList().stream().limit(MOST_NOTES).forEach(notes::add);
    if (manifest.getNotesCount() > MOST_NOTES) {
      notes.add("The rest of the notes are in manifest.json.");
    }
    if (every > 1) {
      notes.add("The map shows one observer in " + every + ". observers.csv lists all.");
    }
    data.add("notes", notes);
    List<String> styles = new ArrayList<>(List.of(resource(LEAFLET + ".css")));
    List<String> scripts = new ArrayList<>(List.of(resource("report.js")));
    if (exhibit.isPresent()) {
      exhibit.get().notes().forEach(notes::add);
      data.add("exhibit", exhibit.get().data());
      styles.add(resource(UPLOT + ".min.css"));
      Stream.of(UPLOT + ".iife.min.js", "chart.js", exhibit.get().script())
          .map(Report::resource)
          .forEach(scripts::add);
    }
    styles.add(resource("report.css"));
    List<String> page =
        fill(
            resource("report.html"),
            List.of(
                styles,
                withPictures(data, layers),
                List.of(resource(LEAFLET + ".js").replace("sourceMappingURL=", "")),
                scripts));
    return out -> {
      for (String piece : page) {
        out.write(piece.getBytes(UTF_8));
      }
    };
  }

  /**
   * The data as pieces of JSON, with the layers and the hillshade. Pictures have megabytes and need
   * no escaping, so each is a piece of its own.
   */
  private List<String> withPictures(JsonObject data, List<Preview> layers) {
    List<String> pieces = new ArrayList<>(List.of("{\"layers\":["));
    String separator = "";
    for (Preview layer : layers) {
      pieces.addAll(
          List.of(
              separator, "{\"picture\":\"", layer.picture(), "\",", fieldsOf(layer(layer)), "}"));
      separator = ",";
    }
    pieces.addAll(List.of("],\"hillshade\":\"", hillshade.join(), "\",", fieldsOf(data), "}"));
    return pieces;
  }

  /** An object without its braces, and without any "<" that could be taken for markup. */
  private static String fieldsOf(JsonObject object) {
    String json = object.toString();
    return json.substring(1, json.length() - 1).replace("<", "\\u003c");
  }

  /** Puts each filling's pieces in place of the template's next comment. */
  private static List<String> fill(String template, List<List<String>> fillings) {
    List<String> page = new ArrayList<>();
    int from = 0;
    for (List<String> filling : fillings) {
      page.add(template.substring(from, template.indexOf("/*", from)));
      page.addAll(filling);
      from = template.indexOf("*/", from) + 2;
    }
    page.add(template.substring(from));
    return page;
  }

  private String subtitle(Manifest manifest) {
    Window all = grid.bounds();
    String crs = Crs.ofOptional(grid.description().getCrs()).map(Crs::name).orElse("no CRS");
    String dem = manifest.getJob().getTerrain().getDem(0);
    return dem.substring(dem.lastIndexOf('/') + 1)
        + ", "
        + Numbers.readable(all.width())
        + " x "
        + Numbers.readable(all.height())
        + " cells of "
        + (grid.isInDegrees()
            ? "about "
                + Numbers.readable(grid.typicalCellWidth())
                + " x "
                + Numbers.readable(grid.typicalCellHeight())
            : Numbers.readable(grid.typicalCellWidth()))
        + " m, "
        + crs;
  }

  private JsonObject gridFacts() {
    int stride = 1 << scene.pictureOverview();
    Window pixels = grid.bounds().sampled(stride);
    JsonObject facts = new JsonObject();
    facts.addProperty("width", (double) pixels.width() * stride * grid.typicalCellWidth());
    facts.addProperty("height", (double) pixels.height() * stride * grid.typicalCellHeight());
    facts.addProperty("pixel", stride * grid.typicalCellWidth());
    facts.addProperty("west", grid.x(0));
    facts.addProperty("north", grid.y(0));
    facts.addProperty("metresPerX", grid.typicalCellWidth() / grid.description().getCellWidth());
    facts.addProperty("metresPerY", grid.typicalCellHeight() / grid.description().getCellHeight());
    facts.addProperty("decimals", grid.isInDegrees() ? 5 : 0);
    return facts;
  }

  private static JsonObject layer(Preview preview) {
    Legend legend = preview.legend();
    Layer layer = legend.layer();
    JsonObject json = new JsonObject();
    json.addProperty("name", layer.getName());
    json.addProperty("description", layer.getDescription());
    json.addProperty("unit", layer.getUnit());
    boolean many =
        layer.getScale() == Scale.IDENTIFIERS && (!legend.exact() || legend.keys().size() > 11);
    json.addProperty("remark", many ? "Colours only tell neighbours apart." : "");
    json.add("keys", array(many ? List.of() : legend.keys(), Report::key));
    return json;
  }

  private static JsonObject key(Legend.Key key) {
    JsonObject json = new JsonObject();
    json.addProperty("label", key.label());
    json.addProperty("colour", key.hex() + HexFormat.of().toHexDigits((byte) key.alpha()));
    return json;
  }

  private JsonObject figure(Figure figure) {
    JsonObject json = figure.hasX() ? place(figure.getX(), figure.getY()) : new JsonObject();
    json.addProperty("label", figure.getLabel());
    json.addProperty("text", Figures.word(figure));
    return json;
  }

  private JsonObject observer(Eye eye) {
    JsonObject json = place(eye.getX(), eye.getY());
    json.addProperty("label", Identifiers.name(eye));
    json.addProperty(
        "text",
        (eye.getTurbine() ? "tip at " : "eye at ") + Numbers.readable(eye.getElevation()) + " m");
    return json;
  }

  /** A place on the map, in metres east and south of its corner. */
  private JsonObject place(double x, double y) {
    JsonObject json = new JsonObject();
    json.addProperty("east", Math.rint(grid.column(x) * grid.typicalCellWidth() * 10) / 10);
    json.addProperty("south", Math.rint(grid.row(y) * grid.typicalCellHeight() * 10) / 10);
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> toJson) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(toJson.apply(item)));
    return array;
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
