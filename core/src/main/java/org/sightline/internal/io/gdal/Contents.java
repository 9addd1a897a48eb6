package org.sightline.internal.io.gdal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gdal.gdal.Dataset;
import org.sightline.internal.base.storage.Source;

/**
 * What GDAL finds in something that it opens.
 *
 * @param files the files that GDAL lists for it, by GDAL's names
 * @param layers maps the name of each table or variable that is a raster to the name that GDAL
 *     opens it by. For a vector file, the keys are its layers and the values do not matter.
 * @param header empty for a vector file, and for a file of several rasters
 * @param virtual present for a VRT
 */
public record Contents(
    Source source,
    String driver,
    List<String> files,
    Map<String, String> layers,
    Optional<RasterHeader> header,
    Optional<VirtualFile> virtual) {

  /** The driver of tables in plain text, which Sightline reads itself. */
  public static final String TEXT = "CSV";

  /** Returns contents that give only the driver, for a single file that need not be opened yet. */
  public static Contents unopened(Source source, String driver) {
    return new Contents(source, driver, List.of(), Map.of(), Optional.empty(), Optional.empty());
  }

  /**
   * Opens a source as a raster, or else as a vector file, and returns what is in it. Returns empty
   * if GDAL cannot open it as that kind, or finds nothing of that kind in it.
   */
  public static Optional<Contents> of(Source source, boolean raster) {
    return source.file().withGdal(() -> open(source, raster));
  }

  private static Optional<Contents> open(Source source, boolean raster) {
    Dataset dataset = Gdal.tryOpen(source, raster);
    if (dataset == null) {
      return Optional.empty();
    }
    try {
      Optional<VirtualFile> virtual = VirtualFile.of(source, dataset);
      Optional<RasterHeader> header =
          raster && dataset.getRasterCount() > 0
              ? Optional.of(RasterHeader.of(source, dataset, 1))
              : Optional.empty();
      Map<String, String> layers = raster ? rastersIn(dataset) : layersIn(dataset);
      // A GeoPackage of shapes opens as a raster with nothing in it, and the other way round.
      return header.isEmpty() && layers.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Contents(
                  source,
                  dataset.GetDriver().getShortName(),
                  header
                      .map(RasterHeader::gdalFiles)
                      .orElseGet(() -> Gdal.strings(dataset.GetFileList())),
                  layers,
                  header,
                  virtual));
    } finally {
      dataset.delete();
    }
  }

  private static Map<String, String> rastersIn(Dataset dataset) {
    Map<String, String> rasters = new LinkedHashMap<>();
    for (String item : Gdal.strings(dataset.GetMetadata_List("SUBDATASETS"))) {
      String[] keyAndValue = item.split("=", 2);
      if (keyAndValue[0].endsWith("_NAME")) {
        String name = keyAndValue[1];
        String own =
            name.startsWith("GTIFF_DIR:")
                ? name.split(":", 3)[1]
                : name.substring(name.lastIndexOf(':') + 1).replaceAll("^[\"/]+|\"$", "");
        rasters.put(own, name);
      }
    }
    if (rasters.isEmpty() && dataset.getRasterCount() > 0) {
      // A file with one table or variable lists none, but may still be asked for it by name.
      Stream.of(
              dataset.GetMetadataItem("IDENTIFIER"),
              dataset.GetRasterBand(1).GetMetadataItem("NETCDF_VARNAME"))
          .filter(Objects::nonNull)
          .forEach(name -> rasters.put(name, dataset.GetDescription()));
    }
    return rasters;
  }

  private static Map<String, String> layersIn(Dataset dataset) {
    Map<String, String> layers = new LinkedHashMap<>();
    for (int i = 0; i < dataset.GetLayerCount(); i++) {
      layers.put(dataset.GetLayer(i).GetName(), dataset.GetDescription());
    }
    return layers;
  }

  /**
   * Returns the file's own spelling of a layer's name, or empty if it has no such layer. Letter
   * case is ignored unless a name matches exactly.
   */
  public Optional<String> layerNamed(String name) {
    String wanted = name.replaceFirst("^/+", "");
    return layers.containsKey(wanted)
        ? Optional.of(wanted)
        : layers.keySet().stream().filter(wanted::equalsIgnoreCase).findFirst();
  }
}
