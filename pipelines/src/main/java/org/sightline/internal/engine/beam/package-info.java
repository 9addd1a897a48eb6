/**
 * A run as a Beam pipeline. Every function here only wraps a step of {@link
 * org.sightline.internal.engine.run.Steps} or of its planning, and the plan itself stays in the
 * work folder.
 */
@NullMarked
package org.sightline.internal.engine.beam;

import org.jspecify.annotations.NullMarked;
