package org.sightline.internal.base.heap;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A bounded cache that evicts the least recently used entry. Unlike a cache library, it never
 * evicts the value just returned, which may be a native handle, and it adds no startup time.
 */
public final class LruCache<K, V> {
  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private final int limit;
  private final Consumer<V> release;

  /** Creates a cache of at most {@code limit} values that need no releasing. */
  public LruCache(int limit) {
    this(limit, value -> {});
  }

  /** Creates a cache of at most {@code limit} values. {@code release} receives evicted ones. */
  public LruCache(int limit, Consumer<V> release) {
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

  public synchronized Optional<V> find(K key) {
    return Optional.ofNullable(values.get(key));
  }

  public synchronized void clear() {
    values.values().forEach(release);
    values.clear();
  }
}
