package org.sightline.internal.io.gdal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gdal.gdal.Dataset;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.remote.GdalRelay;
import org.sightline.internal.io.remote.VrtSources;

/**
 * Lists the files that make up a raster. For a remote file, GDAL's GetFileList makes a request for
 * each source of a VRT, and dozens of requests for a TIFF's possible sidecars. For those two
 * formats, the files are instead picked from one folder listing.
 */
final class FileLists {
  // Patterns for sidecar suffixes: ADDED follows the full file name, and REPLACING takes the place
  // of a TIFF's extension.
  private static final String ADDED = "(\\.(ovr|msk|aux|aux\\.xml))*";
  private static final String REPLACING = "\\.(tfw|tiff?w|wld|tab|aux|xml)";

  private FileLists() {}

  /**
   * Returns the GDAL paths of a dataset's files. A VRT's sources may be omitted, since {@link
   * VirtualFile} lists them.
   */
  static List<String> of(Source source, Dataset dataset) {
    Location file = source.file();
    String driver = dataset.GetDriver().getShortName();
    if (VrtSources.ofFileOnDisk(file).isPresent()) {
      return List.of(file.gdalPath());
    }
    boolean known =
        driver.equals("VRT") || (driver.equals("GTiff") && file.name().matches("(?is).+\\.tiff?"));
    Optional<List<String>> names =
        known && source.gdalName().equals(file.gdalPath())
            ? GdalRelay.namesWithSameStem(file)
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
