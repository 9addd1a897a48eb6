package org.sightline.internal.io.source;

import java.util.regex.Pattern;

/** The kind of dataset to search for. GDAL decides a file's kind: its extension is only a hint. */
public enum DatasetKind {
  RASTER(
      "raster",
      "tiff?|hgt|hgt\\.(gz|zip)|asc|vrt|img|bil|flt|dem|dt[012]|nc|jp2|sdat|rst",
      "json|geojson|csv|shp|shx|dbf|kml|kmz|xlsx|ods|num"),
  TABLE(
      "table or vector file",
      "shp|gpkg|geojson|kml|kmz|gpx|gml|fgb|xlsx|ods|xls",
      "shx|dbf|tiff?|hgt");

  // The extensions of sidecar files and documents, which are never rasters or tables.
  private static final String NEVER_DATASETS =
      "xml|prj|qpj|ovr|msk|rrd|aux|hdr|\\w\\ww|wld|stx|sta|clr|sgrd|mgrd|rdc|qml|qmd|qgz|lyr|lyrx|cpg"
          + "|qix|sbn|sbx|csvt|gfs|xsd|\\w+-wal|\\w+-shm|properties|md|md5|html?|log|pdf|docx|pptx|odt";

  private final String noun;
  private final Pattern usual;
  private final Pattern other;

  DatasetKind(String noun, String usual, String other) {
    this.noun = noun;
    this.usual = Pattern.compile("(?is).*\\.(" + usual + ")");
    this.other =
        Pattern.compile(
            "(?is)\\..*|__MACOSX|.*\\.(?!raw$)(" + other + "|" + NEVER_DATASETS + ")(\\.gz)?");
  }

  String noun() {
    return noun;
  }

  /**
   * Returns whether the name has an extension that is usual for this kind of dataset. If a file
   * with such an extension cannot be read, the search reports it as damaged instead of skipping it.
   */
  public boolean hasUsualExtension(String name) {
    return usual.matcher(name).matches();
  }

  /** Returns whether a search of a folder, glob or archive skips a file with this name. */
  public boolean skips(String name) {
    return other.matcher(name).matches();
  }
}
