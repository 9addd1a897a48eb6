/** Helpers with which an analysis divides sweeps and single lines into tasks, and sums them up. */
@NullMarked
package org.sightline.internal.spi.tasks;

import org.jspecify.annotations.NullMarked;
