package org.sightline.internal.base.storage;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sightline.proto.Fingerprint;

/**
 * The local file system. It names its temporary files itself, since {@link Files#createTempFile}
 * would make the finished file readable by its owner only.
 */
final class DiskStore implements Store {
  static final DiskStore INSTANCE = new DiskStore();

  private DiskStore() {}

  @Override
  public String prefix() {
    return "/";
  }

  @Override
  public Optional<Fingerprint> fingerprint(String path) throws IOException {
    Path file = Path.of(path);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    // Copying tools can preserve the modification time but not the ctime, so both are used to
    // detect a change.
    Map<String, Object> facts = Files.readAttributes(file, "unix:size,lastModifiedTime,ctime");
    return Optional.of(
        Fingerprint.newBuilder()
            .setPath(path)
            .setSize((Long) requireNonNull(facts.get("size")))
            .setStamp(facts.get("lastModifiedTime") + " " + facts.get("ctime"))
            .build());
  }

  @Override
  public List<String> children(String folder) {
    String[] names = new File(folder).list();
    return names == null ? List.of() : Arrays.asList(names);
  }

  @Override
  public List<String> filesUnder(String folder) throws IOException {
    if (!Files.isDirectory(Path.of(folder))) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(Path.of(folder), FileVisitOption.FOLLOW_LINKS)) {
      return paths.filter(Files::isRegularFile).map(Path::toString).toList();
    }
  }

  @Override
  public Listing list(String folder, String start, boolean deep) throws IOException {
    Listing listing = Listing.empty();
    String inside = folder.endsWith("/") ? folder : folder + "/";
    for (String path :
        deep ? filesUnder(folder) : children(folder).stream().map(inside::concat).toList()) {
      if (path.startsWith(start, inside.length())) {
        try {
          fingerprint(path)
              .ifPresentOrElse(
                  file -> listing.files().put(path, file), () -> listing.folders().add(path));
        } catch (NoSuchFileException removedMeanwhile) {
          // A file that was removed after the folder was listed is left out.
        }
      }
    }
    return listing;
  }

  @Override
  public InputStream open(String path) throws IOException {
    return Files.newInputStream(Path.of(path));
  }

  @Override
  public void write(String path, Content content) throws IOException {
    replace(
        path,
        channel -> {
          OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
          content.writeTo(out);
          out.flush();
        });
  }

  @Override
  public void concatenate(List<String> parts, String path) throws IOException {
    replace(
        path,
        channel -> {
          for (String part : parts) {
            try (FileChannel in = FileChannel.open(Path.of(part))) {
              for (long done = 0; done < in.size(); ) {
                done += in.transferTo(done, in.size() - done, channel);
              }
            }
          }
        });
  }

  private interface ChannelWriter {
    void fill(FileChannel channel) throws IOException;
  }

  /** Writes a hidden file and renames it to {@code path}, so readers never see a partial file. */
  private void replace(String path, ChannelWriter filling) throws IOException {
    Path target = withParent(path);
    Path temporary =
        target.resolveSibling(
            "." + target.getFileName() + "." + Long.toHexString(new Random().nextLong()));
    try {
      try (FileChannel channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        filling.fill(channel);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  @Override
  public void move(String from, String to) throws IOException {
    Files.move(Path.of(from), withParent(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String path) throws IOException {
    if (Files.isDirectory(Path.of(path), LinkOption.NOFOLLOW_LINKS)) {
      for (String child : children(path)) {
        delete(path + "/" + child);
      }
    }
    Files.deleteIfExists(Path.of(path));
  }

  @Override
  public void deleteNonRecursively(String path) throws IOException {
    try {
      Files.deleteIfExists(Path.of(path));
    } catch (DirectoryNotEmptyException e) {
      // A folder that is not empty is kept, since its files are not the caller's to delete.
    }
  }

  @Override
  public void deleteIfUnchanged(Fingerprint file) throws IOException {
    if (fingerprint(file.getPath()).equals(Optional.of(file))) {
      deleteNonRecursively(file.getPath());
    }
  }

  // Synchronized, since a file lock excludes other processes but not other threads.
  @Override
  public synchronized void update(String path, UnaryOperator<byte[]> change) throws IOException {
    Path file = withParent(path);
    Path lock = file.resolveSibling("." + file.getFileName() + ".lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      byte[] changed = change.apply(Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
      write(path, out -> out.write(changed));
    }
  }

  @Override
  public String toGdal(String path) {
    return path;
  }

  private static Path withParent(String path) throws IOException {
    Path file = Path.of(path);
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return file;
  }
}
