package org.sightline.internal.engine.resume;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.Checkpoint;
import org.sightline.internal.wire.Checkpoint.Extent;

/**
 * The saved calls of one step of one run. Messages are in data files, and each checkpoint's index
 * is written after its data, so an index never names bytes that a kill has cut short.
 */
record CheckpointFolder(Location folder) {
  private static final String INDEX = ".index";

  /** A message, and the name of the exchange to which a call emitted it. */
  record Emitted(String exchange, MessageLite message) {}

  /** Returns the folder that has a subfolder for each step of the run in {@code workFolder}. */
  static Location allStepsIn(Location workFolder) {
    return workFolder.child("checkpoints");
  }

  static CheckpointFolder of(Location workFolder, String step) {
    return new CheckpointFolder(
        allStepsIn(workFolder).child(step.toLowerCase(Locale.ROOT).replace(' ', '-')));
  }

  Location workFolder() {
    return folder.parent().parent();
  }

  /** Writes a new data file, and returns an extent for each list of messages. */
  List<Extent> writeData(List<List<Emitted>> lists) {
    Location file = folder.child(UUID.randomUUID() + ".data");
    List<Extent> extents = new ArrayList<>();
    file.write(
        out -> {
          extents.clear();
          CRC32C crc = new CRC32C();
          CodedOutputStream encoder =
              CodedOutputStream.newInstance(new CheckedOutputStream(out, crc), 1 << 16);
          for (List<Emitted> messages : lists) {
            int start = encoder.getTotalBytesWritten();
            crc.reset();
            for (Emitted emitted : messages) {
              encoder.writeStringNoTag(emitted.exchange());
              encoder.writeMessageNoTag(emitted.message());
            }
            encoder.flush();
            extents.add(
                Extent.newBuilder()
                    .setFile(file.name())
                    .setOffset(start)
                    .setLength(encoder.getTotalBytesWritten() - start)
                    .setCrc32C((int) crc.getValue())
                    .build());
          }
        });
    return extents;
  }

  /** Returns an extent's bytes, or empty if they are missing or damaged. */
  Optional<byte[]> readData(Extent extent) {
    try {
      byte[] bytes = folder.child(extent.getFile()).read(extent.getOffset(), extent.getLength());
      return bytes.length == extent.getLength() && crcOf(bytes, 0) == extent.getCrc32C()
          ? Optional.of(bytes)
          : Optional.empty();
    } catch (UncheckedIOException unreadable) {
      return Optional.empty();
    }
  }

  void writeIndex(Checkpoint checkpoint) {
    byte[] bytes = checkpoint.toByteArray();
    folder
        .child(UUID.randomUUID() + INDEX)
        .write(
            out -> {
              out.write(ByteBuffer.allocate(Integer.BYTES).putInt(crcOf(bytes, 0)).array());
              out.write(bytes);
            });
  }

  /** Reads every index. The element for one that is damaged or unreadable is empty. */
  List<Optional<Checkpoint>> readIndexes() {
    List<Location> files =
        folder.children().stream().filter(file -> file.name().endsWith(INDEX)).toList();
    return Concurrently.map(
        files,
        Concurrently.threadsFor(files.size(), folder.isOnDisk()),
        CheckpointFolder::readIndex);
  }

  private static Optional<Checkpoint> readIndex(Location file) {
    try {
      byte[] bytes = file.read();
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      return bytes.length > Integer.BYTES && buffer.getInt() == crcOf(bytes, Integer.BYTES)
          ? Optional.of(Checkpoint.parseFrom(buffer))
          : Optional.empty();
    } catch (UncheckedIOException | InvalidProtocolBufferException unreadable) {
      return Optional.empty();
    }
  }

  private static int crcOf(byte[] bytes, int offset) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, bytes.length - offset);
    return (int) crc.getValue();
  }
}
