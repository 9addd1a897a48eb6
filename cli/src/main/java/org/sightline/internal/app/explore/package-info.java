/**
 * The {@code explore} command's local web server. It shows either viewsheds of a DEM, computed on
 * demand, or a stored result.
 */
@NullMarked
package org.sightline.internal.app.explore;

import org.jspecify.annotations.NullMarked;
