/**
 * What buckets and web servers share: reading one version of a file by range, the relay through
 * which GDAL does so, and the writing of files in a bucket.
 */
@NullMarked
package org.sightline.internal.io.remote;

import org.jspecify.annotations.NullMarked;
