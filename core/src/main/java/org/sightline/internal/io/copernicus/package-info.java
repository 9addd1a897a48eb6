/**
 * The tiles of the Copernicus DEM: their names and cells, which of them exist, and the user's cache
 * of them.
 */
@NullMarked
package org.sightline.internal.io.copernicus;

import org.jspecify.annotations.NullMarked;
