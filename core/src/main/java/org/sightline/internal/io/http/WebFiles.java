package org.sightline.internal.io.http;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.io.remote.ObjectReader;
import org.sightline.internal.io.remote.Requests;
import org.sightline.internal.io.remote.StoredObject;

/**
 * Reads files on web servers by range, and checks that each range is of the version asked for. It
 * sends no HEAD requests, because a signed URL allows only GET.
 */
final class WebFiles implements ObjectReader {
  private static final int HEAD_BYTES = 256;
  private static final int SAMPLES = 4;
  private static final int SAMPLE_BYTES = 4096;
  private static final Pattern WEB_PAGE = Pattern.compile("(?is)\\W*<(!doctype html|html).*");

  private final WebClient client = WebClient.SHARED;
  private final TemporaryCopies copies = new TemporaryCopies();

  /**
   * What the answer to a request for a file's first bytes tells.
   *
   * @param size -1 if only a download can tell
   * @param byRange whether the server sent only the bytes that were asked for
   */
  private record Start(long size, Optional<String> stamp, boolean byRange) {}

  @Override
  public Optional<StoredObject> describe(String path) throws IOException {
    Optional<StoredObject> copied = copies.newestWithoutStamp(path);
    return copied.isPresent() ? copied : describeAfresh(path);
  }

  @Override
  public Optional<StoredObject> describeAfresh(String path) throws IOException {
    return lookUp(path, false);
  }

  @Override
  public Optional<StoredObject> probe(String path) throws IOException {
    Optional<StoredObject> copied = copies.newestWithoutStamp(path);
    return copied.isPresent() ? copied : lookUp(path, true);
  }

  /**
   * Finds the current version of a file.
   *
   * @param guessed whether the name is only a guess. Many servers answer for a missing file with a
   *     refusal or a web page, and those then mean that there is no file.
   */
  private Optional<StoredObject> lookUp(String path, boolean guessed) throws IOException {
    // The text after a # selects a layer, so it is never part of a file's name.
    if (path.contains("#")) {
      return Optional.empty();
    }
    Optional<Start> found =
        client.get(path, 0, HEAD_BYTES, response -> startOf(path, response, guessed));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Start start = found.get();
    if (start.stamp().isEmpty() && !start.byRange()) {
      return copies.download(path).map(TemporaryCopies.Copy::version);
    }
    String stamp =
        start.stamp().isPresent() ? start.stamp().get() : sampledStamp(path, start.size());
    return Optional.of(new StoredObject(path, start.size(), stamp, "", false));
  }

  private static Optional<Start> startOf(String path, Response response, boolean guessed)
      throws IOException {
    if (response.isAbsent() || (guessed && response.isRefusal())) {
      return Optional.empty();
    }
    if (response.status() == Response.RANGE_NOT_SATISFIABLE) {
      // The file is empty, or shorter than the range.
      return Optional.of(new Start(-1, Optional.empty(), false));
    }
    if (!response.isSuccess()) {
      throw WebClient.failure(path, response);
    }
    if (response.header("Content-Type").startsWith("text/html")
        && WEB_PAGE
            .matcher(
                new String(response.connection().getInputStream().readNBytes(HEAD_BYTES), UTF_8))
            .matches()) {
      if (guessed) {
        return Optional.empty();
      }
      throw new BadInputException(
          path
              + " is a web page, such as a list of files or a login form. Give the URL that downloads the file itself.");
    }
    Optional<Response.Part> part = response.part();
    boolean whole = response.status() == HTTP_OK && !response.isGzipped();
    long size = part.map(Response.Part::fileSize).orElse(whole ? response.length() : -1);
    return Optional.of(
        new Start(size, size < 0 ? Optional.empty() : response.stamp(size), part.isPresent()));
  }

  /** Returns a stamp from the size of a file and a few ranges from its start to its end. */
  private String sampledStamp(String path, long size) throws IOException {
    StoredObject any = new StoredObject(path, size, Fingerprints.SAMPLED, "", false);
    int length = (int) Math.min(size, SAMPLE_BYTES);
    List<Long> offsets =
        LongStream.range(0, SAMPLES)
            .map(i -> (size - length) * i / (SAMPLES - 1))
            .distinct()
            .boxed()
            .toList();
    CRC32C crc = new CRC32C();
    Requests.map(offsets, offset -> read(any, offset, length)).forEach(crc::update);
    return Fingerprints.SAMPLED + Fingerprints.hexOf(crc) + ", " + size + " bytes";
  }

  @Override
  public byte[] read(StoredObject version, long offset, int length) throws IOException {
    Optional<TemporaryCopies.Copy> copy = copies.find(version);
    if (copy.isPresent()) {
      return copy.get().read(offset, length);
    }
    ByteBuffer bytes = ByteBuffer.allocate(length);
    // A server may send less than the range that was asked for.
    while (bytes.hasRemaining()) {
      long from = offset + bytes.position();
      if (!client.get(
          version.path(),
          from,
          bytes.remaining(),
          response -> readPart(version, from, response, bytes))) {
        return copies
            .obtain(version)
            .orElseThrow(() -> new NoSuchFileException(version.path()))
            .read(offset, length);
      }
    }
    return bytes.array();
  }

  /** Adds the answer's bytes to {@code target}. Returns false if the server sent no range. */
  private static boolean readPart(
      StoredObject version, long offset, Response response, ByteBuffer target) throws IOException {
    if (!response.isSuccess()
        && !response.isAbsent()
        && response.status() != Response.RANGE_NOT_SATISFIABLE) {
      throw WebClient.failure(version.path(), response);
    }
    Optional<Response.Part> part = response.part();
    if (response.isSuccess() && part.isEmpty()) {
      return false;
    }
    if (part.isEmpty() || !isOf(version, response, part.get())) {
      throw new NoSuchFileException(version.path());
    }
    if (part.get().offset() != offset || part.get().length() < 1) {
      throw new IOException("the server sent other bytes than were asked for");
    }
    target.put(response.read((int) Math.min(target.remaining(), part.get().length())));
    return true;
  }

  private static boolean isOf(StoredObject version, Response response, Response.Part part) {
    return part.fileSize() == version.size()
        && (version.stamp().startsWith(Fingerprints.SAMPLED)
            || response.stamp(part.fileSize()).equals(Optional.of(version.stamp())));
  }

  @Override
  public Optional<List<StoredObject>> tryList(String start) {
    return Optional.empty();
  }
}
