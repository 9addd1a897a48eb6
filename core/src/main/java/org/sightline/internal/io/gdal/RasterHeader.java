package org.sightline.internal.io.gdal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gdal.gdal.Band;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconst;
import org.locationtech.jts.geom.Envelope;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Source;
import org.sightline.proto.Fingerprint;

/**
 * The metadata of a raster and of one of its bands.
 *
 * @param gdalFiles the GDAL paths of the files that make up the raster
 * @param flaw why the raster is unusable, if it is, as error text to follow the raster's name
 */
public record RasterHeader(
    Source source,
    int width,
    int height,
    int bands,
    GeoTransform transform,
    Optional<Crs> crs,
    BandFacts band,
    List<String> gdalFiles,
    Optional<String> flaw) {

  /** The band metadata key that marks Sightline's own results. Its value is the layer's name. */
  public static final String LAYER_TAG = "SIGHTLINE_LAYER";

  // The default geotransform that GDAL returns for a raster without georeferencing.
  private static final double[] DEFAULT_TRANSFORM = {0, 1, 0, 0, 0, 1};

  /**
   * The metadata of one band.
   *
   * @param number the band's number, counted from 1
   * @param nodata the declared nodata value, or an empty list
   * @param unit the unit of the values as the file spells it, or empty
   * @param tagged whether the band has the {@link #LAYER_TAG}, which marks a Sightline result
   * @param masked whether a mask or alpha band marks voids
   * @param bytes whether each value is stored in one byte
   * @param colours whether the values are an image's colours rather than measurements
   */
  public record BandFacts(
      int number,
      List<Double> nodata,
      double scale,
      double offset,
      String unit,
      String description,
      boolean tagged,
      boolean masked,
      boolean bytes,
      boolean colours) {}

  static RasterHeader of(Source source, Dataset dataset, int number) {
    double[] at = dataset.GetGeoTransform();
    GeoTransform transform = GeoTransform.of(Arrays.stream(at).boxed().toList());
    if (!Double.isFinite(transform.x(1, 1) + transform.y(1, 1)) || transform.determinant() == 0) {
      throw new BadInputException(
          source
              + " has an invalid geotransform, so its cells have no size. Correct its georeferencing with gdal_edit.py.");
    }
    Band band = dataset.GetRasterBand(number);
    boolean bytes = band.getDataType() == gdalconst.GDT_Byte;
    int colour = band.GetColorInterpretation();
    return new RasterHeader(
        source,
        dataset.getRasterXSize(),
        dataset.getRasterYSize(),
        dataset.getRasterCount(),
        transform,
        Crs.ofOptional(dataset.GetProjection()),
        new BandFacts(
            number,
            optional(band::GetNoDataValue).map(List::of).orElse(List.of()),
            optional(band::GetScale).filter(scale -> scale != 0).orElse(1.0),
            optional(band::GetOffset).orElse(0.0),
            band.GetUnitType(),
            band.GetDescription(),
            band.GetMetadataItem(LAYER_TAG) != null,
            (band.GetMaskFlags() & (gdalconst.GMF_ALL_VALID | gdalconst.GMF_NODATA)) == 0,
            bytes,
            colour == gdalconst.GCI_RedBand
                || (bytes
                    && (colour == gdalconst.GCI_PaletteIndex || dataset.getRasterCount() > 2))),
        FileLists.of(source, dataset),
        flawOf(source, dataset, band));
  }

  private static Optional<String> flawOf(Source source, Dataset dataset, Band band) {
    if (dataset.GetGCPCount() > 0 && dataset.GetProjection().isEmpty()) {
      return Optional.of(
          "is georeferenced by ground control points only. Warp it to a regular grid with gdalwarp.");
    }
    // GDAL silently reads the missing end of a truncated ENVI file as zeros, so check its size.
    if (dataset.GetDriver().getShortName().equals("ENVI")
        && dataset.GetMetadataItem("file_compression", "ENVI") == null) {
      long cells =
          (long) dataset.getRasterXSize() * dataset.getRasterYSize() * dataset.getRasterCount();
      long size = source.file().fingerprint().map(Fingerprint::getSize).orElse(0L);
      if (size < cells * gdal.GetDataTypeSize(band.getDataType()) / Byte.SIZE) {
        return Optional.of(RasterFile.damageMessage("it has fewer bytes than its header says"));
      }
    }
    return Optional.empty();
  }

  private static Optional<Double> optional(Consumer<Double[]> getter) {
    Double[] value = new Double[1];
    getter.accept(value);
    return Optional.ofNullable(value[0]);
  }

  /** Returns whether the raster has a geotransform. */
  public boolean isGeoreferenced() {
    return !Arrays.equals(transform.toArray(), DEFAULT_TRANSFORM);
  }

  public Window cells() {
    return new Window(0, 0, width, height);
  }

  /** Returns the raster's bounding box in its CRS. */
  public Envelope bounds() {
    return transform.bounds(cells());
  }

  /** Returns this header with another georeference. */
  public RasterHeader placed(GeoTransform at, Crs in) {
    return new RasterHeader(
        source, width, height, bands, at, Optional.of(in), band, gdalFiles, flaw);
  }

  /** Returns this header, with the CRS {@code assumed} if it has none of its own. */
  public RasterHeader withDefaultCrs(Optional<Crs> assumed) {
    return crs.isPresent()
        ? this
        : new RasterHeader(source, width, height, bands, transform, assumed, band, gdalFiles, flaw);
  }
}
