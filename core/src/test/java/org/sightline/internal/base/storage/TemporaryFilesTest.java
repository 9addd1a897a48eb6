package org.sightline.internal.base.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFilesTest {
  @TempDir Path parent;

  private Path folder(String name, String... files) throws IOException {
    Path folder = Files.createDirectory(parent.resolve(name));
    for (String file : files) {
      Files.writeString(folder.resolve(file), "");
    }
    return folder;
  }

  @Test
  void onlyTheFolderOfAProcessThatHasEndedIsRemoved() throws IOException {
    Path own = folder("sightline-temporary-own", "lock");
    folder("sightline-temporary-killed", "lock", "spill");
    Path running = folder("sightline-temporary-running", "lock");
    folder("sightline-temporary-notes", "mine.txt");
    Path other = folder("other", "lock");
    Files.createSymbolicLink(parent.resolve("sightline-temporary-link"), other);
    try (FileChannel lock = FileChannel.open(running.resolve("lock"), StandardOpenOption.WRITE)) {
      lock.lock();
      TemporaryFiles.removeAbandoned(parent, own);
    }
    assertThat(parent.toFile().list()).hasSize(5).doesNotContain("sightline-temporary-killed");
    assertThat(other.resolve("lock")).exists();
  }
}
