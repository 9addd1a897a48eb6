/**
 * Executes a run as a Beam pipeline. Each DoFn here only wraps one of the {@link
 * org.sightline.internal.engine.run.Steps} or a planning step. Workers read the plan from the work
 * folder, so it is not part of the pipeline's graph.
 */
@NullMarked
package org.sightline.internal.engine.beam;

import org.jspecify.annotations.NullMarked;
