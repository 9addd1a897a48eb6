package org.sightline.internal.app.explore;

import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.gson.JsonObject;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.output.report.LayerCells;
import org.sightline.internal.output.report.Legend;
import org.sightline.internal.output.report.PageData;
import org.sightline.internal.output.report.Palette;
import org.sightline.internal.output.report.Picture;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Layer;
import org.sightline.proto.Manifest;

/** Serves tiles and values of one stored layer. Its file is open only during a request. */
final class ShownLayer {
  private final Location file;
  private final Window all;
  // The cells that the file covers, relative to the map's north-west corner.
  private final Window fileCells;
  private final Legend legend;
  private final Palette palette;

  ShownLayer(Layer layer, Manifest manifest, Location folder) {
    String name = layer.getName() + ".tif";
    require(
        ResultFile.NAME.matcher(name).matches(),
        "The manifest in %s is damaged: no layer can have the name %s."
            .formatted(folder, SavedText.quoted(layer.getName())));
    file = folder.child(name);
    all = new Window(0, 0, manifest.getGrid().getWidth(), manifest.getGrid().getHeight());
    fileCells = Layers.cellsOf(layer, new Grid(manifest.getGrid()));
    long size = file.fingerprint().map(Fingerprint::getSize).orElse(-1L);
    require(
        size >= 0, file + " is missing from its result. Restore the file, or run the job again.");
    String changed =
        file
            + " is not the file that its manifest describes. Restore the original, or run the job again.";
    require(
        manifest.getOutputsList().stream()
            .noneMatch(receipt -> receipt.getPath().equals(name) && receipt.getSize() != size),
        changed);
    try (RasterFile raster = RasterFile.open(file)) {
      RasterHeader header = raster.header();
      require(
          header.width() == fileCells.width()
              && header.height() == fileCells.height()
              && fileCells.intersection(all).equals(all),
          changed);
      // Build the legend from the same GeoTIFF overview level as report.html did, so that this map
      // has the same colours as the report.
      int overview = Math.min(raster.overviews(), Scene.pictureOverview(all));
      legend = Legend.of(layer, raster.readOverview(overview).values());
    }
    palette = new Palette(legend);
  }

  String name() {
    return legend.layer().getName();
  }

  JsonObject description() {
    return PageData.layer(legend);
  }

  Picture paint(Request request) {
    Samples tile = Samples.ofTile(request, all);
    Field values = Field.filled(tile.pixels(), Float.NaN);
    Window inside = tile.pixels().intersection(all.sampled(tile.stride()));
    try (RasterFile raster = RasterFile.open(file)) {
      values.overlay(LayerCells.read(raster, fileCells, inside, tile.stride()));
    }
    return palette.paint(values);
  }

  /** Returns the full-resolution value of {@code cell}, formatted for display. */
  String valueAt(Cell cell) {
    try (RasterFile raster = RasterFile.open(file)) {
      double value =
          raster.valueAt(
              new Cell(cell.column() - fileCells.column(), cell.row() - fileCells.row()));
      return value == legend.layer().getNodata() || Double.isNaN(value)
          ? "no value"
          : legend.format(value);
    }
  }
}
