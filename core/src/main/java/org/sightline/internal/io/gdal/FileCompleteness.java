package org.sightline.internal.io.gdal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import org.sightline.internal.base.storage.Location;

/** Checks that a file that GDAL wrote is complete, since GDAL does not report every failure. */
final class FileCompleteness {
  // The byte offsets of the page size and the page count in an SQLite file's header.
  private static final int PAGE_SIZE_OFFSET = 16;
  private static final int PAGES_OFFSET = 28;

  private FileCompleteness() {}

  /** Returns whether a file is complete JSON with exactly {@code features} features. */
  static boolean isCompleteGeoJson(Location file, long features) {
    return file.read(
        in -> {
          JsonReader json = new JsonReader(new BufferedReader(new InputStreamReader(in, UTF_8)));
          try {
            return countFeatures(json) == features && json.peek() == JsonToken.END_DOCUMENT;
          } catch (EOFException | MalformedJsonException | IllegalStateException cutShort) {
            return false;
          }
        });
  }

  private static long countFeatures(JsonReader json) throws IOException {
    long count = 0;
    json.beginObject();
    while (json.hasNext()) {
      if (json.nextName().equals("features")) {
        for (json.beginArray(); json.hasNext(); count++) {
          json.skipValue();
        }
        json.endArray();
      } else {
        json.skipValue();
      }
    }
    json.endObject();
    return count;
  }

  /** Returns whether an SQLite file is long enough for the page count in its header. */
  static boolean isCompleteDatabase(Location file) {
    ByteBuffer header =
        ByteBuffer.wrap(file.read(in -> in.readNBytes(PAGES_OFFSET + Integer.BYTES)));
    if (header.limit() < PAGES_OFFSET + Integer.BYTES) {
      return false;
    }
    long bytes =
        Short.toUnsignedInt(header.getShort(PAGE_SIZE_OFFSET))
            * Integer.toUnsignedLong(header.getInt(PAGES_OFFSET));
    return bytes > 0 && file.fingerprint().orElseThrow().getSize() >= bytes;
  }
}
