/**
 * Siting: the candidates that together see the most demand. Workers sweep from every candidate, and
 * give each view as records. One worker chooses among them, and the maps are painted from the
 * chosen views.
 */
@NullMarked
package org.sightline.internal.analysis.site;

import org.jspecify.annotations.NullMarked;
