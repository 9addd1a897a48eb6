package org.sightline.internal.stores;

import org.junit.jupiter.api.extension.RegisterExtension;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.FaultyServer;

class CloudStorageSuiteTest extends BucketSuite {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;

  @Override
  FaultyServer server() {
    return CLOUD;
  }
}
