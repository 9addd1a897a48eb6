package org.sightline.internal.io.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.storage.Store;

/**
 * Uploads an object: in one request if it is small, and otherwise in pieces that are then composed.
 * Google's resumable upload is not used, because it fails if its last response is truncated.
 */
final class Upload extends OutputStream {
  private static final int PIECE_BYTES = 8 << 20;

  private final BucketStore store;
  private final BucketClient client;
  private final ObjectPath target;
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final List<ObjectPath> pieces = new ArrayList<>();

  private Upload(BucketStore store, BucketClient client, ObjectPath target) {
    this.store = store;
    this.client = client;
    this.target = target;
  }

  /** Creates or replaces an object. The target changes only if all of the content is written. */
  static void write(
      BucketStore store, BucketClient client, ObjectPath target, Store.Content content)
      throws IOException {
    Upload upload = new Upload(store, client, target);
    try {
      content.writeTo(upload);
      upload.finish();
    } finally {
      store.deleteAll(upload.pieces);
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (pending.size() == PIECE_BYTES) {
        sendPiece();
      }
      int count = Math.min(length - done, PIECE_BYTES - pending.size());
      pending.write(bytes, offset + done, count);
      done += count;
    }
  }

  private void sendPiece() throws IOException {
    ObjectPath piece = target.temporarySibling();
    pieces.add(piece);
    client.create(piece, pending.toByteArray());
    pending.reset();
  }

  private void finish() throws IOException {
    if (pieces.isEmpty()) {
      client.create(target, pending.toByteArray());
    } else {
      sendPiece();
      store.compose(pieces, target);
    }
  }
}
