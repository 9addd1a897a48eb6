package org.sightline.internal.io.gcs;

import org.sightline.internal.io.remote.BucketStore;

/** The store for {@code gs://} paths. */
public final class CloudStorage extends BucketStore {
  public CloudStorage() {
    super("gs://", new Buckets(Access.configured()));
  }
}
