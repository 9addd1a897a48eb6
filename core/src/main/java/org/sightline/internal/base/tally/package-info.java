/**
 * Mergeable per-cell results that tasks compute for a tile. All values are integers that merge by
 * addition or by maximum, so merging is exactly associative and commutative.
 */
@NullMarked
package org.sightline.internal.base.tally;

import org.jspecify.annotations.NullMarked;
