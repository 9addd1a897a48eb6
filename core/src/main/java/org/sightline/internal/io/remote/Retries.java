package org.sightline.internal.io.remote;

import java.time.Duration;

/** The number of attempts at a request, and the pauses between them, for every remote store. */
public final class Retries {
  public static final int MAX_ATTEMPTS = 11;
  public static final Duration MAX_PAUSE = Duration.ofSeconds(32);

  private Retries() {}

  /** Returns the longest first pause, which doubles with each attempt. Tests shorten it. */
  public static Duration firstPause() {
    return Duration.ofMillis(Long.getLong("sightline.retry.millis", 100));
  }
}
