/** Viewsheds and sightlines that are answered in memory, by the same sweeps as a job's. */
@NullMarked
package org.sightline.internal.app.memory;

import org.jspecify.annotations.NullMarked;
