package org.sightline.internal.io.remote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Store;
import org.sightline.proto.Fingerprint;

/** A store whose files are read by range over a network. GDAL reads them through the relay. */
public abstract class RemoteStore implements Store {
  private final String prefix;
  private final ObjectReader reader;

  protected RemoteStore(String prefix, ObjectReader reader) {
    this.prefix = prefix;
    this.reader = reader;
  }

  /** Returns the reader of the store that holds a URL. */
  static ObjectReader readerOf(String url) {
    return ((RemoteStore) Location.of(url).store()).reader;
  }

  @Override
  public final String prefix() {
    return prefix;
  }

  @Override
  public final Optional<Fingerprint> fingerprint(String path) throws IOException {
    return reader.describeAfresh(path).map(StoredObject::fingerprint);
  }

  @Override
  public InputStream open(String path) throws IOException {
    return Download.open(reader, path);
  }

  @Override
  public final byte[] read(String path, long offset, int length) throws IOException {
    StoredObject file = reader.describe(path).orElseThrow(() -> new NoSuchFileException(path));
    long available = Math.min(length, file.size() - offset);
    return available > 0 ? reader.read(file, offset, (int) available) : new byte[0];
  }

  @Override
  public final String toGdal(String path) {
    return RelayPaths.toGdal(path);
  }
}
