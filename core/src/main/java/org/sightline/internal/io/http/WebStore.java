package org.sightline.internal.io.http;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Listing;
import org.sightline.internal.io.remote.RemoteStore;
import org.sightline.proto.Fingerprint;

/** The store for web URLs. It can only read files whose names are known. */
public abstract class WebStore extends RemoteStore {
  private static final WebFiles FILES = new WebFiles();

  /** The store for {@code http://} paths. */
  public static final class Plain extends WebStore {
    public Plain() {
      super("http://");
    }
  }

  /** The store for {@code https://} paths. */
  public static final class Secure extends WebStore {
    public Secure() {
      super("https://");
    }
  }

  private WebStore(String prefix) {
    super(prefix, FILES);
  }

  @Override
  public boolean hasFolders() {
    return false;
  }

  @Override
  public List<String> children(String folder) {
    return List.of();
  }

  @Override
  public List<String> filesUnder(String folder) {
    return List.of();
  }

  @Override
  public Listing list(String folder, String start, boolean deep) {
    return Listing.empty();
  }

  @Override
  public void write(String path, Content content) {
    throw readOnly(path);
  }

  @Override
  public void concatenate(List<String> parts, String path) {
    throw readOnly(path);
  }

  @Override
  public void move(String from, String to) {
    throw readOnly(to);
  }

  @Override
  public void delete(String path) {
    throw readOnly(path);
  }

  @Override
  public void deleteNonRecursively(String path) {
    throw readOnly(path);
  }

  @Override
  public void deleteIfUnchanged(Fingerprint file) {
    throw readOnly(file.getPath());
  }

  @Override
  public void update(String path, UnaryOperator<byte[]> change) {
    throw readOnly(path);
  }

  private static BadInputException readOnly(String path) {
    return new BadInputException(path + " is on a web server, which Sightline can only read.");
  }
}
