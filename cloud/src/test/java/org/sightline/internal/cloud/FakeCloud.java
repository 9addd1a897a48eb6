package org.sightline.internal.cloud;

import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Cloud Storage and Dataflow on loopback. Once it is loaded, this JVM reaches no other. */
public final class FakeCloud extends FaultyServer {
  // One for all tests, since a JVM has one store.
  public static final FakeCloud INSTANCE = new FakeCloud();

  public final FakeStorage storage = new FakeStorage();
  public final FakeDataflow dataflow = new FakeDataflow();

  private FakeCloud() {
    environment().forEach(System::setProperty);
  }

  @Override
  public String newBucket() {
    return storage.newBucket();
  }

  @Override
  public void keepVersions(String bucket) {
    storage.keepVersions(bucket);
  }

  @Override
  public void put(String url, byte[] bytes) {
    storage.put(url, bytes);
  }

  @Override
  public Map<String, String> environment() {
    return Map.of(
        "CPL_GS_ENDPOINT", url(),
        "GS_NO_SIGN_REQUEST", "YES",
        "CPL_GCE_SKIP", "YES",
        "NO_GCE_CHECK", "true");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    super.afterEach(context);
    dataflow.reset();
  }

  @Override
  Answer answer(Request request) {
    return request.path().contains("/v1b3/") ? dataflow.answer(request) : storage.answer(request);
  }
}
