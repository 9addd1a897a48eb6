package org.sightline.internal.io.gdal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gdal.gdal.Dataset;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;

/**
 * Lists the files that make up a raster. In a bucket, GDAL's own list costs a request for each
 * source of a VRT, and dozens for the sidecars that a TIFF might have, so for those two formats the
 * files are picked from one listing instead.
 */
final class FileLists {
  // What GDAL adds to the file's whole name, and what it puts in place of a TIFF's extension.
  private static final String ADDED = "(\\.(ovr|msk|aux|aux\\.xml))*";
  private static final String REPLACING = "\\.(tfw|tiff?w|wld|tab|aux|xml)";

  private FileLists() {}

  /**
   * Returns a dataset's files by GDAL's names for them. A VRT's sources may be left out, since
   * {@link VirtualFile} names them.
   */
  static List<String> of(Source source, Dataset dataset) {
    Location file = source.file();
    String driver = dataset.GetDriver().getShortName();
    boolean known =
        driver.equals("VRT") || (driver.equals("GTiff") && file.name().matches("(?is).+\\.tiff?"));
    Optional<List<String>> names =
        known && source.gdalName().equals(file.gdalPath())
            ? file.namesWithSameStem()
            : Optional.empty();
    if (names.isEmpty()) {
      return Gdal.strings(dataset.GetFileList());
    }
    String own = Pattern.quote(file.name()) + "(?i:" + ADDED + ")";
    String beside = Pattern.quote(Location.stemOf(file.name())) + "(?i:" + REPLACING + ")";
    return names.get().stream()
        .filter(Pattern.compile(driver.equals("VRT") ? own : own + "|" + beside).asMatchPredicate())
        .map(name -> file.parent().child(name).gdalPath())
        .toList();
  }
}
