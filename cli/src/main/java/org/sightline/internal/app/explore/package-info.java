/** The {@code explore} command's web server, which shows live viewsheds or a stored result. */
@NullMarked
package org.sightline.internal.app.explore;

import org.jspecify.annotations.NullMarked;
