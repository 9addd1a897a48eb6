package org.sightline.internal.gdal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Vector;
import java.util.function.Supplier;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconst;
import org.gdal.osr.osr;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.storage.Location;

/** Loads GDAL once, and turns its failures into exceptions. */
public final class Gdal {
  private static final int BLOCK_CACHE_BYTES = 192 << 20;

  private static boolean loaded;

  private Gdal() {}

  /** Loads the native library, unless that has happened. */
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
    // Failures are asked for after each call, so GDAL need not print them.
    setUnlessGiven("CPL_LOG", "/dev/null");
    // Reads uncompressed files without the block cache, which halves the time.
    setUnlessGiven("GTIFF_DIRECT_IO", "YES");
    // A folder of many tiles is not listed for each of them.
    setUnlessGiven("GDAL_DISABLE_READDIR_ON_OPEN", "TRUE");
    setUnlessGiven("GDAL_HTTP_MAX_RETRY", "8");
    setUnlessGiven("GDAL_HTTP_RETRY_DELAY", "0.5");
    if (gdal.GetConfigOption("GDAL_CACHEMAX") == null) {
      gdal.SetCacheMax(BLOCK_CACHE_BYTES);
    }
    gdal.AllRegister();
    loaded = true;
  }

  /** The releases of GDAL and of PROJ. */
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

  /** Runs calls to GDAL with configuration options that hold for this thread only. */
  public static <T> T configured(Map<String, String> options, Supplier<T> calls) {
    load();
    options.forEach(gdal::SetThreadLocalConfigOption);
    try {
      return calls.get();
    } finally {
      options.keySet().forEach(name -> gdal.SetThreadLocalConfigOption(name, null));
    }
  }

  /** Opens a raster or a vector file, or says why it cannot be. */
  static Dataset open(Location file, boolean raster) {
    load();
    gdal.ErrorReset();
    int kind = raster ? gdalconst.OF_RASTER : gdalconst.OF_VECTOR;
    Dataset dataset = gdal.OpenEx(file.gdalPath(), kind | gdalconst.OF_VERBOSE_ERROR);
    if (dataset != null) {
      return dataset;
    }
    String reason = lastError();
    dataset = openArchived(file, kind);
    if (dataset == null) {
      throw new BadInputException(
          file
              + " cannot be read as a "
              + (raster ? "raster" : "vector file")
              + " ("
              + reason
              + "). Check that it is one, and that it is whole.");
    }
    return dataset;
  }

  /** Whether GDAL takes the file for a raster. */
  public static boolean isRaster(Location file) {
    try {
      Dataset dataset = file.withGdal(() -> open(file, true));
      boolean hasBands = dataset.getRasterCount() > 0;
      dataset.delete();
      return hasBands;
    } catch (BadInputException notOne) {
      return false;
    }
  }

  /** The first member of a zip archive that opens, or null. */
  private static @Nullable Dataset openArchived(Location file, int kind) {
    if (!file.name().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      return null;
    }
    String archive = "/vsizip/" + file.gdalPath();
    for (String member : strings(gdal.ReadDirRecursive(archive))) {
      Dataset dataset = member.endsWith("/") ? null : gdal.OpenEx(archive + "/" + member, kind);
      if (dataset != null) {
        return dataset;
      }
    }
    return null;
  }

  static List<String> strings(@Nullable Vector<?> vector) {
    return vector == null ? List.of() : vector.stream().map(String::valueOf).toList();
  }

  static boolean failed() {
    return gdal.GetLastErrorType() >= gdalconst.CE_Failure;
  }

  static String lastError() {
    String message = gdal.GetLastErrorMsg().strip().replaceAll("\\s+", " ");
    return message.isEmpty() ? "GDAL gives no reason" : message.replaceAll("\\.$", "");
  }
}
