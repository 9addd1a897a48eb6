/** Helpers that divide area sweeps and line tracing into tasks, and summarize their results. */
@NullMarked
package org.sightline.internal.spi.tasks;

import org.jspecify.annotations.NullMarked;
