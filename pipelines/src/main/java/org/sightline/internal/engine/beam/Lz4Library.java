package org.sightline.internal.engine.beam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jpountz.lz4.LZ4Factory;

/**
 * The native library with which Flink compresses its exchanges. It is unpacked into the system's
 * temporary folder, whatever Flink is told, and a killed process would leave it there.
 */
final class Lz4Library {
  private static final Pattern UNPACKED = Pattern.compile("/.*/liblz4-java-\\d+\\.so$");

  private Lz4Library() {}

  /**
   * Loads it, and removes this process's copy. Linux keeps a library that is loaded, and tells
   * which it is.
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
      // The library then removes its copy when the process ends.
    }
  }
}
