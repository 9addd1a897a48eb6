package org.sightline.internal.base.storage;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Keeps the values that were used last, so that a process that runs many jobs does not grow. */
public final class RecentlyUsed<K, V> {
  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private final int limit;
  private final Consumer<V> release;

  /** Keeps at most so many values, and passes each one that it drops to {@code release}. */
  public RecentlyUsed(int limit, Consumer<V> release) {
    this.limit = limit;
    this.release = release;
  }

  public synchronized V get(K key, Supplier<V> make) {
    V value = values.get(key);
    if (value == null) {
      value = make.get();
      put(key, value);
    }
    return value;
  }

  public synchronized void put(K key, V value) {
    V replaced = values.put(key, value);
    if (replaced != null) {
      release.accept(replaced);
    } else if (values.size() > limit) {
      Iterator<V> oldestFirst = values.values().iterator();
      release.accept(oldestFirst.next());
      oldestFirst.remove();
    }
  }
}
