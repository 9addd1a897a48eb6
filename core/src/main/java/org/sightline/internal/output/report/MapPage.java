package org.sightline.internal.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Store;

/**
 * One HTML page with a map and a sidebar, which holds all its styles and scripts. Resources are
 * named absolutely, or from this package.
 *
 * @param sidebar the resource with the sidebar's markup
 * @param scripts the resources that run after page.js and map.js, as one script
 * @param charted whether they draw a chart, and so need chart.js before them
 * @param served whether the page may ask the server that it came from for more
 */
public record MapPage(String sidebar, List<String> scripts, boolean charted, boolean served) {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot";

  public Store.Content with(JsonObject data) {
    return with(List.of("{", fieldsOf(data), "}"));
  }

  /**
   * The page. It is written in pieces, since copies of the whole might not fit a small heap.
   *
   * @param data pieces of JSON that hold no "<"
   */
  Store.Content with(List<String> data) {
    List<String> styles = new ArrayList<>(List.of(LEAFLET + ".css"));
    List<String> code = new ArrayList<>(List.of("page.js", "map.js"));
    if (charted) {
      styles.add(UPLOT + ".min.css");
      code.addAll(List.of(UPLOT + ".iife.min.js", "chart.js"));
    }
    styles.add("page.css");
    code.addAll(scripts);
    List<String> page =
        fill(
            resource("page.html"),
            List.of(
                List.of(served ? "img-src data: 'self'; connect-src 'self'" : "img-src data:"),
                styles.stream().map(MapPage::resource).toList(),
                List.of(resource(sidebar)),
                data,
                List.of(resource(LEAFLET + ".js").replace("sourceMappingURL=", "")),
                code.stream().flatMap(name -> Stream.of(resource(name), "\n")).toList()));
    return out -> {
      for (String piece : page) {
        out.write(piece.getBytes(UTF_8));
      }
    };
  }

  /** An object without its braces, and without any "<" that could be taken for markup. */
  static String fieldsOf(JsonObject object) {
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

  private static String resource(String name) {
    try (InputStream in = requireNonNull(MapPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
