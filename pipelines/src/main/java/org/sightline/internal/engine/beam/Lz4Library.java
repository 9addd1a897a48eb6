package org.sightline.internal.engine.beam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jpountz.lz4.LZ4Factory;

/**
 * Cleans up after the native LZ4 library, with which Flink compresses shuffled data. The library
 * unpacks itself into the system's temporary folder regardless of Flink's settings, and a killed
 * process would leave the file there.
 */
final class Lz4Library {
  private static final Pattern UNPACKED = Pattern.compile("/.*/liblz4-java-\\d+\\.so$");

  private Lz4Library() {}

  /**
   * Loads the library, and deletes this process's unpacked copy. Linux lists the copy's path in
   * {@code /proc/self/maps}, and keeps a loaded library usable after its file is deleted.
   */
  static void loadAndUnlink() {
    Objects.requireNonNull(LZ4Factory.fastestInstance());
    try {
      for (String mapping : Files.readAllLines(Path.of("/proc/self/maps"))) {
        Matcher copy = UNPACKED.matcher(mapping);
        if (copy.find()) {
          Files.deleteIfExists(Path.of(copy.group()));
          Files.deleteIfExists(Path.of(copy.group() + ".lck"));
        }
      }
    } catch (IOException notLinux) {
      // Without /proc, rely on the library to delete its copy when the process exits.
    }
  }
}
