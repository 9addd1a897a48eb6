/**
 * Series: jobs that are run repeatedly. Each run has its own folder, where it stores its merged
 * tiles with a digest of each tile's inputs. The next run reuses the tiles whose digests are
 * unchanged.
 */
@NullMarked
package org.sightline.internal.engine.series;

import org.jspecify.annotations.NullMarked;
