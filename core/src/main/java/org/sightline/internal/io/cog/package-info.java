/**
 * Cloud Optimized GeoTIFFs, written by many workers at once. Tiles are cut into compressed patches,
 * patches are gathered into strips of blocks, and the stored strips are joined behind a header
 * without being decoded. A file's bytes do not depend on the tiling.
 */
@NullMarked
package org.sightline.internal.io.cog;

import org.jspecify.annotations.NullMarked;
