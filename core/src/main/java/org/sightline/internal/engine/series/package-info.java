/**
 * A job that is run again and again. Each run has its own folder, and keeps its merged tiles with a
 * digest of all that each depends on. The next run takes over the tiles whose digest is the same.
 */
@NullMarked
package org.sightline.internal.engine.series;

import org.jspecify.annotations.NullMarked;
