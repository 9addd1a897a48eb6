/**
 * Traces single lines over the terrain, and reports their crossings: the points where they cross
 * the grid lines that join neighbouring cell centres. The exact sweep tests a sightline at the same
 * points.
 */
@NullMarked
package org.sightline.internal.kernel.trace;

import org.jspecify.annotations.NullMarked;
