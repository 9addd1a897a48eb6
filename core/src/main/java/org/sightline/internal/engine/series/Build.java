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

/** Tells builds apart that have the same version, so that neither takes over the other's tiles. */
public final class Build {
  private static final String DIGEST = compute();

  private Build() {}

  /** A digest of Sightline's classes and of GDAL's release. Building again does not change it. */
  public static String digest() {
    return DIGEST;
  }

  private static String compute() {
    try {
      return digestOf(List.of(originOf(Build.class), originOf(Plan.class)), Gdal.release());
    } catch (IOException | URISyntaxException | RuntimeException e) {
      // Code that cannot be read, as in some application servers, equals no other.
      return UUID.randomUUID().toString();
    }
  }

  private static Path originOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** A digest of the files in some jars or folders of classes, and of the libraries' releases. */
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
