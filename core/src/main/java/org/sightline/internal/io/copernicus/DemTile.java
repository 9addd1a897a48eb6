package org.sightline.internal.io.copernicus;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.RasterHeader;

/**
 * The cells of one product in one square. Their centres lie on the square's north and west edges,
 * and stop one cell short of the others.
 *
 * @param sea whether no tile is published, so that every cell is 0
 */
public record DemTile(Product product, Square square, boolean sea) {
  // Cells get wider at each of these latitudes, by these factors of their height.
  private static final int[] LATITUDES = {0, 50, 60, 70, 80, 85};
  private static final double[] WIDTHS = {1, 1.5, 2, 3, 5, 10};

  private String name() {
    return product.tilePrefix() + square.latitude() + "_00_" + square.longitude() + "_00_DEM";
  }

  public Location published() {
    return product.published(name() + "/" + name() + ".tif");
  }

  public Location cached() {
    return TileCache.folderOf(product).child(name() + ".tif");
  }

  /** Returns the tile that a file in the cache holds. */
  static DemTile inCache(Location file) {
    Product product = Product.named(file.parent().name()).orElseThrow();
    return new DemTile(product, Square.inName(file.name()).orElseThrow(), false);
  }

  private Window cells() {
    int fromEquator = square.south() < 0 ? -square.south() - 1 : square.south();
    int band = LATITUDES.length - 1;
    while (LATITUDES[band] > fromEquator) {
      band--;
    }
    int rows = 3600 / product.arcSeconds();
    return new Window(0, 0, (int) Math.round(rows / WIDTHS[band]), rows);
  }

  private GeoTransform transform() {
    double width = 1.0 / cells().width();
    double height = 1.0 / cells().height();
    return new GeoTransform(
        square.west() - width / 2, width, 0, square.south() + 1 + height / 2, 0, -height);
  }

  /** Returns the box, in degrees, around the tile's cells and {@code margin} more on each side. */
  public Envelope bounds(int margin) {
    return transform().bounds(cells().grown(margin));
  }

  /** Returns the header that the tile's file has, without opening it. The sea is a VRT of zeros. */
  public RasterHeader expectedHeader() {
    Window cells = cells();
    Source source =
        sea
            ? new Source(
                Location.of("/"),
                "<VRTDataset rasterXSize=\"%s\" rasterYSize=\"%s\"><VRTRasterBand dataType=\"Float32\" band=\"1\"/></VRTDataset>"
                    .formatted(cells.width(), cells.height()),
                "the sea at " + square)
            : Source.of(cached());
    RasterHeader.BandFacts band =
        new RasterHeader.BandFacts(1, List.of(), 1, 0, "", "", false, false, false, false);
    return new RasterHeader(
        source,
        cells.width(),
        cells.height(),
        1,
        transform(),
        Optional.of(Crs.wgs84()),
        band,
        List.of(),
        Optional.empty());
  }

  /** Returns whether GDAL's name for a tile is that of the sea, which has no file. */
  public static boolean isSea(String gdalName) {
    return gdalName.startsWith("<VRTDataset");
  }

  /** Returns whether a raster covers this tile's square, to within one of its own cells. */
  public boolean isCoveredBy(RasterHeader raster) {
    Envelope own =
        new Envelope(square.west(), square.west() + 1, square.south(), square.south() + 1);
    return raster.transform().isNorthUp()
        && raster.transform().bounds(raster.cells().grown(1)).covers(own)
        && own.covers(raster.transform().bounds(raster.cells().grown(-1)));
  }
}
