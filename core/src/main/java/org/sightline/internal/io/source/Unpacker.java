package org.sightline.internal.io.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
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
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.RasterFile;

/**
 * Extracts one archive into a folder, and checks that the archive is undamaged. Commons Compress
 * does the decoding, but checks neither a zip member's checksum nor a tar file's end marker.
 *
 * @param label the archive's name in messages
 */
record Unpacker(Location folder, String label, Warnings warnings) {
  /** The number of bytes at the start of a file that suffice to identify its archive format. */
  static final int HEAD_BYTES = 512;

  static boolean isZip(byte[] head) {
    return head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] < 8;
  }

  static boolean isArchive(byte[] head) {
    return isZip(head) || isTar(head) || isGzip(head) || isBzip2(head);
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

  /** Writes a file into the folder, unpacking gzip, bzip2 and tar, and copying anything else. */
  void decompress(Location file) {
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
              untar(in);
            } else {
              add(Archives.innerName(file.name()), in);
            }
            // Read to the end of the stream, because only then is the checksum verified.
            return in.transferTo(OutputStream.nullOutputStream());
          } catch (IOException e) {
            throw damaged(e);
          }
        });
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.reset();
    return head;
  }

  private void untar(InputStream in) throws IOException {
    EndCheckedTar tar = new EndCheckedTar(in);
    for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
      if (entry.isLink()) {
        targetOf(entry.getName()).concatenate(List.of(targetOf(entry.getLinkName())));
      } else if (entry.isSymbolicLink()) {
        warnings.add(label + "#" + entry.getName() + " is a symbolic link, and is left out.");
      } else if (entry.isFile()) {
        add(entry.getName(), tar);
      }
    }
  }

  /**
   * A tar stream that fails if the end-of-archive marker is missing. Commons Compress alone accepts
   * a file that is truncated between two members.
   */
  private static final class EndCheckedTar extends TarArchiveInputStream {
    private boolean sawEnd;

    EndCheckedTar(InputStream in) {
      super(in, UTF_8.name());
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
      byte[] record = super.readRecord();
      if (record == null && !sawEnd) {
        throw new EOFException("the tar file has no end-of-archive marker");
      }
      sawEnd = sawEnd || isEOFRecord(record);
      return record;
    }
  }

  /**
   * Extracts a zip archive. An archive in cloud storage is first downloaded, because reading a
   * zip's index, which is at its end, needs random access.
   */
  void unzip(Location file) {
    if (!file.isOnDisk()) {
      withTemporaryFile(
          copy -> {
            copy.write(out -> file.read(in -> copyOrFail(in, out)));
            unzip(copy);
          });
      return;
    }
    try (ZipFile zip = ZipFile.builder().setPath(Path.of(file.path())).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory()) {
          try (CheckedInputStream in =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            add(entry.getName(), in);
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw new IOException(entry.getName() + " does not match its checksum");
            }
          }
        }
      }
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /**
   * Copies a stream, and reports a write error as a problem with the temporary folder, so that it
   * is not mistaken for an error in reading the archive.
   */
  private static boolean copyOrFail(InputStream in, OutputStream temporary) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count; (count = in.read(buffer)) >= 0; ) {
      try {
        temporary.write(buffer, 0, count);
      } catch (IOException e) {
        throw TemporaryFiles.failure(e);
      }
    }
    return true;
  }

  private static void withTemporaryFile(Consumer<Location> use) {
    Location file = Location.of(TemporaryFiles.newPath(".member").toString());
    try {
      use.accept(file);
    } finally {
      file.delete();
    }
  }

  /** Returns where to extract a member to: inside the folder, even if its name contains "..". */
  private Location targetOf(String member) {
    return folder.child(
        Stream.of(member.split("[/\\\\]", -1))
            .filter(name -> !name.matches("\\.{0,2}"))
            .collect(joining("/")));
  }

  private void add(String member, InputStream in) {
    if (folder.isOnDisk()) {
      targetOf(member).write(out -> transfer(in, out));
      return;
    }
    // An upload may be retried, but an archive member can be read only once, so the member is
    // copied to a temporary file first.
    withTemporaryFile(
        copy -> {
          copy.write(out -> transfer(in, out));
          targetOf(member).write(out -> Files.copy(Path.of(copy.path()), out));
        });
  }

  /**
   * Copies a stream. Unlike {@link InputStream#transferTo}, this distinguishes a read error, which
   * is reported as a damaged archive, from a write error.
   */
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

  private BadInputException damaged(IOException cause) {
    String reason = Objects.requireNonNullElse(cause.getMessage(), "it ends early");
    return new BadInputException(label + " " + RasterFile.damageMessage(reason), cause);
  }
}
