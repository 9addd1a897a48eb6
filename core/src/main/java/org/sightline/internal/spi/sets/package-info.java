/** Finds which of some observers see each cell, and numbers those sets over a whole result. */
@NullMarked
package org.sightline.internal.spi.sets;

import org.jspecify.annotations.NullMarked;
