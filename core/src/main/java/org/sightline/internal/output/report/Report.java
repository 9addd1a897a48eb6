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
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Exhibit;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;
import org.sightline.proto.Manifest;

/** Builds report.html, a self-contained page that shows a result on a map. */
public final class Report {
  private static final String ENTRY_POINT = "/org/sightline/internal/output/report/pictures.js";
  private static final int MOST_OBSERVERS = 20_000;
  private static final long RELIEF_BYTES_PER_PIXEL = 11;
  private static final long LAYER_BYTES_PER_PIXEL = 3;

  private final Scene scene;
  private final CompletableFuture<String> hillshade;

  /**
   * Starts drawing the hillshade on another thread, so that the layers can be written meanwhile.
   */
  public Report(Scene scene, Relief relief) {
    this.scene = scene;
    hillshade =
        CompletableFuture.supplyAsync(
            () ->
                Hillshade.suiting(relief.heights(), relief.stride(), scene.outputGrid())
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
   * @param hasSection whether the page's data includes the analysis's report section
   */
  public static MapPage page(Job job, String entryPoint, boolean hasSection, boolean served) {
    List<String> modules = new ArrayList<>(List.of(entryPoint));
    modules.addAll(hasSection ? Analyses.of(job).presentation().exhibitScripts() : List.of());
    return new MapPage("report.html", modules, served);
  }

  public Store.Content html(
      Manifest manifest, List<Preview> layers, List<Eye> eyes, Optional<Exhibit> exhibit) {
    Grid grid = scene.outputGrid();
    JsonObject data = PageData.of(manifest, 1 << scene.pictureOverview());
    int every = (eyes.size() + MOST_OBSERVERS - 1) / MOST_OBSERVERS;
    List<Eye> shown = eyes.stream().filter(eye -> eye.getIndex() % every == 0).toList();
    Presentation presentation = Analyses.of(manifest.getJob()).presentation();
    data.add("observers", PageData.array(shown, eye -> PageData.observer(eye, grid, presentation)));
    JsonArray omissions = new JsonArray();
    if (every > 1) {
      omissions.add("The map shows only 1 in " + every + " observers. observers.csv lists all.");
    }
    layers.stream()
        .map(Preview::layer)
        .filter(Layer::hasGrid)
        .forEach(
            layer ->
                omissions.add(
                    layer.getName()
                        + ".tif extends beyond this map, because it also covers the area of the previous run."));
    if (exhibit.isPresent()) {
      exhibit.get().notes().forEach(omissions::add);
      data.add("exhibit", exhibit.get().data());
    }
    data.add("omissions", omissions);
    return page(scene.job(), ENTRY_POINT, exhibit.isPresent(), false)
        .with(withPictures(data, layers));
  }

  /**
   * The data as pieces of JSON, with the layers and the hillshade. Pictures have megabytes and need
   * no escaping, so each is a piece of its own.
   */
  private List<String> withPictures(JsonObject data, List<Preview> layers) {
    List<String> pieces = new ArrayList<>(List.of("{\"layers\":["));
    String separator = "";
    for (Preview layer : layers) {
      String fields = MapPage.fieldsOf(layer.description());
      pieces.addAll(List.of(separator, "{\"picture\":\"", layer.picture(), "\",", fields, "}"));
      separator = ",";
    }
    pieces.addAll(
        List.of("],\"hillshade\":\"", hillshade.join(), "\",", MapPage.fieldsOf(data), "}"));
    return pieces;
  }
}
