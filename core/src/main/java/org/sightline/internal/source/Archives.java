package org.sightline.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.gdal.Gdal;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.storage.Location;

/**
 * Opens zip, tar, gzip and bzip2 files as folders. A zip of plain rasters is read in place, so that
 * a job reads only the tiles that it needs. Anything else is unpacked into the run's work folder:
 * it cannot be read at random, or GDAL would not find the files that go with it.
 */
final class Archives {
  private static final int HEAD_BYTES = 512;
  private static final String DONE = ".unpacked";
  private static final Pattern ARCHIVE = Pattern.compile("(?is).*\\.(zip|tar|tgz|gz|bz2)");
  private static final Pattern READ_IN_PLACE =
      Pattern.compile("(?is).*\\.(tiff?|hgt|asc|img|bil|flt|dem|dt[012]|jp2|sdat|txt|png|jpe?g)");
  private static final Pattern GOES_WITH =
      Pattern.compile(
          "(?i)(\\w+\\.)?(prj|hdr|\\w\\ww|wld|aux\\.xml|msk|sgrd|rdc|dbf|shx|cpg)(\\.gz)?");

  private final Inputs inputs;
  private final Map<Location, NavigableSet<String>> listings = new HashMap<>();

  Archives(Inputs inputs) {
    this.inputs = inputs;
  }

  static boolean isNamedAsOne(String name) {
    return ARCHIVE.matcher(name).matches();
  }

  /** The top folder of an archive, or empty if the file's first bytes are not those of one. */
  Optional<Entry> open(Entry archive, Format format) {
    if (!archive.member().isEmpty()) {
      return Optional.empty();
    }
    byte[] head = archive.file().read(in -> in.readNBytes(HEAD_BYTES));
    boolean zip = head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] < 8;
    if (!zip && !isTar(head) && !isGzip(head) && !isBzip2(head)) {
      return Optional.empty();
    }
    List<String> members =
        zip && format == Format.RASTER ? Gdal.zipMembers(archive.file()) : List.of();
    if (!members.isEmpty() && members.stream().allMatch(Archives::isReadInPlace)) {
      return Optional.of(
          new Entry(archive.file(), "", archive.labelInside(), archive.stored(), members));
    }
    return Optional.of(unpack(archive, zip));
  }

  private static boolean isReadInPlace(String member) {
    String name = member.substring(member.lastIndexOf('/') + 1);
    return READ_IN_PLACE.matcher(name).matches()
        || (Format.RASTER.passesOver(name) && !name.startsWith(".z") && !isNamedAsOne(name));
  }

  private static boolean isTar(byte[] head) {
    return TarArchiveInputStream.matches(head, head.length);
  }

  private static boolean isGzip(byte[] head) {
    return GzipCompressorInputStream.matches(head, head.length);
  }

  private static boolean isBzip2(byte[] head) {
    return BZip2CompressorInputStream.matches(head, head.length);
  }

  private Entry unpack(Entry archive, boolean zip) {
    Location file = archive.file();
    Location folder =
        inputs
            .scratch()
            .orElseThrow(
                () -> new BadInputException(archive.label() + " can only be unpacked by a run."))
            .child(UUID.nameUUIDFromBytes(file.path().getBytes(UTF_8)).toString());
    List<Location> companions = zip ? List.of() : companionsOf(file);
    if (!folder.child(DONE).isFile()) {
      Folder target = new Folder(folder, archive.label());
      if (zip) {
        unzip(file, target);
      } else {
        companions.forEach(companion -> decompress(companion, target));
        decompress(file, target);
      }
      folder.child(DONE).write("");
    }
    List<Location> origins = new ArrayList<>(archive.stored());
    origins.addAll(companions);
    return new Entry(folder, "", archive.labelInside(), origins, List.of());
  }

  /** The files beside a compressed one that would describe it once it is unpacked, as its .prj. */
  private List<Location> companionsOf(Location file) {
    String inner = innerName(file.name());
    String stem = (inner.contains(".") ? inner.substring(0, inner.lastIndexOf('.')) : inner) + ".";
    if (inner.equals(file.name()) || inner.toLowerCase(Locale.ROOT).endsWith(".tar")) {
      return List.of();
    }
    NavigableSet<String> names =
        listings.computeIfAbsent(
            file.parent(),
            folder ->
                folder.children().stream()
                    .map(Location::name)
                    .collect(Collectors.toCollection(TreeSet::new)));
    return names.subSet(stem, stem + Character.MAX_VALUE).stream()
        .filter(name -> GOES_WITH.matcher(name.substring(stem.length())).matches())
        .map(file.parent()::child)
        .filter(other -> !other.equals(file) && inputs.isFile(other))
        .toList();
  }

  static String innerName(String name) {
    return name.replaceFirst("(?i)\\.(gz|bz2|zip)$", "");
  }

  private void decompress(Location file, Folder target) {
    file.read(
        stored -> {
          try {
            InputStream in = new BufferedInputStream(stored, 1 << 16);
            byte[] head = peek(in);
            if (isGzip(head)) {
              in = new BufferedInputStream(new GZIPInputStream(in, 1 << 16), 1 << 16);
            } else if (isBzip2(head)) {
              in = new BufferedInputStream(new BZip2CompressorInputStream(in, true), 1 << 16);
            }
            if (isTar(peek(in))) {
              untar(in, target);
            } else {
              target.add(innerName(file.name()), in);
            }
            // The checksum is at the very end.
            return in.transferTo(OutputStream.nullOutputStream());
          } catch (IOException e) {
            throw target.damaged(e);
          }
        });
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.reset();
    return head;
  }

  private void untar(InputStream in, Folder target) throws IOException {
    EndCheckedTar tar = new EndCheckedTar(in);
    for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
      if (entry.isLink()) {
        target.copy(entry.getLinkName(), entry.getName());
      } else if (entry.isSymbolicLink()) {
        inputs.note(target.label + "#" + entry.getName() + " is a link, and is left out.");
      } else if (entry.isFile()) {
        target.add(entry.getName(), tar);
      }
    }
  }

  /** The library takes a tar file that is cut between two members for a whole one. */
  private static final class EndCheckedTar extends TarArchiveInputStream {
    private boolean sawEnd;

    EndCheckedTar(InputStream in) {
      super(in, UTF_8.name());
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
      byte[] record = super.readRecord();
      if (record == null && !sawEnd) {
        throw new EOFException("it has no end mark");
      }
      sawEnd = sawEnd || isEOFRecord(record);
      return record;
    }
  }

  private static void unzip(Location file, Folder target) {
    onDisk(
        file,
        path -> {
          try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
              if (!entry.isDirectory()) {
                try (CheckedInputStream in =
                    new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                  target.add(entry.getName(), in);
                  if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException(entry.getName() + " does not match its checksum");
                  }
                }
              }
            }
          } catch (IOException e) {
            throw target.damaged(e);
          }
        });
  }

  /** A zip's index is at its end, so one in a bucket is fetched first. */
  private static void onDisk(Location file, Consumer<Path> use) {
    if (file.isOnDisk()) {
      use.accept(Path.of(file.path()));
      return;
    }
    withTemporaryFile(
        copy -> {
          file.read(in -> Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING));
          use.accept(copy);
        });
  }

  private static void withTemporaryFile(Consumer<Path> use) {
    try {
      Path file = Files.createTempFile("sightline-", ".member");
      try {
        use.accept(file);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Could not use a temporary file: " + e.getMessage() + ".", e);
    }
  }

  /** Where one archive's members go. */
  private record Folder(Location folder, String label) {
    /** No name leads out of the folder, whatever it has in it. */
    Location place(String member) {
      return folder.child(
          Stream.of(member.split("[/\\\\]", -1))
              .filter(name -> !name.matches("\\.{0,2}"))
              .collect(joining("/")));
    }

    void add(String member, InputStream in) {
      if (folder.isOnDisk()) {
        place(member).write(out -> transfer(in, out));
        return;
      }
      // An upload may have to start over, and a member can be read only once.
      withTemporaryFile(
          copy -> {
            Location.of(copy.toString()).write(out -> transfer(in, out));
            place(member).write(out -> Files.copy(copy, out));
          });
    }

    void copy(String from, String to) {
      place(to).concatenate(List.of(place(from)));
    }

    /** A failure to read is the archive's fault, and one to write is not. */
    private void transfer(InputStream in, OutputStream out) throws IOException {
      byte[] buffer = new byte[1 << 16];
      while (true) {
        int count;
        try {
          count = in.read(buffer);
        } catch (IOException e) {
          throw damaged(e);
        }
        if (count < 0) {
          return;
        }
        out.write(buffer, 0, count);
      }
    }

    BadInputException damaged(IOException cause) {
      return new BadInputException(
          label
              + " is cut short or damaged ("
              + Objects.requireNonNullElse(cause.getMessage(), "it ends early")
              + "). Fetch or make the file again.",
          cause);
    }
  }
}
