/**
 * Estimates a run's processor time and the size of its files, from its plan and, where the terrain
 * decides the cost, from a timed sample of its tasks.
 */
@NullMarked
package org.sightline.internal.engine.estimate;

import org.jspecify.annotations.NullMarked;
