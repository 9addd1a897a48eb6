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
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;

/**
 * The one folder in which a process keeps all its temporary files. It is removed when the process
 * ends. A process holds a lock in its folder, so the next one can tell and remove that of a killed
 * one.
 */
public final class TemporaryFiles {
  private static final Path PARENT =
      Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath().normalize();
  private static final String PREFIX = "sightline-temporary-";
  private static final String LOCK = "lock";
  private static final int MAX_REMOVAL_ATTEMPTS = 5;
  // Java's own temporary names need a secure generator, whose start a small job notices.
  private static final Path FOLDER =
      PARENT.resolve(PREFIX + Long.toHexString(new Random().nextLong()));
  private static final AtomicLong NAMES = new AtomicLong();

  private static @Nullable FileChannel lock;
  private static boolean ended;

  private TemporaryFiles() {}

  /**
   * Returns a path that nothing has yet, and that only this user can reach. The caller removes what
   * it puts there.
   */
  public static Path newPath(String ending) {
    return folder().resolve(NAMES.incrementAndGet() + ending);
  }

  /** Makes this process's folder now, so that a run which cannot have one fails before its work. */
  public static void prepare() {
    folder();
  }

  /** Makes an empty folder. The caller removes it. */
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

  /**
   * Has the libraries that are loaded from now on keep their temporary files in this folder too.
   */
  public static void redirectLibraries() {
    System.setProperty("java.io.tmpdir", folder().toString());
  }

  /** Refuses work whose temporary files would not fit on their disk. */
  public static void requireRoom(double bytes, String work, String remedy) {
    long free = folder().toFile().getUsableSpace();
    // A file system that does not know its size reports none.
    if (bytes > (double) free && folder().toFile().getTotalSpace() > 0) {
      throw new BadInputException(
          work
              + " needs about "
              + Numbers.megabytes(bytes)
              + " of temporary files, and "
              + PARENT
              + " has room for "
              + Numbers.megabytes((double) free)
              + ". "
              + remedy
              + ", or set TMPDIR to a folder with more room.");
    }
  }

  /** The error for a temporary file that could not be written or read. */
  public static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Could not use a temporary file in "
            + PARENT
            + ": "
            + Location.reason(cause)
            + ". Check that the folder exists and has room, or set TMPDIR to another.",
        cause);
  }

  static boolean holds(String path) {
    return path.startsWith(FOLDER.toString());
  }

  private static synchronized Path folder() {
    // A system's cleaner may have removed the folder of a worker that has long been idle.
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
   * The file gets its name only once it is locked, so that no other process can take it for
   * abandoned.
   */
  private static FileChannel takeLock() throws IOException {
    Path unnamed = FOLDER.resolve("new-" + LOCK);
    FileChannel channel = FileChannel.open(unnamed, CREATE_NEW, WRITE);
    try {
      channel.lock();
      Files.move(unnamed, FOLDER.resolve(LOCK));
    } catch (IOException noLocksOnThisDisk) {
      // Then only this process removes the folder.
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
        // What is left after the last attempt is removed by the next run.
      }
    }
  }

  /** Removes the folders that this user's killed processes have left beside its own. */
  static void removeAbandoned(Path parent, Path own) {
    try (DirectoryStream<Path> folders =
        Files.newDirectoryStream(
            parent,
            entry -> entry.getFileName().toString().startsWith(PREFIX) && !entry.equals(own))) {
      folders.forEach(folder -> removeIfAbandoned(folder, own));
    } catch (IOException | DirectoryIteratorException e) {
      // A folder may allow writing and no listing, which is no reason to stop this run.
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
      // It has no lock, is in use, or is being removed by another run.
    }
  }

  /** The lock goes last, so that a removal which is cut short is taken up again. */
  private static void remove(Path folder) throws IOException {
    for (String name : DiskStore.INSTANCE.children(folder.toString())) {
      if (!name.equals(LOCK)) {
        DiskStore.INSTANCE.delete(folder.resolve(name).toString());
      }
    }
    DiskStore.INSTANCE.delete(folder.toString());
  }
}
