/**
 * The area and the volume of air that are visible from every cell, after Cervilla and others. All
 * observers in a row have the same rays, so neighbours follow one together, as the lanes of a
 * vector.
 */
@NullMarked
package org.sightline.internal.total;

import org.jspecify.annotations.NullMarked;
