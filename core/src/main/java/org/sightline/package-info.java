/**
 * Sightline's Java API. Use {@link org.sightline.Terrain} to compute what an {@link
 * org.sightline.Observer} sees in memory, or pass a {@link org.sightline.proto.Job} to {@link
 * org.sightline.Sightline#run} to write result files.
 *
 * <p>This package, {@code org.sightline.proto} and {@code org.sightline.beam} are the whole public
 * API. Everything under {@code org.sightline.internal} may change in any release.
 */
@NullMarked
package org.sightline;

import org.jspecify.annotations.NullMarked;
