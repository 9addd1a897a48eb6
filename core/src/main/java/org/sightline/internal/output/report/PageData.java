package org.sightline.internal.output.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.FigureTable;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/** Builds the JSON data that the scripts of a map page read. */
public final class PageData {
  private static final int MAX_NOTES = 50;

  private PageData() {}

  /**
   * Returns the page data that comes from a result's manifest: heading, grid, summary and notes.
   *
   * @param stride the width, in cells, of one pixel of the page's images
   */
  public static JsonObject of(Manifest manifest, int stride) {
    Grid grid = new Grid(manifest.getGrid());
    JsonObject data = of(Analyses.of(manifest.getJob()).name(), manifest.getJob(), grid, stride);
    data.addProperty("answer", manifest.getAnswer());
    List<Figure> figures =
        manifest.getSummaryList().stream().filter(figure -> !figure.getTechnical()).toList();
    List<Figure> listed = figures.stream().filter(figure -> !FigureTable.includes(figure)).toList();
    data.add("figures", array(listed, figure -> figure(figure, grid)));
    data.add("table", array(FigureTable.of(figures), PageData::texts));
    JsonArray notes = texts(manifest.getNotesList().stream().limit(MAX_NOTES).toList());
    if (manifest.getNotesCount() > MAX_NOTES) {
      notes.add("The rest of the notes are in manifest.json.");
    }
    data.add("notes", notes);
    data.add("credits", texts(manifest.getCreditsList()));
    return data;
  }

  /** Returns the data that every map page needs: its heading and its grid. */
  public static JsonObject of(String command, Job job, Grid grid, int stride) {
    JsonObject data = new JsonObject();
    data.addProperty("title", "Sightline " + command);
    data.addProperty("subtitle", subtitle(job, grid));
    data.add("grid", gridFacts(grid, stride));
    return data;
  }

  private static String subtitle(Job job, Grid grid) {
    String dem = job.getTerrain().getDemList().stream().findFirst().orElse("");
    return dem.substring(dem.lastIndexOf('/') + 1) + ", " + describe(grid);
  }

  /** Returns a grid's size, cell size and CRS in words. */
  public static String describe(Grid grid) {
    Window all = grid.bounds();
    String crs = Crs.ofGrid(grid).map(Crs::name).orElse("no CRS");
    String size = Numbers.readable(all.width()) + " x " + Numbers.readable(all.height());
    String cell = Numbers.readable(grid.typicalCellWidth());
    if (grid.isInDegrees()) {
      cell = "about " + cell + " x " + Numbers.readable(grid.typicalCellHeight());
    }
    return size + " cells of " + cell + " m, " + crs;
  }

  private static JsonObject gridFacts(Grid grid, int stride) {
    Window pixels = grid.bounds().sampled(stride);
    JsonObject facts = new JsonObject();
    facts.addProperty("columns", pixels.width());
    facts.addProperty("rows", pixels.height());
    facts.addProperty("pixelWidth", stride * grid.typicalCellWidth());
    facts.addProperty("pixelHeight", stride * grid.typicalCellHeight());
    facts.addProperty("stride", stride);
    facts.addProperty("west", grid.x(0));
    facts.addProperty("north", grid.y(0));
    facts.addProperty("metresPerX", grid.typicalCellWidth() / grid.description().getCellWidth());
    facts.addProperty("metresPerY", grid.typicalCellHeight() / grid.description().getCellHeight());
    facts.addProperty("decimals", grid.isInDegrees() ? 5 : 0);
    return facts;
  }

  /** Returns a layer's name and legend as JSON. */
  public static JsonObject layer(Legend legend) {
    JsonObject json = new JsonObject();
    json.addProperty("name", legend.layer().getName());
    json.addProperty("title", legend.title());
    json.addProperty("remark", legend.remark());
    json.add("keys", array(legend.shownKeys(), PageData::key));
    return json;
  }

  private static JsonObject key(Legend.Key key) {
    JsonObject json = new JsonObject();
    json.addProperty("label", key.label());
    json.addProperty("colour", key.hex() + HexFormat.of().toHexDigits((byte) key.alpha()));
    return json;
  }

  private static JsonObject figure(Figure figure, Grid grid) {
    JsonObject json = figure.hasX() ? place(figure.getX(), figure.getY(), grid) : new JsonObject();
    json.addProperty("label", figure.getLabel());
    json.addProperty("text", Figures.format(figure));
    return json;
  }

  static JsonObject observer(Eye eye, Grid grid, Presentation presentation) {
    JsonObject json = place(eye.getX(), eye.getY(), grid);
    json.addProperty("label", Identifiers.name(eye));
    json.addProperty("text", presentation.describe(eye));
    return json;
  }

  /** Converts CRS coordinates to metres east and south of the map's north-west corner. */
  private static JsonObject place(double x, double y, Grid grid) {
    JsonObject json = new JsonObject();
    json.addProperty("east", Math.rint(grid.column(x) * grid.typicalCellWidth() * 10) / 10);
    json.addProperty("south", Math.rint(grid.row(y) * grid.typicalCellHeight() * 10) / 10);
    return json;
  }

  public static JsonArray texts(List<String> texts) {
    return array(texts, JsonPrimitive::new);
  }

  public static <T> JsonArray array(List<T> items, Function<T, ? extends JsonElement> toJson) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(toJson.apply(item)));
    return array;
  }
}
