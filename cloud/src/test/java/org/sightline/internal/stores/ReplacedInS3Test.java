package org.sightline.internal.stores;

import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.sightline.internal.cloud.FaultyServer;
import org.sightline.internal.cloud.Minio;

@EnabledIfSystemProperty(
    named = Minio.PROGRAM,
    matches = ".+",
    disabledReason = "ci/test-deployment runs it.")
class ReplacedInS3Test extends ReplacedInputSuite {
  @RegisterExtension final Minio minio = Minio.instance();

  @Override
  FaultyServer server() {
    return minio;
  }
}
