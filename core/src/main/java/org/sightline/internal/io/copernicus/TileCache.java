package org.sightline.internal.io.copernicus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.launch.Settings;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.http.WholeDownload;
import org.sightline.internal.io.remote.DownloadProgress;
import org.sightline.proto.Fingerprint;

/**
 * The user's copies of tiles. Any number of processes may fill it at once. A tile appears only when
 * it is complete, and a sound one is never replaced, so no run sees an input change.
 */
public final class TileCache {
  private static final int MAX_DOWNLOADS_AT_ONCE = 6;
  // Half the usual size of a tile of GLO-30 on land, for refusing only a job that cannot fit.
  private static final double MIN_MEAN_TILE_BYTES = 15e6;
  // A file lock excludes other processes, but not other threads.
  private static final Map<Location, Object> MONITORS = new ConcurrentHashMap<>();
  // The tiles fetched on demand that this process has checked.
  private static final Set<Fingerprint> CHECKED = ConcurrentHashMap.newKeySet();

  private TileCache() {}

  static Location folderOf(Product product) {
    String home = Settings.get("HOME").orElse(System.getProperty("user.home"));
    // The XDG specification says to ignore a relative path.
    String caches =
        Settings.get("XDG_CACHE_HOME")
            .filter(path -> path.startsWith("/"))
            .orElse(home + "/.cache");
    return Location.of(caches).child("sightline").child(product.demName());
  }

  /** Downloads those of the tiles that are missing from the cache, or are damaged. */
  public static void fetch(List<DemTile> tiles) {
    List<Boolean> sound =
        Concurrently.map(
            tiles,
            Runtime.getRuntime().availableProcessors(),
            tile -> flawOf(tile, tile.cached()).isEmpty());
    List<DemTile> missing =
        IntStream.range(0, tiles.size()).filter(i -> !sound.get(i)).mapToObj(tiles::get).toList();
    if (missing.isEmpty()) {
      return;
    }
    Location folder = missing.get(0).cached().parent();
    writing(() -> requireRoom(folder, missing));
    String subject =
        Numbers.counted(missing.size(), "tile") + " of the Copernicus DEM into " + folder.parent();
    DownloadProgress progress = DownloadProgress.start(subject, missing.size());
    Concurrently.forEach(missing, MAX_DOWNLOADS_AT_ONCE, tile -> fetch(tile, progress));
  }

  /** Makes sure that a file of the cache exists, with the cells that its name implies. */
  public static void fetchOnDemand(Location file) {
    if (file.fingerprint().filter(CHECKED::contains).isPresent()) {
      return;
    }
    DemTile tile = DemTile.inCache(file);
    // Fetch under the monitor, so that the threads that need one tile announce one download.
    synchronized (monitorOf(file.parent().child(file.name() + " on demand"))) {
      fetch(List.of(tile));
    }
    try (RasterFile raster = RasterFile.open(file)) {
      if (!raster.header().cells().equals(tile.expectedHeader().cells())) {
        throw tile.published().failure("use", new IOException("it has an unusual number of cells"));
      }
    }
    file.fingerprint().ifPresent(CHECKED::add);
  }

  private static Object monitorOf(Location file) {
    return MONITORS.computeIfAbsent(file, key -> new Object());
  }

  private static void requireRoom(Location folder, List<DemTile> tiles) {
    double bytes =
        tiles.stream()
            .mapToDouble(tile -> MIN_MEAN_TILE_BYTES / Math.pow(tile.product().arcSeconds(), 2))
            .sum();
    long free = createFolder(folder).toFile().getUsableSpace();
    if (bytes > (double) free) {
      throw new BadInputException(
          "The job needs %s more, of over %s MB, but %s has only %s MB free. Give a smaller --radius, or set XDG_CACHE_HOME to a larger disk."
              .formatted(
                  Numbers.counted(tiles.size(), "tile"),
                  Numbers.readable(Math.rint(bytes / 1e6)),
                  folder,
                  Numbers.readable(Math.rint((double) free / 1e6))));
    }
  }

  private static Path createFolder(Location folder) {
    try {
      return Files.createDirectories(Path.of(folder.path()));
    } catch (IOException e) {
      throw folder.failure("create", e);
    }
  }

  private static void fetch(DemTile tile, DownloadProgress progress) {
    Location file = tile.cached();
    Path folder = createFolder(file.parent());
    // Under the lock the name can be fixed, so the next download replaces what a killed one left.
    Path partial = folder.resolve("." + file.name() + ".partial");
    synchronized (monitorOf(file)) {
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve("." + file.name() + ".lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        lock.lock();
        try {
          if (flawOf(tile, file).isPresent()) {
            download(tile.published(), partial, progress);
            requireSound(tile, Location.of(partial.toString()));
            Files.move(partial, Path.of(file.path()), StandardCopyOption.ATOMIC_MOVE);
          }
        } finally {
          Files.deleteIfExists(partial);
        }
      } catch (IOException e) {
        throw unwritable(file.failure("write", e));
      }
    }
    progress.finishFile();
  }

  static void download(Location url, Path target, DownloadProgress progress) {
    try {
      if (WholeDownload.of(url.path(), target, progress).isEmpty()) {
        throw new NoSuchFileException(url.path());
      }
    } catch (IOException e) {
      // A plain IOException, since a missing tile is the server's fault and not the user's.
      String message = String.valueOf(url.failure("download", e).getMessage());
      throw new UncheckedIOException(message, new IOException(e));
    }
  }

  private static void requireSound(DemTile tile, Location file) {
    Optional<String> flaw = flawOf(tile, file);
    if (flaw.isPresent()) {
      throw tile.published().failure("use", new IOException(flaw.get()));
    }
  }

  /** Returns why a file is not the whole tile, if it is not. A COG ends with its last cell. */
  private static Optional<String> flawOf(DemTile tile, Location file) {
    if (!file.isFile()) {
      return Optional.of("there is no such file");
    }
    try (RasterFile raster = RasterFile.open(file)) {
      RasterHeader header = raster.header();
      raster.valueAt(new Cell(header.width() - 1, header.height() - 1));
      return tile.isCoveredBy(header)
          ? Optional.empty()
          : Optional.of("it does not cover " + tile.square());
    } catch (BadInputException unreadable) {
      return Optional.of("it is cut short, or is not a raster");
    }
  }

  /** Runs a write to the cache, and adds the remedy to any failure. */
  static void writing(Runnable write) {
    try {
      write.run();
    } catch (UncheckedIOException e) {
      throw unwritable(e);
    }
  }

  private static BadInputException unwritable(UncheckedIOException cause) {
    return new BadInputException(
        cause.getMessage()
            + " Set XDG_CACHE_HOME to a folder in which the Copernicus DEM can be kept.",
        cause);
  }
}
