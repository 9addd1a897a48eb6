package org.sightline.internal.io.gdal;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconst;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.proto.GridDescription;

/** Writes plain GeoTIFFs to the disk with GDAL. */
public final class GeoTiffs {
  private static final Pattern HAS_EPSG_CODE =
      Pattern.compile("AUTHORITY\\[\"EPSG\",\"\\d{4,5}\"]]$");

  private GeoTiffs() {}

  /** Writes a tiled Float32 GeoTIFF, calling {@code values} for 256 rows at a time. */
  public static void write(Path file, Grid grid, Function<Window, Field> values) {
    Window bounds = grid.bounds();
    // Writing an empty file first creates the folder, or gives a clear error if it is not writable.
    Location.of(file.toString()).write("");
    Dataset dataset = create(file, bounds, grid.description(), "TILED=YES");
    try {
      for (int row = 0; row < bounds.height(); row += 256) {
        Window band = bounds.intersection(new Window(0, row, bounds.width(), 256));
        float[] floats = values.apply(band).values();
        dataset.GetRasterBand(1).WriteRaster(0, row, band.width(), band.height(), floats);
      }
    } finally {
      dataset.delete();
    }
    if (Gdal.failed()) {
      throw Gdal.writeFailure(file.toString());
    }
  }

  /**
   * A tiny GeoTIFF that shows how GDAL encodes a grid's position and CRS.
   *
   * @param tiff a little-endian classic TIFF of one cell
   * @param sidecar the text of an .aux.xml file with the CRS, if GeoTIFF keys cannot represent it
   */
  public record Sample(ByteString tiff, Optional<String> sidecar) {}

  public static Sample sample(GridDescription grid) {
    try {
      Path file = TemporaryFiles.newPath(".tif");
      try {
        create(file, Window.ofCell(0, 0), grid, "ENDIANNESS=LITTLE").delete();
        if (Files.size(file) == 0) {
          throw new IOException(Gdal.lastError());
        }
        boolean hadSidecar = Files.deleteIfExists(Path.of(file + ".aux.xml"));
        return new Sample(
            ByteString.copyFrom(Files.readAllBytes(file)),
            Crs.ofOptional(grid.getCrs())
                .filter(crs -> hadSidecar || !holdsWholeCrs(file, crs))
                .map(GeoTiffs::sidecar));
      } finally {
        Files.deleteIfExists(file);
        Files.deleteIfExists(Path.of(file + ".aux.xml"));
      }
    } catch (IOException e) {
      throw TemporaryFiles.failure(e);
    }
  }

  /**
   * Returns whether the file's GeoTIFF keys fully represent {@code crs}. GDAL silently omits some
   * parts, such as the direction of an axis.
   */
  private static boolean holdsWholeCrs(Path file, Crs crs) {
    if (HAS_EPSG_CODE.matcher(crs.wkt()).find()) {
      return true;
    }
    try (RasterFile raster = RasterFile.open(Location.of(file.toString()))) {
      return raster.header().crs().filter(crs::isSameAs).isPresent();
    }
  }

  private static String sidecar(Crs crs) {
    String text = crs.wkt().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return "<PAMDataset>\n  <SRS>" + text + "</SRS>\n</PAMDataset>\n";
  }

  private static Dataset create(Path file, Window size, GridDescription grid, String option) {
    Gdal.load();
    gdal.ErrorReset();
    Dataset dataset =
        gdal.GetDriverByName("GTiff")
            .Create(
                file.toString(),
                size.width(),
                size.height(),
                1,
                gdalconst.GDT_Float32,
                new String[] {option});
    if (dataset == null) {
      throw Gdal.writeFailure(file.toString());
    }
    dataset.SetGeoTransform(GeoTransform.of(grid).toArray());
    if (!grid.getCrs().isEmpty()) {
      dataset.SetProjection(grid.getCrs());
    }
    return dataset;
  }
}
