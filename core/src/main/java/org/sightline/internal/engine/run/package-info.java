/**
 * A job from start to end. {@link org.sightline.internal.engine.run.Planner} stores its plan and
 * tasks, {@link org.sightline.internal.engine.run.Steps} says what happens to them in which order,
 * and an engine only decides where each step runs.
 */
@NullMarked
package org.sightline.internal.engine.run;

import org.jspecify.annotations.NullMarked;
