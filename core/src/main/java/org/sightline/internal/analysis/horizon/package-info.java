/**
 * The skyline around each observer: along each of some rays, the highest angle above level, and the
 * place that makes it.
 */
@NullMarked
package org.sightline.internal.analysis.horizon;

import org.jspecify.annotations.NullMarked;
