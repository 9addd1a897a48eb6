/** The analysis grid, the ground on it, and the opaque things that stand on the ground. */
@NullMarked
package org.sightline.internal.model.terrain;

import org.jspecify.annotations.NullMarked;
