/** Chooses the analysis grid, and reads the ground, buildings and trees onto it. */
@NullMarked
package org.sightline.internal.model.terrain;

import org.jspecify.annotations.NullMarked;
