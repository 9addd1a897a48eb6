/** Computes viewsheds and sightlines in memory, with the same algorithms that jobs use. */
@NullMarked
package org.sightline.internal.app.memory;

import org.jspecify.annotations.NullMarked;
