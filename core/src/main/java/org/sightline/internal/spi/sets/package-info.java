/** Finds the set of observers that see each cell, and numbers the distinct sets of a result. */
@NullMarked
package org.sightline.internal.spi.sets;

import org.jspecify.annotations.NullMarked;
