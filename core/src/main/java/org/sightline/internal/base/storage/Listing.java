package org.sightline.internal.base.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import java.security.MessageDigest;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sightline.proto.Fingerprint;

/**
 * The files and folders that one call of {@link Store#list} found.
 *
 * @param files the fingerprint of each file, by its path
 * @param folders the paths of the subfolders whose contents were not listed
 */
public record Listing(SortedMap<String, Fingerprint> files, SortedSet<String> folders) {
  public static Listing empty() {
    return new Listing(new TreeMap<>(), new TreeSet<>());
  }

  /** Returns a digest of the paths and checksums, using timestamps where a checksum is missing. */
  ByteString digest() {
    MessageDigest digest = Fingerprints.newDigest();
    for (Fingerprint file : files.values()) {
      Fingerprint content = file.getChecksum().isEmpty() ? file : Fingerprints.withoutStamp(file);
      digest.update(content.toByteArray());
    }
    folders.forEach(folder -> digest.update((folder + '\0').getBytes(UTF_8)));
    return ByteString.copyFrom(digest.digest());
  }
}
