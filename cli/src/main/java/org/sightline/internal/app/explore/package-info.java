/**
 * The live map: a server on loopback that shows a DEM's viewsheds as they are asked for, or a
 * result.
 */
@NullMarked
package org.sightline.internal.app.explore;

import org.jspecify.annotations.NullMarked;
