/**
 * The interfaces through which the engine runs an analysis, and helpers that all analyses share.
 * Start with {@link org.sightline.internal.spi.analysis.Analysis}.
 */
@NullMarked
package org.sightline.internal.spi.analysis;

import org.jspecify.annotations.NullMarked;
