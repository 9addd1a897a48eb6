package org.sightline.internal.io.gdal;

import java.util.function.Supplier;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.remote.GdalRelay;
import org.sightline.internal.io.remote.ReadScope;
import org.sightline.internal.io.remote.VrtSources;

/** Runs the calls in which GDAL opens or reads a file, through the relay if any of it is remote. */
public final class GdalAccess {
  private GdalAccess() {}

  /**
   * Runs calls that read a file in its version in {@code scope}. Throws if any remote read failed,
   * even if GDAL reported success: some drivers treat a failed read as zeros or as a missing
   * sidecar file.
   */
  public static <T> T to(Location file, ReadScope scope, Supplier<T> calls) {
    return isRelayed(file)
        ? GdalRelay.serve(file, scope, options -> Gdal.configured(options, calls))
        : calls.get();
  }

  /** Runs calls that read the current version of a file. */
  public static <T> T to(Location file, Supplier<T> calls) {
    return to(file, ReadScope.LIVE, calls);
  }

  /** Returns whether a file is remote, or is a VRT with sources that go through the relay. */
  public static boolean isRelayed(Location file) {
    return !file.isOnDisk() || VrtSources.ofFileOnDisk(file).isPresent();
  }
}
