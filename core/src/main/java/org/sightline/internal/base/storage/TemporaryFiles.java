package org.sightline.internal.base.storage;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Manages the folder for all of this process's temporary files, which is removed at exit. The
 * process holds a file lock in it, so that later runs can detect and remove the folder of a process
 * that was killed.
 */
public final class TemporaryFiles {
  private static final Path PARENT =
      Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath().normalize();
  private static final String PREFIX = "sightline-temporary-";
  private static final String LOCK = "lock";
  private static final int MAX_REMOVAL_ATTEMPTS = 5;
  // Files.createTempDirectory needs a SecureRandom, whose startup noticeably slows a small job.
  private static final Path FOLDER =
      PARENT.resolve(PREFIX + Long.toHexString(new Random().nextLong()));
  private static final AtomicLong NAMES = new AtomicLong();

  private static @Nullable FileChannel lock;
  private static boolean ended;

  private TemporaryFiles() {}

  /** Returns an unused path that only this user can access. The caller must delete the file. */
  public static Path newPath(String ending) {
    return folder().resolve(NAMES.incrementAndGet() + ending);
  }

  /** Creates the temporary folder now, so that a run fails early if it cannot be created. */
  public static void prepare() {
    folder();
  }

  /** Creates an empty temporary folder, which the caller must delete. */
  public static Location newFolder() {
    try {
      return Location.of(Files.createDirectory(newPath("")).toString());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Opens a new file, which is removed when it is closed. */
  public static FileChannel newChannel(String ending) throws IOException {
    return FileChannel.open(
        newPath(ending), CREATE_NEW, READ, WRITE, StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Makes libraries that are loaded after this call use this process's temporary folder too. */
  public static void redirectLibraries() {
    System.setProperty("java.io.tmpdir", folder().toString());
  }

  /** Returns the folder in which this process keeps its temporary files. */
  public static Location parent() {
    return Location.of(PARENT.toString());
  }

  /** Returns the error for a temporary file that could not be written or read. */
  public static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Could not use a temporary file in %s: %s. Check that the folder exists and has room, or set TMPDIR to another."
            .formatted(PARENT, Location.reason(cause)),
        cause);
  }

  static boolean contains(String path) {
    return path.startsWith(FOLDER.toString());
  }

  private static synchronized Path folder() {
    // The system's cleanup of temporary files may have removed the folder of a long-idle worker.
    if (!ended && (lock == null || !Files.isDirectory(FOLDER))) {
      try {
        Files.createDirectory(
            FOLDER,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        if (lock == null) {
          Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::end));
        }
        lock = takeLock();
      } catch (IOException e) {
        throw failure(e);
      }
      removeAbandoned(PARENT, FOLDER);
    }
    return FOLDER;
  }

  /**
   * Creates the lock file that marks the temporary folder as in use. It is locked under another
   * name and then renamed, so that no other process ever finds it unlocked.
   */
  private static FileChannel takeLock() throws IOException {
    Path unnamed = FOLDER.resolve("new-" + LOCK);
    FileChannel channel = FileChannel.open(unnamed, CREATE_NEW, WRITE);
    try {
      channel.lock();
      Files.move(unnamed, FOLDER.resolve(LOCK));
    } catch (IOException noLocksOnThisDisk) {
      // Continuing is safe, because other processes never remove a folder that has no lock file.
    }
    return channel;
  }

  private static synchronized void end() {
    ended = true;
    // After a signal, other threads may still be adding files.
    for (int attempt = 0; attempt < MAX_REMOVAL_ATTEMPTS && Files.exists(FOLDER); attempt++) {
      try {
        remove(FOLDER);
      } catch (IOException e) {
        // Try again. The next run removes anything left after the last attempt.
      }
    }
  }

  /** Removes the temporary folders that this user's killed processes left in {@code parent}. */
  static void removeAbandoned(Path parent, Path own) {
    try (DirectoryStream<Path> folders =
        Files.newDirectoryStream(
            parent,
            entry -> entry.getFileName().toString().startsWith(PREFIX) && !entry.equals(own))) {
      folders.forEach(folder -> removeIfAbandoned(folder, own));
    } catch (IOException | DirectoryIteratorException e) {
      // The parent folder may be writable but not listable, which must not stop this run.
    }
  }

  private static void removeIfAbandoned(Path folder, Path own) {
    try {
      if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
          && Files.getOwner(folder).equals(Files.getOwner(own))) {
        try (FileChannel channel =
            FileChannel.open(folder.resolve(LOCK), WRITE, LinkOption.NOFOLLOW_LINKS)) {
          if (channel.tryLock() != null) {
            remove(folder);
          }
        }
      }
    } catch (IOException | OverlappingFileLockException e) {
      // The folder has no lock file, is in use, or is being removed by another run.
    }
  }

  /**
   * Deletes a temporary folder. The lock file goes last, so that if this process is killed, a later
   * run still recognizes the folder as abandoned and deletes the rest.
   */
  private static void remove(Path folder) throws IOException {
    for (String name : DiskStore.INSTANCE.children(folder.toString())) {
      if (!name.equals(LOCK)) {
        DiskStore.INSTANCE.delete(folder.resolve(name).toString());
      }
    }
    DiskStore.INSTANCE.delete(folder.toString());
  }
}
