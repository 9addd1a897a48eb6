package org.sightline.internal.engine.series;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.zip.ZipFile;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Gdal;
import org.sightline.internal.wire.Plan;

/**
 * Identifies the exact build of Sightline, so that a repeated job never reuses tiles that different
 * code computed, even under the same version number.
 */
public final class Build {
  private static final String DIGEST = compute();

  private Build() {}

  /** Returns a digest of Sightline's classes and GDAL's release. Rebuilding does not change it. */
  public static String digest() {
    return DIGEST;
  }

  private static String compute() {
    try {
      return digestOf(List.of(originOf(Build.class), originOf(Plan.class)), Gdal.release());
    } catch (IOException | URISyntaxException | RuntimeException e) {
      // The class files may be unreadable, as in some application servers. A random digest then
      // prevents any reuse.
      return UUID.randomUUID().toString();
    }
  }

  private static Path originOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /**
   * Returns a digest of the files in {@code code}, which lists jars or class folders, and of {@code
   * libraries}, which names the libraries' releases.
   */
  static String digestOf(List<Path> code, String libraries) throws IOException {
    MessageDigest digest = Fingerprints.newDigest();
    digest.update(libraries.getBytes(UTF_8));
    for (Path origin : code) {
      Map<String, String> checksums = new TreeMap<>();
      if (Files.isDirectory(origin)) {
        for (Location file : Location.of(origin.toString()).filesUnder()) {
          checksums.put(
              origin.relativize(Path.of(file.path())).toString(),
              Fingerprints.receipt(file).getChecksum());
        }
      } else {
        try (ZipFile jar = new ZipFile(origin.toFile())) {
          jar.stream()
              .forEach(entry -> checksums.put(entry.getName(), Long.toString(entry.getCrc())));
        }
      }
      digest.update(checksums.toString().getBytes(UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
