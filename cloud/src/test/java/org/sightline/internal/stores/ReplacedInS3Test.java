package org.sightline.internal.stores;

import org.junit.jupiter.api.extension.RegisterExtension;
import org.sightline.internal.cloud.FaultyServer;
import org.sightline.internal.cloud.Minio;
import org.sightline.internal.cloud.NeedsMinio;

@NeedsMinio
class ReplacedInS3Test extends ReplacedInputSuite {
  @RegisterExtension final Minio minio = Minio.instance();

  @Override
  FaultyServer server() {
    return minio;
  }
}
