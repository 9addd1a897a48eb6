/** Reads a job's region and zones, and finds their cells on the analysis grid. */
@NullMarked
package org.sightline.internal.model.area;

import org.jspecify.annotations.NullMarked;
