package org.sightline.internal.io.remote;

/** A run of bytes within an array, which must not be modified. */
@SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
record Piece(byte[] array, int offset, int length) {
  static Piece of(byte[] whole) {
    return new Piece(whole, 0, whole.length);
  }
}
