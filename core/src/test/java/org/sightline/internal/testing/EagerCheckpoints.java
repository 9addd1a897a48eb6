package org.sightline.internal.testing;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Makes the runs that a test plans save each call as soon as it is finished. */
public final class EagerCheckpoints implements BeforeEachCallback, AfterEachCallback {
  private static final String PROPERTY = "sightline.checkpoint.millis";

  /** The flag that does the same for another JVM. */
  public static final String FLAG = "-D" + PROPERTY + "=0";

  private String before;

  @Override
  public void beforeEach(ExtensionContext context) {
    before = System.setProperty(PROPERTY, "0");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    System.getProperties().compute(PROPERTY, (name, value) -> before);
  }
}
