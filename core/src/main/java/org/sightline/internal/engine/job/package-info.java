/** Jobs and manifests as JSON, and a job's defaults and limits. */
@NullMarked
package org.sightline.internal.engine.job;

import org.jspecify.annotations.NullMarked;
