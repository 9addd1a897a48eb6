/**
 * What tasks find out about the cells of a tile. All values are whole numbers that either add up or
 * keep their greatest, so merging is associative and commutative to the bit.
 */
@NullMarked
package org.sightline.internal.base.tally;

import org.jspecify.annotations.NullMarked;
