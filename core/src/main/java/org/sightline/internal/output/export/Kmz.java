package org.sightline.internal.output.export;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.LayerFile;
import org.sightline.internal.output.report.Legend;
import org.sightline.internal.output.report.Palette;
import org.sightline.internal.output.report.Picture;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.Results;

/**
 * Writes a result as a KMZ file for Google Earth: each layer as ground overlays with a legend, and
 * the analysis's placemarks.
 *
 * @param folder the folder that contains the layers' GeoTIFFs
 */
record Kmz(Results results, List<Legend> legends, Location folder) {
  // The timestamp of all ZIP entries. It is fixed so that a retried run writes identical bytes.
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final int DISC_RADIUS = 32;

  void writeTo(OutputStream out) throws IOException {
    Grid grid = results.scene().outputGrid();
    Crs crs = GlobeExtent.crsOf(grid);
    List<List<GlobeTiles.Tile>> tilesByLayer =
        legends.stream().map(each -> GlobeTiles.over(Layers.gridOf(each.layer(), grid))).toList();
    ZipOutputStream zip = new ZipOutputStream(out);
    // Google Earth opens the first KML file in the archive.
    begin(zip, "doc.kml");
    try {
      writeDocument(zip, crs, tilesByLayer);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    zip.setLevel(Deflater.BEST_SPEED);
    begin(zip, Kml.MARKER);
    zip.write(disc().toPng());
    for (int layer = 0; layer < legends.size(); layer++) {
      Legend legend = legends.get(layer);
      begin(zip, pictureName(legend, "legend"));
      zip.write(LegendPicture.of(legend).toPng());
      LayerFile cells = new LayerFile(folder.child(legend.layer().getName() + ".tif"));
      Palette palette = new Palette(legend);
      List<GlobeTiles.Tile> tiles = tilesByLayer.get(layer);
      for (int i = 0; i < tiles.size(); i++) {
        GlobeTiles.Tile tile = tiles.get(i);
        begin(zip, pictureName(legend, String.valueOf(i + 1)));
        zip.write(
            palette.paint(cells.inDegrees(crs, tile.box(), tile.width(), tile.height())).toPng());
      }
    }
    zip.finish();
  }

  private void writeDocument(OutputStream out, Crs crs, List<List<GlobeTiles.Tile>> tilesByLayer)
      throws XMLStreamException {
    Analysis analysis = Analyses.of(results.scene().job());
    Kml kml =
        new Kml(
            out,
            "Sightline " + analysis.name(),
            results.scene().plan().getTerrain().getCreditsList(),
            crs);
    if (!legends.isEmpty()) {
      kml.beginChoice("Layers");
      for (int layer = 0; layer < legends.size(); layer++) {
        Legend legend = legends.get(layer);
        boolean shown = layer == 0;
        kml.beginLayer(legend.layer().getName(), legend.title(), shown);
        kml.legend(pictureName(legend, "legend"), shown);
        List<GlobeTiles.Tile> tiles = tilesByLayer.get(layer);
        for (int i = 0; i < tiles.size(); i++) {
          kml.groundOverlay(pictureName(legend, String.valueOf(i + 1)), tiles.get(i).box(), shown);
        }
        kml.end();
      }
      kml.end();
    }
    analysis.presentation().placemarks(results, kml::placemark);
    kml.finish();
  }

  /** Draws the icon for points: a white disc with a dark outline. */
  private static Picture disc() {
    Picture disc =
        new Picture(2 * DISC_RADIUS, 2 * DISC_RADIUS, new int[] {0, 0xFF202020, 0xFFFFFFFF});
    for (Cell pixel : Cell.allIn(new Window(0, 0, 2 * DISC_RADIUS, 2 * DISC_RADIUS))) {
      double inward =
          DISC_RADIUS
              - Math.hypot(pixel.column() + 0.5 - DISC_RADIUS, pixel.row() + 0.5 - DISC_RADIUS);
      disc.set(pixel.column(), pixel.row(), inward < 0 ? 0 : inward < DISC_RADIUS / 5.0 ? 1 : 2);
    }
    return disc;
  }

  private static String pictureName(Legend legend, String part) {
    return legend.layer().getName() + "/" + part + ".png";
  }

  private static void begin(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(FIXED_TIME);
    zip.putNextEntry(entry);
  }
}
