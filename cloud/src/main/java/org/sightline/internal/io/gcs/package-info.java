/**
 * Cloud Storage as a store. Every request goes through Google's client library, GDAL's too, so that
 * there is one set of credentials and one way of retrying.
 */
@NullMarked
package org.sightline.internal.io.gcs;

import org.jspecify.annotations.NullMarked;
