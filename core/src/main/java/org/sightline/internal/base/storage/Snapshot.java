package org.sightline.internal.base.storage;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.sightline.proto.Fingerprint;

/**
 * The versions of its inputs that a run was planned with, and that all of its workers must read.
 */
public final class Snapshot {
  /** The snapshot that fixes no version, so that every file is read as it currently is. */
  public static final Snapshot LIVE = new Snapshot(List.of());

  private final NavigableMap<String, String> stamps = new TreeMap<>();

  public Snapshot(List<Fingerprint> inputs) {
    inputs.forEach(input -> stamps.put(input.getPath(), input.getStamp()));
  }

  /** Returns the stamp of the version to read, or empty for a file that is not among the inputs. */
  public Optional<String> stampOf(String path) {
    return Optional.ofNullable(stamps.get(path));
  }

  public Set<String> pathsStartingWith(String start) {
    return Collections.unmodifiableSet(stamps.subMap(start, start + Character.MAX_VALUE).keySet());
  }
}
