package org.sightline.internal.engine.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.util.Optional;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.proto.Job;
import org.sightline.proto.Latest;
import org.sightline.proto.Manifest;

/** Reads and writes the versioned JSON of jobs, manifests and a series' {@code latest.json}. */
public final class Formats {
  public static final int VERSION = 1;
  public static final String MANIFEST = "manifest.json";

  private Formats() {}

  /** Returns the version of Sightline that is running. */
  public static String release() {
    String version = Formats.class.getPackage().getImplementationVersion();
    return version == null ? "development" : version;
  }

  static void requireKnown(int version, String source) {
    if (version < 0 || version > VERSION) {
      throw new BadInputException(
          "%s has format version %s, but this release reads only versions up to %s. Use a newer Sightline."
              .formatted(source, version, VERSION));
    }
  }

  /** Prints a job as JSON, with only the fields that are set. */
  public static String print(Job job) {
    return print(JsonFormat.printer(), job);
  }

  /** Prints a message as JSON, including fields that are zero, since scripts expect them. */
  public static String print(Message message) {
    return print(JsonFormat.printer().alwaysPrintFieldsWithNoPresence(), message);
  }

  private static String print(JsonFormat.Printer printer, Message message) {
    try {
      return printer.print(message) + "\n";
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Manifest readManifest(Location folder) {
    Location file = folder.child(MANIFEST);
    return parseManifest(file, file.read());
  }

  /** Parses a manifest. Throws if the file is another program's {@code manifest.json}. */
  public static Manifest parseManifest(Location file, byte[] bytes) {
    Manifest.Builder manifest = Manifest.newBuilder();
    merge(file, bytes, manifest);
    if (manifest.getFormatVersion() == 0
        || manifest.getVersion().isEmpty()
        || !manifest.getJob().hasTerrain()) {
      throw unrecognizedFile(file);
    }
    requireKnown(manifest.getFormatVersion(), file.path());
    return manifest.build();
  }

  public static Latest parseLatest(Location file, byte[] bytes) {
    Latest.Builder latest = Latest.newBuilder();
    merge(file, bytes, latest);
    if (latest.getFormatVersion() == 0 || !latest.getRun().matches("runs/\\P{Cc}*+")) {
      throw unrecognizedFile(file);
    }
    requireKnown(latest.getFormatVersion(), file.path());
    return latest.build();
  }

  /** Returns a file's bytes, or empty if it is missing. Throws for a folder or broken link. */
  public static Optional<byte[]> readIfPresent(Location file) {
    Optional<byte[]> bytes = file.readIfPresent();
    if (bytes.isEmpty() && file.exists() && !file.isFile()) {
      throw unrecognizedFile(file);
    }
    return bytes;
  }

  private static BadInputException unrecognizedFile(Location file) {
    return new BadInputException(
        file + " is damaged, or was not written by Sightline. Move it, or use another folder.");
  }

  private static void merge(Location file, byte[] bytes, Message.Builder message) {
    try {
      JsonFormat.parser().ignoringUnknownFields().merge(new String(bytes, UTF_8), message);
    } catch (InvalidProtocolBufferException e) {
      throw unrecognizedFile(file);
    }
  }
}
