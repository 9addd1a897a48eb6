package org.sightline.internal.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.sightline.internal.base.storage.Location;

/**
 * Both buckets of the Copernicus DEM on loopback, with generated tiles in the real encoding. While
 * it is open, this JVM uses it, and a cache of its own.
 */
public final class CopernicusServer implements AutoCloseable {
  // Encoding a tile takes seconds, so all tests and JVMs share the tiles.
  private static final Path TILES = Path.of("core/target/copernicus-tiles").toAbsolutePath();

  public final WebServer web;
  public final Path cache;
  private final Path folder;
  private final Map<String, String> earlier = new HashMap<>();

  public CopernicusServer(Path scratch) {
    folder = scratch.resolve("buckets");
    cache = scratch.resolve("the cache");
    web = new WebServer(folder);
    // The real lists are never empty.
    list(30).write("Copernicus_DSM_COG_10_S90_00_W180_00_DEM\r\n");
    list(90).write("Copernicus_DSM_COG_30_S90_00_W180_00_DEM\r\n");
    environment().forEach((name, value) -> earlier.put(name, System.setProperty(name, value)));
  }

  /** What points another process here. */
  public Map<String, String> environment() {
    return Map.of(
        "SIGHTLINE_COPERNICUS_30_URL", web.url("30"),
        "SIGHTLINE_COPERNICUS_90_URL", web.url("90/"),
        "XDG_CACHE_HOME", cache.toString());
  }

  /** The terrain: hills about 7 km apart, with hollows below sea level. */
  public static double elevation(double longitude, double latitude) {
    return 150
        + 100 * Math.sin(2 * Math.PI * 10 * longitude + 1)
        + 100 * Math.cos(2 * Math.PI * 16 * latitude + 1);
  }

  public Location list(int metres) {
    return Location.of(folder + "/" + metres + "/tileList.txt");
  }

  /** Publishes the tile whose south-west corner is given, and returns the file that is served. */
  public Location publish(int metres, int west, int south) {
    String name =
        String.format(
            Locale.ROOT,
            "Copernicus_DSM_COG_%d_%s%02d_00_%s%03d_00_DEM",
            metres / 3,
            south < 0 ? "S" : "N",
            Math.abs(south),
            west < 0 ? "W" : "E",
            Math.abs(west));
    Location shared = Location.of(TILES.resolve(name + ".tif").toString());
    if (!shared.isFile()) {
      encode(108_000 / metres, west, south, shared);
    }
    Location served = Location.of(folder + "/" + metres + "/" + name + "/" + name + ".tif");
    shared.copyTo(served);
    list(metres).write(list(metres).readTextIfPresent().orElseThrow() + name + "\r\n");
    return served;
  }

  private void encode(int rows, int west, int south, Location target) {
    double middle = Math.abs(south + 0.5);
    int columns =
        middle < 50
            ? rows
            : middle < 60
                ? rows * 2 / 3
                : middle < 70
                    ? rows / 2
                    : middle < 80 ? rows / 3 : middle < 85 ? rows / 5 : rows / 10;
    double[] across =
        IntStream.range(0, columns)
            .mapToDouble(i -> elevation(west + (double) i / columns, 0) - elevation(0, 0))
            .toArray();
    Location raw = Location.of(folder + "/raw.bil");
    raw.write(
        out -> {
          ByteBuffer line = ByteBuffer.allocate(4 * columns).order(ByteOrder.LITTLE_ENDIAN);
          for (int row = 0; row < rows; row++) {
            double along = elevation(0, south + 1 - (double) row / rows);
            // Steps of 25 cm compress well.
            Arrays.stream(across)
                .forEach(height -> line.putFloat((float) (Math.rint(4 * (height + along)) / 4)));
            out.write(line.clear().array());
          }
        });
    Location.of(folder + "/raw.hdr")
        .write(
            "NROWS %s\nNCOLS %s\nNBITS 32\nPIXELTYPE FLOAT\nBYTEORDER I\nULXMAP %s\nULYMAP %s\nXDIM %s\nYDIM %s\n"
                .formatted(rows, columns, west, south + 1, 1.0 / columns, 1.0 / rows));
    Tools.run(
        "gdal_translate -q -of COG -co COMPRESS=DEFLATE -co PREDICTOR=YES -co LEVEL=1 -co BLOCKSIZE=1024 -co RESAMPLING=NEAREST -a_srs EPSG:4326 -mo AREA_OR_POINT=Point {} {}",
        raw,
        folder + "/encoded.tif");
    Location.of(folder + "/encoded.tif").copyTo(target);
  }

  /** The corners of the tiles that were requested, such as "10_N49_00_E007", in order. */
  public List<String> requestedTiles() {
    return web.hits().stream()
        .map(WebServer.Hit::path)
        .filter(path -> path.endsWith(".tif"))
        .map(path -> path.replaceAll(".*COG_|_00_DEM.tif", ""))
        .sorted()
        .toList();
  }

  @Override
  public void close() {
    web.close();
    earlier.forEach(
        (name, value) -> {
          if (value == null) {
            System.clearProperty(name);
          } else {
            System.setProperty(name, value);
          }
        });
  }
}
