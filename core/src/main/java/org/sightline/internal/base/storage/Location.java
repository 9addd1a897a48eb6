package org.sightline.internal.base.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.ExtensionRegistryLite;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.OptionalJars;
import org.sightline.internal.base.text.SavedText;
import org.sightline.proto.Fingerprint;

/** A file or folder in a {@link Store}. I/O errors are thrown unchecked, and name the path. */
public final class Location {
  private static final Map<String, Store> REMOTE_STORES = new ConcurrentHashMap<>();

  private final Store store;
  private final String path;

  private Location(Store store, String path) {
    this.store = store;
    this.path = path;
  }

  /**
   * Returns the location of a URL, without its {@link UrlSecrets}, or of a path on the disk, which
   * is made absolute.
   */
  public static Location of(String given) {
    String path = UrlSecrets.hide(given);
    int scheme = path.indexOf("://");
    if (isUrl(path)) {
      Store store = REMOTE_STORES.computeIfAbsent(path.substring(0, scheme + 3), Location::find);
      return new Location(store, path.replaceAll("(?<=[^/:])/+$", ""));
    }
    try {
      return new Location(
          DiskStore.INSTANCE, normalized(Path.of(path).toAbsolutePath()).toString());
    } catch (InvalidPathException e) {
      throw new BadInputException(SavedText.quoted(path) + " is not a path: " + e.getReason(), e);
    }
  }

  /**
   * Returns the path without "." and "..". As in the operating system, ".." after a symbolic link
   * means the parent of the link's target, unless the file exists only under the link's own parent.
   */
  private static Path normalized(Path path) {
    Path asSpelled = path.normalize();
    if (!path.toString().contains("..")) {
      return asSpelled;
    }
    Path followed = requireNonNull(path.getRoot());
    for (Path name : path) {
      boolean leavesLink = name.toString().equals("..") && Files.isSymbolicLink(followed);
      followed = (leavesLink ? withoutLinks(followed) : followed).resolve(name).normalize();
    }
    return Files.exists(asSpelled) && !Files.exists(followed) ? asSpelled : followed;
  }

  private static Path withoutLinks(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException doesNotExist) {
      return path;
    }
  }

  /** Returns a path or a label without its last extension. */
  public static String stemOf(String path) {
    return path.replaceFirst("\\.[^./]*$", "");
  }

  private static boolean isUrl(String path) {
    int scheme = path.indexOf("://");
    return scheme > 0 && path.indexOf('/') > scheme;
  }

  private static Store find(String prefix) {
    Optional<OptionalJars> jars = OptionalJars.forPaths(prefix);
    jars.ifPresent(OptionalJars::add);
    for (Store store : ServiceLoader.load(Store.class, Store.class.getClassLoader())) {
      if (store.prefix().equals(prefix)) {
        return store;
      }
    }
    throw new BadInputException(
        "Paths that begin with "
            + prefix
            + " cannot be used. Give a path on the disk"
            + jars.map(set -> ", or put " + set.artifact() + " on the class path.")
                .orElse(", or one that begins with gs://, s3://, http:// or https://."));
  }

  public String path() {
    return path;
  }

  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public boolean isOnDisk() {
    return store instanceof DiskStore;
  }

  public String gdalPath() {
    return store.toGdal(path);
  }

  public Store store() {
    return store;
  }

  /** Returns false on a web server, whose files can be neither listed nor written. */
  public boolean hasFolders() {
    return store.hasFolders();
  }

  /** Returns whether this is the file system's root, or the root of a bucket. */
  boolean isRoot() {
    return path.indexOf('/', store.prefix().length()) < 0 && (!isOnDisk() || name().isEmpty());
  }

  public Location parent() {
    return new Location(store, path.substring(0, Math.max(1, path.lastIndexOf('/'))));
  }

  public Location child(String name) {
    if (name.indexOf('\0') >= 0) {
      throw new BadInputException(
          SavedText.quoted(name)
              + " in "
              + path
              + " is not a valid file name, since it contains a NUL character.");
    }
    return new Location(store, path.endsWith("/") ? path + name : path + "/" + name);
  }

  /** Resolves a relative path against this folder. A URL or an absolute path is used as it is. */
  public Location resolve(String other) {
    if (isUrl(other) || other.startsWith("/")) {
      return of(other);
    }
    if (other.startsWith("../") && !isOnDisk()) {
      return (isRoot() ? this : parent()).resolve(other.substring(3));
    }
    return other.startsWith("./") ? resolve(other.substring(2)) : of(child(other).path);
  }

  public Optional<Fingerprint> fingerprint() {
    return attempt("read", () -> store.fingerprint(path));
  }

  /** See {@link Store#storedChecksum}. */
  Optional<String> storedChecksum() {
    return attempt("read", () -> store.storedChecksum(path));
  }

  public boolean isFile() {
    return fingerprint().isPresent();
  }

  /** Returns whether a file exists here. On a disk, a folder or a broken link counts too. */
  public boolean exists() {
    return isOnDisk() ? Files.exists(Path.of(path), LinkOption.NOFOLLOW_LINKS) : isFile();
  }

  public boolean isLink() {
    return isOnDisk() && Files.isSymbolicLink(Path.of(path));
  }

  /**
   * Returns the free bytes of the disk that has, or would have, this path. It is infinite for a
   * bucket, and for a file system of unknown size.
   */
  public double freeBytes() {
    if (!isOnDisk()) {
      return Double.POSITIVE_INFINITY;
    }
    if (!exists() && !isRoot()) {
      return parent().freeBytes();
    }
    File disk = new File(path);
    return disk.getTotalSpace() == 0 ? Double.POSITIVE_INFINITY : (double) disk.getUsableSpace();
  }

  /** Returns the same file under a path that has no symbolic links in it. */
  public Location real() {
    return isOnDisk() ? new Location(store, withoutLinks(Path.of(path)).toString()) : this;
  }

  /** Returns whether both paths refer to the same file or folder, following links and mounts. */
  public boolean isSameAs(Location other) {
    try {
      return equals(other)
          || (isOnDisk()
              && other.isOnDisk()
              && Files.isSameFile(Path.of(path), Path.of(other.path)));
    } catch (IOException oneDoesNotExist) {
      return false;
    }
  }

  /** Returns the files and folders directly in this folder, sorted by name. */
  public List<Location> children() {
    return attempt("list", () -> store.children(path)).stream().sorted().map(this::child).toList();
  }

  /** Returns the files in this folder and its subfolders, sorted by path. */
  public List<Location> filesUnder() {
    return attempt("list", () -> store.filesUnder(path)).stream()
        .sorted()
        .map(file -> new Location(store, file))
        .toList();
  }

  /** Lists the entries whose names begin with {@code start}, recursively if {@code deep}. */
  Listing list(String start, boolean deep) {
    return attempt("list", () -> store.list(path, start, deep));
  }

  /** Computes a value from a stream of a file's bytes. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(InputStream in) throws IOException;
  }

  public <T> T read(Reading<T> reading) {
    return attempt(
        "read",
        () -> {
          try (InputStream in = store.open(path)) {
            return reading.from(in);
          }
        });
  }

  public byte[] read() {
    return read(InputStream::readAllBytes);
  }

  /** Returns {@code length} bytes from {@code offset} on, or fewer if the file ends there. */
  public byte[] read(long offset, int length) {
    return attempt("read", () -> store.read(path, offset, length));
  }

  /** Returns the file's bytes, or empty if it is missing or is removed while being read. */
  public Optional<byte[]> readIfPresent() {
    try {
      return isFile() ? Optional.of(read()) : Optional.empty();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof NoSuchFileException) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** Like {@link #readIfPresent}, for text in UTF-8. */
  public Optional<String> readTextIfPresent() {
    return readIfPresent().map(bytes -> new String(bytes, UTF_8));
  }

  public void write(Store.Content content) {
    change("write", () -> store.write(path, content));
  }

  public void write(String text) {
    write(out -> out.write(text.getBytes(UTF_8)));
  }

  /** Writes the messages to this file, each preceded by its length. */
  public void writeAll(List<? extends MessageLite> messages) {
    write(
        out -> {
          // Share one encoder, since writeDelimitedTo would allocate a buffer per message.
          CodedOutputStream encoder = CodedOutputStream.newInstance(out);
          for (MessageLite message : messages) {
            encoder.writeMessageNoTag(message);
          }
          encoder.flush();
        });
  }

  /** Reads the length-prefixed messages that {@link #writeAll} wrote, one at a time. */
  public <T extends MessageLite> void readEach(Parser<T> parser, Consumer<T> visitor) {
    readFirst(Long.MAX_VALUE, parser, visitor);
  }

  /** Like {@link #readEach}, for at most the first {@code limit} messages. */
  public <T extends MessageLite> void readFirst(long limit, Parser<T> parser, Consumer<T> visitor) {
    read(
        in -> {
          // Share one decoder, since parseDelimitedFrom would allocate a buffer per message.
          CodedInputStream messages = CodedInputStream.newInstance(in);
          for (long count = 0; count < limit && !messages.isAtEnd(); count++) {
            visitor.accept(messages.readMessage(parser, ExtensionRegistryLite.getEmptyRegistry()));
            messages.resetSizeCounter();
          }
          return true;
        });
  }

  public void concatenate(List<Location> parts) {
    change("write", () -> store.concatenate(parts.stream().map(Location::path).toList(), path));
  }

  public void copyTo(Location target) {
    change("copy", () -> store.copy(path, target.path));
  }

  public void moveTo(Location target) {
    change("move", () -> store.move(path, target.path));
  }

  public void delete() {
    change("remove", () -> store.delete(path));
  }

  /** Removes this file, or this folder if it is empty. The path need not exist. */
  public void deleteNonRecursively() {
    change("remove", () -> store.deleteNonRecursively(path));
  }

  /** Removes this file, unless it has changed since the fingerprint {@code seen} was taken. */
  public void deleteIfUnchanged(Fingerprint seen) {
    change("remove", () -> store.deleteIfUnchanged(seen));
  }

  /** Updates this file's timestamp, if its store can. See {@link Store#markCurrent}. */
  public void markCurrent() {
    change("update", () -> store.markCurrent(path));
  }

  /** Atomically applies {@code change} to this small file's bytes. See {@link Store#update}. */
  public void update(UnaryOperator<byte[]> change) {
    change("update", () -> store.update(path, change));
  }

  private interface Query<T> {
    T run() throws IOException;
  }

  private interface Change {
    void run() throws IOException;
  }

  private void change(String verb, Change change) {
    attempt(
        verb,
        () -> {
          change.run();
          return true;
        });
  }

  private <T> T attempt(String verb, Query<T> query) {
    try {
      return query.run();
    } catch (IOException e) {
      throw failure(verb, e);
    }
  }

  /** Returns the error for an action on this file that failed. {@code verb} names the action. */
  public UncheckedIOException failure(String verb, IOException cause) {
    return TemporaryFiles.contains(path)
        ? TemporaryFiles.failure(cause)
        : new UncheckedIOException(
            "Could not " + verb + " " + path + ": " + reason(cause) + ".", cause);
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException missing && missing.getReason() == null) {
      return "there is no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return e instanceof FileSystemException failure && failure.getReason() != null
        ? failure.getReason()
        : String.valueOf(e.getMessage());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location location && location.path.equals(path);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  @Override
  public String toString() {
    return path;
  }
}
