package org.sightline.internal.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.storage.Store;

/**
 * An HTML page with a map and a sidebar, with all its styles and scripts inlined.
 *
 * @param sidebar the resource path of the sidebar's HTML
 * @param modules the absolute resource paths of the ES modules to run. The modules that they import
 *     need not be listed.
 * @param served whether the page may make requests to the server that it came from
 */
public record MapPage(String sidebar, List<String> modules, boolean served) {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot";

  public Store.Content with(JsonObject data) {
    return with(List.of("{", fieldsOf(data), "}"));
  }

  /**
   * Returns the page with a JSON object embedded in a script element. {@code data} is the object's
   * text as consecutive strings, none of which may contain "&lt;".
   */
  Store.Content with(List<String> data) {
    ScriptBundle bundle = new ScriptBundle(modules);
    boolean charts = bundle.imports("uplot");
    return concatenated(
        fill(
            resource("page.html"),
            List.of(
                List.of(served ? "img-src data: 'self'; connect-src 'self'" : "img-src data:"),
                List.of(resource(LEAFLET + ".css"), charts ? resource(UPLOT + ".min.css") : ""),
                List.of(resource("page.css")),
                List.of(resource(sidebar)),
                data,
                List.of(resource(LEAFLET + ".js").replace("sourceMappingURL=", "")),
                List.of(charts ? resource(UPLOT + ".iife.min.js") : ""),
                List.of(bundle.script()))));
  }

  /** Writes the strings one after another, since a joined copy might not fit a small heap. */
  static Store.Content concatenated(List<String> pieces) {
    return out -> {
      for (String piece : pieces) {
        out.write(piece.getBytes(UTF_8));
      }
    };
  }

  /** Returns JSON without the outer braces, escaped for use inside a script element. */
  static String fieldsOf(JsonObject object) {
    String json = object.toString();
    return json.substring(1, json.length() - 1).replace("<", "\\u003c");
  }

  /** Replaces the template's n-th block comment with the n-th list in {@code fillings}. */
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

  static String resource(String name) {
    try (InputStream in = requireNonNull(MapPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
