package org.sightline.internal.io.gdal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Vector;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.Driver;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconst;
import org.gdal.osr.osr;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.remote.GdalRelay;
import org.sightline.internal.io.remote.RelayPaths;
import org.sightline.internal.io.remote.VrtSources;

/** Loads GDAL once, and turns its failures into exceptions. */
public final class Gdal {
  private static final int BLOCK_CACHE_BYTES = 192 << 20;

  private static final Pattern SIDECARS_SHARE_STEM = Pattern.compile("(?is).+\\.(tiff?|hgt)");
  // The minimum supported release, 3.6.0, in GDAL's VERSION_NUM format.
  private static final int MIN_VERSION = 3_06_00_00;
  private static boolean loaded;

  private Gdal() {}

  /** Loads and configures GDAL's native library, unless it is already loaded. */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      System.loadLibrary("gdalalljni");
    } catch (UnsatisfiedLinkError e) {
      throw new IllegalStateException(
          "GDAL's Java bindings did not load ("
              + e.getMessage()
              + "). Run ci/setup, and put the folder with libgdalalljni on java.library.path.",
          e);
    }
    requireSupported(
        Integer.parseInt(gdal.VersionInfo("VERSION_NUM")), gdal.VersionInfo("RELEASE_NAME"));
    // Silence GDAL's log, because the code checks for errors after each call.
    setUnlessGiven("CPL_LOG", "/dev/null");
    // Read uncompressed GeoTIFFs without the block cache, which halves the read time.
    setUnlessGiven("GTIFF_DIRECT_IO", "YES");
    // Stop GDAL from listing a folder on every open, which is slow for a folder of many tiles.
    setUnlessGiven("GDAL_DISABLE_READDIR_ON_OPEN", "TRUE");
    // Stop GDAL from writing a .properties file beside each gzip file that it reads.
    setUnlessGiven("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
    // GDAL would cache the last gzip file's state by name, and misread the file if it was replaced.
    setUnlessGiven("CPL_VSIL_GZIP_SAVE_INFO", "NO");
    // Read the elevations of GPX points as Z coordinates.
    gdal.SetConfigOption("GPX_ELE_AS_25D", "YES");
    // Read spreadsheets as plain text cells, so that Sightline detects their header rows in the
    // same way as for CSV files.
    for (String driver : VectorFile.WORKBOOK_DRIVERS) {
      gdal.SetConfigOption("OGR_" + driver + "_HEADERS", "DISABLE");
      gdal.SetConfigOption("OGR_" + driver + "_FIELD_TYPES", "STRING");
    }
    // Georeference a netCDF file by its coordinate variables even if they lack axis attributes.
    setUnlessGiven("GDAL_NETCDF_IGNORE_XY_AXIS_NAME_CHECKS", "YES");
    setUnlessGiven("GDAL_HTTP_MAX_RETRY", "8");
    setUnlessGiven("GDAL_HTTP_RETRY_DELAY", "0.5");
    if (gdal.GetConfigOption("GDAL_CACHEMAX") == null) {
      gdal.SetCacheMax(BLOCK_CACHE_BYTES);
    }
    gdal.AllRegister();
    loaded = true;
  }

  static void requireSupported(int number, String name) {
    if (number < MIN_VERSION) {
      throw new IllegalStateException(
          "GDAL " + name + " is too old. Sightline needs GDAL 3.6 or later.");
    }
  }

  /** Returns the version numbers of GDAL and PROJ. */
  public static String release() {
    load();
    return gdal.VersionInfo("RELEASE_NAME")
        + " "
        + List.of(osr.GetPROJVersionMajor(), osr.GetPROJVersionMinor(), osr.GetPROJVersionMicro());
  }

  private static void setUnlessGiven(String name, String value) {
    if (gdal.GetConfigOption(name) == null) {
      gdal.SetConfigOption(name, value);
    }
  }

  /** Runs {@code calls} with GDAL configuration options that are set for this thread only. */
  public static <T> T configured(Map<String, String> options, Supplier<T> calls) {
    load();
    Map<String, @Nullable String> earlier = new HashMap<>();
    options.keySet().forEach(name -> earlier.put(name, gdal.GetThreadLocalConfigOption(name)));
    options.forEach(gdal::SetThreadLocalConfigOption);
    try {
      return calls.get();
    } finally {
      earlier.forEach(gdal::SetThreadLocalConfigOption);
    }
  }

  /** Opens a raster or a vector file, or throws an error that includes GDAL's reason. */
  static Dataset open(Source source, boolean raster) {
    Dataset dataset = tryOpen(source, raster);
    if (dataset == null) {
      throw unreadable(source, raster ? "raster" : "vector file", lastError());
    }
    return dataset;
  }

  static @Nullable Dataset tryOpen(Source source, boolean raster) {
    load();
    gdal.ErrorReset();
    int kind = raster ? gdalconst.OF_RASTER : gdalconst.OF_VECTOR;
    int flags = kind | gdalconst.OF_VERBOSE_ERROR;
    Optional<String> relayedVrt =
        raster ? VrtSources.ofFileOnDisk(source.file()) : Optional.empty();
    return relayedVrt.isPresent()
        ? gdal.OpenEx(relayedVrt.get(), flags, null, rootPathOf(source.file()), null)
        : gdal.OpenEx(source.gdalName(), flags, null, null, siblingsOf(source));
  }

  /** Returns the open option that gives the folder of a VRT that GDAL receives as text. */
  @SuppressWarnings("JdkObsolete") // GDAL's API requires a Vector.
  private static Vector<String> rootPathOf(Location vrt) {
    return new Vector<>(List.of("ROOT_PATH=" + vrt.real().parent().path()));
  }

  /**
   * Returns the sibling file list for GDAL's OpenEx: just the file's own name if it is known to
   * have no sidecars, and otherwise null. The list saves GDAL a request for each possible sidecar.
   * A longer list is never returned, because GDAL would then list the file's whole folder.
   */
  @SuppressWarnings("JdkObsolete") // GDAL's API requires a Vector.
  private static @Nullable Vector<String> siblingsOf(Source source) {
    Location file = source.file();
    List<String> alone = List.of(file.name());
    return source.gdalName().equals(file.gdalPath())
            && SIDECARS_SHARE_STEM.matcher(file.name()).matches()
            && GdalRelay.namesWithSameStem(file).equals(Optional.of(alone))
        ? new Vector<>(alone)
        : null;
  }

  /**
   * Returns the error for a source that cannot be read, with GDAL's reason if there is one.
   *
   * @param kind the expected kind of file, for the message, such as "raster"
   */
  public static BadInputException unreadable(Source source, String kind, boolean raster) {
    Location file = source.file();
    return GdalAccess.to(
        file,
        () -> {
          Dataset dataset = tryOpen(source, raster);
          if (dataset != null) {
            dataset.delete();
          }
          return unreadable(source, kind, lastError());
        });
  }

  private static BadInputException unreadable(Source source, String kind, String reason) {
    return new BadInputException(
        "%s cannot be read as a %s (%s). Check that the file has a supported format and that it is whole, not truncated."
            .formatted(
                source,
                kind,
                reason.replace(RelayPaths.withUrls(source.gdalName()), source.name())));
  }

  /** Returns the name of the driver, if any, that recognizes the file, even if opening fails. */
  public static Optional<String> driverFor(Source source) {
    load();
    Supplier<Optional<Driver>> identify =
        () -> Optional.ofNullable(gdal.IdentifyDriver(source.gdalName()));
    return GdalAccess.to(source.file(), identify).map(Driver::getShortName);
  }

  /** Returns the /vsizip path through which GDAL reads a zip archive as a folder. */
  public static String zipFolder(Location zip) {
    return "/vsizip/{" + zip.gdalPath() + "}";
  }

  /** Returns the paths of the files in a zip archive, or an empty list if GDAL cannot read it. */
  public static List<String> zipMembers(Location zip) {
    load();
    Supplier<List<String>> listing =
        () -> {
          if (!zip.isOnDisk()) {
            // GDAL lists only one archive at a time. So first probe for a nonexistent member, which
            // downloads the archive's index and lets threads do so in parallel.
            gdal.IdentifyDriver(zipFolder(zip) + "/absent");
          }
          return strings(gdal.ReadDirRecursive(zipFolder(zip)));
        };
    return GdalAccess.to(zip, listing).stream().filter(member -> !member.endsWith("/")).toList();
  }

  static List<String> strings(@Nullable Vector<?> vector) {
    return vector == null ? List.of() : vector.stream().map(String::valueOf).toList();
  }

  /** Returns the exception for a failed write, with GDAL's last error message as the reason. */
  static UncheckedIOException writeFailure(String file) {
    String reason = lastError();
    return new UncheckedIOException(
        "Could not write " + file + ": " + reason + ".", new IOException(reason));
  }

  static boolean failed() {
    return gdal.GetLastErrorType() >= gdalconst.CE_Failure;
  }

  static String lastError() {
    String message =
        SavedText.withoutSecrets(RelayPaths.withUrls(gdal.GetLastErrorMsg()))
            .strip()
            .replaceAll("\\s+", " ");
    return message.isEmpty() ? "GDAL gives no reason" : message.replaceAll("\\.$", "");
  }
}
