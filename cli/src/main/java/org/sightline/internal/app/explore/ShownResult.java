package org.sightline.internal.app.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sightline.BadInputException;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Store;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobPaths;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.output.report.PageData;
import org.sightline.internal.output.report.Picture;
import org.sightline.internal.output.report.Report;
import org.sightline.internal.output.report.ReportData;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Manifest;

/** Serves one stored result at full resolution, over a hillshade of its original terrain. */
final class ShownResult implements AutoCloseable {
  private static final String MISSING_DATA =
      "The markers and charts are missing, because .sightline-report.json is missing or damaged."
          + " Run the job again to restore them.";

  private final Location folder;
  private final Manifest manifest;
  private final Grid grid;
  private final List<ShownLayer> layers;
  private final List<String> notes = new ArrayList<>();
  private Optional<OpenTerrain> terrain = Optional.empty();
  private Optional<ReliefTiles> relief = Optional.empty();

  ShownResult(Location folder) {
    this.folder = folder;
    manifest = Formats.readManifest(folder);
    grid = new Grid(manifest.getGrid());
    layers =
        manifest.getLayersList().stream()
            .map(layer -> new ShownLayer(layer, manifest, folder))
            .toList();
    try {
      openTerrain();
    } catch (BadInputException | UncheckedIOException e) {
      close();
      notes.add(
          "The terrain cannot be read, so the map shows a coarse stored hillshade. "
              + e.getMessage());
    }
  }

  private void openTerrain() {
    JobPaths.pathsIn(manifest.getJob().getTerrain()).forEach(this::requireLocal);
    OpenTerrain open =
        OpenTerrain.ofFiles(manifest.getJob(), Optional.of(grid), HeapShare.RESULT_TERRAIN);
    terrain = Optional.of(open);
    relief = Optional.of(new ReliefTiles(open, grid.bounds()));
    Map<String, String> stamps = new HashMap<>();
    manifest.getInputsList().forEach(input -> stamps.put(input.getPath(), input.getStamp()));
    for (Fingerprint file : open.files()) {
      if (!file.getStamp().equals(stamps.getOrDefault(file.getPath(), file.getStamp()))) {
        notes.add(
            file.getPath()
                + " has changed since this result was computed. The hillshade and the elevations come from the changed file.");
        return;
      }
    }
  }

  /**
   * Throws if {@code input} is remote, unless both it and the result are in the same kind of
   * bucket. A result may come from anyone, so viewing it must not contact the hosts that its
   * manifest names.
   */
  private void requireLocal(String input) {
    String path = GdalName.parse(input).map(GdalName::file).orElse(input);
    require(
        !path.startsWith("/vsi")
            && (!path.contains("://")
                || (folder.hasFolders()
                    && !folder.isOnDisk()
                    && path.startsWith(folder.store().prefix()))),
        path + " is not on this machine.");
  }

  /** Returns warnings about the display, such as that the terrain is missing or has changed. */
  List<String> notes() {
    return notes;
  }

  /** Returns the HTML page, with the fields of {@code further} added to its data. */
  Store.Content page(JsonObject further) {
    ReportData stored = readReportData();
    notes.forEach(stored.omissions()::add);
    JsonObject data = PageData.of(manifest, 1);
    further.asMap().forEach(data::add);
    stored.withoutHillshade().asMap().forEach(data::add);
    data.add("layers", PageData.array(layers, ShownLayer::description));
    data.addProperty("hasRelief", relief.isPresent());
    if (relief.isEmpty()) {
      data.addProperty("hillshade", stored.hillshade());
      data.addProperty("hillshadeStride", 1 << Scene.pictureOverview(grid.bounds()));
    }
    return Report.page(manifest.getJob(), LiveMap.RESOURCES + "result.js", stored, true).with(data);
  }

  private ReportData readReportData() {
    Location file = folder.child(ResultFolder.REPORT_DATA);
    // Verify the report data's checksum against the manifest. The file may be stale, because
    // earlier releases of Sightline leave it behind when they overwrite a result.
    Optional<ReportData> stored =
        Fingerprints.matches(folder, file.name(), manifest.getOutputsList())
            ? ReportData.parse(new String(file.read(), UTF_8))
            : LegacyReportReader.read(folder);
    JsonArray missing = PageData.texts(List.of(MISSING_DATA));
    return stored.orElse(
        new ReportData(new JsonArray(), missing, Optional.empty(), Optional.empty(), ""));
  }

  Optional<Picture> relief(Request request) {
    return relief.map(tiles -> tiles.paint(request));
  }

  Optional<Picture> layer(Request request) {
    return layers.stream()
        .filter(layer -> request.text("layer").equals(Optional.of(layer.name())))
        .findFirst()
        .map(layer -> layer.paint(request));
  }

  /** Returns the elevation and each layer's value at the requested cell, keyed by name. */
  JsonObject values(Request request) {
    Cell cell = request.cellIn(grid.bounds());
    JsonObject values = new JsonObject();
    relief.ifPresent(tiles -> values.addProperty("elevation", tiles.elevationAt(cell)));
    layers.forEach(layer -> values.addProperty(layer.name(), layer.valueAt(cell)));
    return values;
  }

  @Override
  public void close() {
    terrain.ifPresent(OpenTerrain::close);
  }
}
