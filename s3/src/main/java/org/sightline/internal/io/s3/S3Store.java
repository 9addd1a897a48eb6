package org.sightline.internal.io.s3;

import org.sightline.internal.io.remote.BucketStore;

/** The store for {@code s3://} paths. */
public final class S3Store extends BucketStore {
  public S3Store() {
    super("s3://", new S3Buckets());
  }
}
