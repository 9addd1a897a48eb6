/**
 * Whether one place sees another, what is in the way, and what a radio wave loses there. A task
 * takes some neighbouring observers, finds the far ends of each, and follows those lines one by
 * one. Its rows travel as records, so no step holds more than a few thousand links.
 */
@NullMarked
package org.sightline.internal.analysis.links;

import org.jspecify.annotations.NullMarked;
