/**
 * Plans and runs a job. {@link org.sightline.internal.engine.run.Planner} stores its plan and
 * tasks, {@link org.sightline.internal.engine.run.Steps} lists the processing steps in order, and
 * an engine decides only where each step runs.
 */
@NullMarked
package org.sightline.internal.engine.run;

import org.jspecify.annotations.NullMarked;
