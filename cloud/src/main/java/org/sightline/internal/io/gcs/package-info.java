/**
 * Reads and writes {@code gs://} paths in Cloud Storage. All requests, including GDAL's, go through
 * Google's client library, so that they share one set of credentials and one retry policy.
 */
@NullMarked
package org.sightline.internal.io.gcs;

import org.jspecify.annotations.NullMarked;
