/**
 * Saves the output of each finished call of a run's steps, so that a later run can continue from
 * it.
 *
 * <p>Each run saves into its own work folder, and reads the folders of interrupted runs that had
 * the same inputs, options, tasks and code. A call that cannot be restored whole is simply made
 * again.
 */
@NullMarked
package org.sightline.internal.engine.resume;

import org.jspecify.annotations.NullMarked;
