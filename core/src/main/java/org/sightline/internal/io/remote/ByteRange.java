package org.sightline.internal.io.remote;

/** The bytes of a file from {@code start} (inclusive) to {@code end} (exclusive). */
public record ByteRange(long start, long end) {}
