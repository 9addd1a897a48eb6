/**
 * Writes Cloud Optimized GeoTIFFs on many workers at once. Each computed tile is cut into
 * compressed patches (whole or partial TIFF blocks). The patches are assembled into strips (runs of
 * consecutive blocks), which are stored and then appended to a header without being decompressed. A
 * file's bytes do not depend on how the computation was tiled.
 */
@NullMarked
package org.sightline.internal.io.cog;

import org.jspecify.annotations.NullMarked;
