/** Reads and writes jobs and manifests as JSON, fills in a job's defaults, and validates it. */
@NullMarked
package org.sightline.internal.engine.job;

import org.jspecify.annotations.NullMarked;
