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
 * A summary of a dataset that GDAL has opened: its driver, files, layers and raster header.
 *
 * @param files the GDAL paths of the files that make up the dataset
 * @param layers for a raster file, maps each subdataset's name to the GDAL name that opens it. For
 *     a vector file, the keys are the layer names and the values are unused.
 * @param header empty for a vector file, and for a container of several rasters
 * @param virtual the VRT's sources, or empty if the dataset is not a VRT
 */
public record Contents(
    Source source,
    String driver,
    List<String> files,
    Map<String, String> layers,
    Optional<RasterHeader> header,
    Optional<VirtualFile> virtual) {

  /** GDAL's driver name for delimited text. Sightline parses such tables itself, not with GDAL. */
  public static final String TEXT = "CSV";

  /** Returns contents that give only the source and driver, for a file that is not opened yet. */
  public static Contents unopened(Source source, String driver) {
    return new Contents(source, driver, List.of(), Map.of(), Optional.empty(), Optional.empty());
  }

  /**
   * Opens a source as a raster if {@code raster} is true, and otherwise as a vector file. Returns
   * empty if GDAL cannot open it in that mode, or finds no bands or layers in it.
   */
  public static Optional<Contents> of(Source source, boolean raster) {
    return GdalAccess.to(source.file(), () -> open(source, raster));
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
      // A vector-only GeoPackage also opens as an empty raster dataset, and vice versa, so an empty
      // dataset counts as not found.
      if (header.isEmpty() && layers.isEmpty()) {
        return Optional.empty();
      }
      String driver = dataset.GetDriver().getShortName();
      List<String> files =
          header.map(RasterHeader::gdalFiles).orElseGet(() -> Gdal.strings(dataset.GetFileList()));
      return Optional.of(new Contents(source, driver, files, layers, header, virtual));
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
      // GDAL lists no subdatasets for a file with a single raster table or variable, but the user
      // may still select that raster by name.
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
