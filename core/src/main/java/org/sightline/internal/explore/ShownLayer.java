package org.sightline.internal.explore;

import static org.sightline.internal.analysis.Checks.require;

import com.google.gson.JsonObject;
import org.sightline.internal.analysis.ResultFile;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.gdal.RasterFile;
import org.sightline.internal.gdal.RasterHeader;
import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Window;
import org.sightline.internal.report.Inks;
import org.sightline.internal.report.Legend;
import org.sightline.internal.report.PageData;
import org.sightline.internal.report.Picture;
import org.sightline.internal.storage.Location;
import org.sightline.internal.text.SavedText;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Layer;
import org.sightline.proto.Manifest;

/** One layer of a stored result, at any resolution. Its file is open only during a request. */
final class ShownLayer {
  private final Location file;
  private final Window all;
  private final Legend legend;
  private final Inks inks;

  ShownLayer(Layer layer, Manifest manifest, Location folder) {
    String name = layer.getName() + ".tif";
    require(
        ResultFile.NAME.matcher(name).matches(),
        "The manifest in "
            + folder
            + " is damaged: no layer can have the name "
            + SavedText.quoted(layer.getName())
            + ".");
    file = folder.child(name);
    all = new Window(0, 0, manifest.getGrid().getWidth(), manifest.getGrid().getHeight());
    long size = file.fingerprint().map(Fingerprint::getSize).orElse(-1L);
    require(size >= 0, file + " is missing from its result. Put it back, or run the job again.");
    String changed =
        file + " is not the file that its manifest describes. Put that back, or run the job again.";
    require(
        manifest.getOutputsList().stream()
            .noneMatch(receipt -> receipt.getPath().equals(name) && receipt.getSize() != size),
        changed);
    try (RasterFile raster = RasterFile.open(file)) {
      RasterHeader header = raster.header();
      require(header.width() == all.width() && header.height() == all.height(), changed);
      // The report's overview, so that both have the same colours.
      int overview = Math.min(raster.overviews(), Scene.pictureOverview(all));
      legend = Legend.of(layer, raster.readOverview(overview).values());
    }
    inks = new Inks(legend);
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
      int overview = Math.min(raster.overviews(), Integer.numberOfTrailingZeros(tile.stride()));
      int rest = tile.stride() >> overview;
      Field read =
          raster.readOverview(
              overview, inside.scaled(rest).intersection(all.sampled(1 << overview)));
      values.overlay(new Field(inside, read.sampled(inside, rest)));
    }
    return inks.paint(values);
  }

  /** A cell's value at the full resolution, for people. */
  String valueAt(Cell cell) {
    try (RasterFile raster = RasterFile.open(file)) {
      double value = raster.valueAt(cell);
      return value == legend.layer().getNodata() || Double.isNaN(value)
          ? "no value"
          : legend.word(value);
    }
  }
}
