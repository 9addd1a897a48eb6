package org.sightline.internal.output.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Store;
import org.sightline.internal.output.zones.ZoneTable;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/** Builds report.html, a self-contained page that shows a result on a map. */
public final class Report {
  private static final String ENTRY_POINT = "/org/sightline/internal/output/report/pictures.js";
  private static final String AREAS = "/org/sightline/internal/output/report/areas.js";
  private static final int MAX_OBSERVERS = 20_000;
  private static final long RELIEF_BYTES_PER_PIXEL = 11;
  private static final long LAYER_BYTES_PER_PIXEL = 3;

  private final Scene scene;
  private final CompletableFuture<String> hillshade;

  /** Starts drawing the hillshade on another thread, while the caller writes the layers. */
  public Report(Scene scene, Relief relief) {
    this.scene = scene;
    hillshade =
        CompletableFuture.supplyAsync(
            () ->
                Hillshade.fittedTo(relief.heights(), relief.stride(), scene.outputGrid())
                    .paint(relief.heights(), relief.stride())
                    .toDataUrl());
  }

  /** Estimates the heap memory, in bytes, that building the report for {@code plan} needs. */
  public static long bytesFor(Plan plan) {
    Window output = Window.of(plan.getOutput());
    long pixels = output.sampled(1 << Scene.pictureOverview(output)).area();
    return pixels * (RELIEF_BYTES_PER_PIXEL + LAYER_BYTES_PER_PIXEL * plan.getLayersCount());
  }

  /**
   * Returns the page for a job's result.
   *
   * @param entryPoint the resource path of the module that draws the hillshade and the layers
   */
  public static MapPage page(Job job, String entryPoint, ReportData data, boolean served) {
    List<String> modules = new ArrayList<>(List.of(entryPoint));
    if (data.section().isPresent()) {
      modules.add(Analyses.of(job).reportScript());
    }
    if (data.areas().isPresent()) {
      modules.add(AREAS);
    }
    return new MapPage("report.html", modules, served);
  }

  /** Collects the report's data, which is saved with the result and passed to {@link #html}. */
  public ReportData data(
      List<Preview> layers,
      List<Eye> eyes,
      Optional<ReportSection> section,
      Optional<ZoneTable> zones) {
    Grid grid = scene.outputGrid();
    int every = (eyes.size() + MAX_OBSERVERS - 1) / MAX_OBSERVERS;
    List<Eye> shown = eyes.stream().filter(eye -> eye.getIndex() % every == 0).toList();
    Presentation presentation = Analyses.of(scene.job()).presentation();
    JsonArray observers = PageData.array(shown, eye -> PageData.observer(eye, grid, presentation));
    JsonArray omissions = new JsonArray();
    if (every > 1) {
      omissions.add("The map shows only 1 in " + every + " observers. observers.csv lists all.");
    }
    for (Preview preview : layers) {
      if (preview.layer().hasGrid()) {
        omissions.add(
            preview.layer().getName()
                + ".tif extends beyond this map, because it also covers the previous run's area.");
      }
    }
    section.ifPresent(present -> present.notes().forEach(omissions::add));
    Optional<JsonObject> areas = new AreaData(scene).of(zones, omissions);
    return new ReportData(
        observers, omissions, section.map(ReportSection::data), areas, hillshade.join());
  }

  /** Returns the content of report.html. */
  public Store.Content html(Manifest manifest, List<Preview> layers, ReportData data) {
    String summary = MapPage.fieldsOf(PageData.of(manifest, 1 << scene.pictureOverview()));
    // The images' data URLs are large and need no escaping, so they are inserted into the JSON text
    // as they are, without passing through the JSON writer.
    List<String> pieces = new ArrayList<>(List.of("{", summary, ",\"layers\":["));
    String separator = "";
    for (Preview layer : layers) {
      String fields = MapPage.fieldsOf(layer.description());
      pieces.addAll(List.of(separator, "{\"picture\":\"", layer.picture(), "\",", fields, "}"));
      separator = ",";
    }
    pieces.addAll(data.pieces("],"));
    return page(scene.job(), ENTRY_POINT, data, false).with(pieces);
  }
}
