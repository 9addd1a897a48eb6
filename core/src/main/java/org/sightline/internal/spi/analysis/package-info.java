/**
 * What an analysis is to the engine, and the parts that all analyses are built from. Start with
 * {@link org.sightline.internal.spi.analysis.Analysis}.
 */
@NullMarked
package org.sightline.internal.spi.analysis;

import org.jspecify.annotations.NullMarked;
