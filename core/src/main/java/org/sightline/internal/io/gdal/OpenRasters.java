package org.sightline.internal.io.gdal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.remote.ReadScope;

/** A thread-safe pool that keeps a bounded number of rasters open between reads. */
public final class OpenRasters implements AutoCloseable {
  private static final int IDLE_LIMIT = 48;

  // Open rasters that no thread is using, most recently used first.
  private final Deque<RasterFile> idle = new ArrayDeque<>();
  private final ReadScope scope;
  private boolean closed;

  /** Creates a pool that reads each file in the version recorded in the run's {@code snapshot}. */
  public OpenRasters(Snapshot snapshot) {
    scope = new ReadScope(snapshot);
  }

  /** Calls {@code use} with exclusive access to one band of a raster. Bands count from 1. */
  public void use(Source source, int band, Consumer<RasterFile> use) {
    RasterFile raster = take(source, band).orElseGet(() -> RasterFile.open(source, band, scope));
    try {
      use.accept(raster);
    } catch (RuntimeException e) {
      raster.close();
      throw e;
    }
    giveBack(raster);
  }

  private synchronized Optional<RasterFile> take(Source source, int band) {
    for (Iterator<RasterFile> rasters = idle.iterator(); rasters.hasNext(); ) {
      RasterFile raster = rasters.next();
      if (raster.is(source, band)) {
        rasters.remove();
        return Optional.of(raster);
      }
    }
    return Optional.empty();
  }

  private synchronized void giveBack(RasterFile raster) {
    idle.addFirst(raster);
    if (closed || idle.size() > IDLE_LIMIT) {
      idle.removeLast().close();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(RasterFile::close);
    idle.clear();
    scope.close();
  }
}
