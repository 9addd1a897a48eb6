package org.sightline.internal.io.http;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_GONE;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A web server's answer to a GET request, whose body has not been read yet. */
record Response(int status, HttpURLConnection connection) implements AutoCloseable {
  static final int RANGE_NOT_SATISFIABLE = 416;
  static final String CUT = "the connection closed before the end of the answer";

  private static final Pattern CONTENT_RANGE =
      Pattern.compile("bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

  /** The bytes that a partial answer holds, and the size of the whole file. */
  record Part(long offset, long length, long fileSize) {}

  String header(String name) {
    return Objects.requireNonNullElse(connection.getHeaderField(name), "").strip();
  }

  boolean isSuccess() {
    return status / 100 == 2;
  }

  boolean isAbsent() {
    return status == HTTP_NOT_FOUND || status == HTTP_GONE;
  }

  /** Returns whether access was refused. Some servers answer an expired signature with 400. */
  boolean isRefusal() {
    return status == HTTP_BAD_REQUEST || status == HTTP_UNAUTHORIZED || status == HTTP_FORBIDDEN;
  }

  boolean isGzipped() {
    return header("Content-Encoding").toLowerCase(Locale.ROOT).endsWith("gzip");
  }

  /** Returns the part of the file that the body holds, or empty if it is not a usable range. */
  Optional<Part> part() {
    Matcher range = CONTENT_RANGE.matcher(header("Content-Range"));
    if (status != HTTP_PARTIAL || isGzipped() || !range.matches()) {
      return Optional.empty();
    }
    long first = Long.parseLong(range.group(1));
    return Optional.of(
        new Part(
            first, Long.parseLong(range.group(2)) - first + 1, Long.parseLong(range.group(3))));
  }

  /** Returns the declared length of the body, or -1. */
  long length() {
    return connection.getContentLengthLong();
  }

  /** Returns whether only the connection's end marks the body's, so that a cut would not show. */
  boolean isUnframed() {
    return length() < 0 && !header("Transfer-Encoding").equalsIgnoreCase("chunked") && !isGzipped();
  }

  /** Returns a stamp from the file's ETag or date, and its size. Empty if it has neither. */
  Optional<String> stamp(long fileSize) {
    String validator = header("ETag").isEmpty() ? header("Last-Modified") : header("ETag");
    return validator.isEmpty()
        ? Optional.empty()
        : Optional.of(validator.replace("\"", "") + ", " + fileSize + " bytes");
  }

  /** Returns the first {@code length} bytes of the body, or throws if it ends sooner. */
  byte[] read(int length) throws IOException {
    byte[] bytes = new byte[length];
    if (length > 0 && connection.getInputStream().readNBytes(bytes, 0, length) < length) {
      throw cut();
    }
    return bytes;
  }

  static IOException cut() {
    return new EOFException(CUT);
  }

  /** Lets the JDK reuse the connection if little or nothing of the body is unread. */
  @Override
  public void close() {
    try {
      InputStream body =
          status < HTTP_BAD_REQUEST ? connection.getInputStream() : connection.getErrorStream();
      if (body != null) {
        body.close();
      }
    } catch (IOException e) {
      connection.disconnect();
    }
  }
}
