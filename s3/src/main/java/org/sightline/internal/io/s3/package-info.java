/**
 * Reads and writes {@code s3://} paths. All requests, including GDAL's, go through the AWS SDK, so
 * that they share one set of credentials and one retry policy.
 */
@NullMarked
package org.sightline.internal.io.s3;

import org.jspecify.annotations.NullMarked;
